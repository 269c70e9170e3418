package org.geocache.etl.export;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import org.geocache.answer.OutputFormat;
import org.geocache.etl.LoadFixture;
import org.geocache.gml.Decimals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded tables go out in each format and come back with every value and type. */
class RoundTripTest extends LoadFixture {
  private static final List<String> WORDS =
      List.of(
          "007",
          "12",
          "1.50",
          "true",
          "null",
          "=1+1",
          "a,b;c",
          "say \\\"hi\\\"",
          "two\\nlines",
          "Töölö",
          "서울",
          "😀",
          "<&>",
          "1 200",
          "]]>?>",
          "\\\\",
          "[1]");

  private Random random = new Random(0);

  @ParameterizedTest
  @MethodSource("org.geocache.answer.OutputFormat#ofFeatures")
  void everyValueAndTypeComesBack(OutputFormat format) throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      random = new Random(seed);
      load(file("in.geojson", collection(format, seed)), "layer=a", "crs=EPSG:3067");
      Path out = folder.resolve("out" + seed + "." + format.ending());
      assertThat(export("a", out)).as("seed " + seed).isEmpty();
      assertThat(load(out).crs()).isEqualTo("EPSG:3067");
      assertThat(export("t", OutputFormat.GEOJSON))
          .as("seed " + seed)
          .isEqualTo(export("a", OutputFormat.GEOJSON));
      assertThat(record("t")).as("seed " + seed).isEqualTo(record("a"));
    }
  }

  @Test
  void geoJsonComesBackByteForByte() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      random = new Random(seed);
      String source = collection(OutputFormat.GEOJSON, seed);
      load(file("in.geojson", source));
      assertThat(export("t", OutputFormat.GEOJSON)).as("seed " + seed).isEqualTo(source);
    }
  }

  private String record(String layer) throws IOException {
    String gml = export(layer, OutputFormat.GML);
    return gml.substring(gml.lastIndexOf("<?geocache-columns"));
  }

  private String collection(OutputFormat format, int seed) {
    boolean shapefile = format == OutputFormat.SHP;
    boolean ids = format == OutputFormat.GEOJSON || format == OutputFormat.GML;
    StringJoiner features =
        new StringJoiner(",\n", "{\"type\":\"FeatureCollection\",\"features\":[\n", "\n]}\n");
    for (int row = 0; row < 30; row++) {
      Map<String, String> values = new LinkedHashMap<>();
      values.put("word", '"' + WORDS.get(random.nextInt(WORDS.size())) + '"');
      values.put("code", "\"" + random.nextInt(99_999) + '"');
      values.put("small", "" + random.nextInt(-99_999_999, 999_999_999));
      values.put("large", "" + random.nextLong());
      values.put("real", Decimals.format(0.5 + random.nextInt(1000) + random.nextDouble() / 4));
      values.put("flag", "" + random.nextBoolean());
      values.put("day", "\"" + LocalDate.ofEpochDay(random.nextInt(-200_000, 200_000)) + '"');
      if (!shapefile) {
        values.put(
            "moment",
            "\"2021-03-28T03:30:0"
                + row % 10
                + List.of("", "Z", ".25+02:00").get(random.nextInt(3))
                + '"');
        values.put(
            "nested",
            List.of("[]", "[1,2.50,\"a\",null]", "{\"k\":{\"x\":[true]}}").get(random.nextInt(3)));
        values.put("blank", List.of("\"\"", "\" a \"", "\"\\t\\r\"").get(random.nextInt(3)));
      }
      boolean first = row == 0;
      values.replaceAll((name, value) -> !first && random.nextInt(6) == 0 ? "null" : value);
      String id = !ids ? "" : seed % 2 == 0 ? "\"id\":" + row * 7 + "," : "\"id\":\"" + row + "\",";
      String properties =
          values.entrySet().stream()
              .map(value -> '"' + value.getKey() + "\":" + value.getValue())
              .collect(joining(","));
      String geometry =
          !first && random.nextInt(8) == 0
              ? "null"
              : shapefile
                  ? geometry(seed % 4, seed % 3 == 0)
                  : geometry(random.nextInt(5), random.nextBoolean());
      features.add(
          "{\"type\":\"Feature\",%s\"properties\":{%s},\"geometry\":%s}"
              .formatted(id, properties, geometry));
    }
    return features.toString();
  }

  private String geometry(int kind, boolean heights) {
    boolean multi = random.nextBoolean();
    return switch (kind) {
      case 0 -> typed("Point", position(0, 0, heights));
      case 1 -> typed("MultiPoint", list(position(0, 0, heights), position(5, 5, heights)));
      case 2 ->
          multi
              ? typed("MultiLineString", list(ring(0, 9, heights), ring(20, 9, heights)))
              : typed("LineString", ring(0, 9, heights));
      case 3 -> {
        String holed = list(ring(0, 90, heights), ring(40, -9, heights));
        yield multi
            ? typed("MultiPolygon", list(holed, list(ring(200, 9, heights))))
            : typed("Polygon", holed);
      }
      default ->
          "{\"type\":\"GeometryCollection\",\"geometries\":"
              + list(geometry(0, heights), geometry(3, heights))
              + "}";
    };
  }

  /** A square that runs counterclockwise, or clockwise if its side is negative. */
  private String ring(int corner, int side, boolean heights) {
    int far = corner + Math.abs(side);
    String start = position(corner, corner, heights);
    String right = position(far, corner, heights);
    String top = position(corner, far, heights);
    return list(
        start, side > 0 ? right : top, position(far, far, heights), side > 0 ? top : right, start);
  }

  private String position(int x, int y, boolean heights) {
    String flat =
        Decimals.format(x + random.nextDouble()) + "," + Decimals.format(y + random.nextDouble());
    return list(heights ? flat + "," + Decimals.format(random.nextDouble()) : flat);
  }

  private static String typed(String type, String coordinates) {
    return "{\"type\":\"" + type + "\",\"coordinates\":" + coordinates + "}";
  }

  private static String list(String... items) {
    return "[" + String.join(",", items) + "]";
  }
}
