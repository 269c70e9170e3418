package org.geocache.cli.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geocache.cli.Cli;
import org.geocache.cli.PostGis;
import org.geocache.embedded.GeoCache;
import org.geocache.embedded.Item;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The {@code geo:} functions against PostGIS's, on Utah's vegetation, railroads and springs and on
 * Helsinki's roads. Each line of {@code postgis-functions.txt} is tried on every sampled geometry.
 */
class PostGisFunctionsTest {
  private static final int SAMPLE = 40;

  /**
   * {@code $a} is a geometry of the layer, {@code $b} its buffered neighbour, and {@code $p} a
   * point near it.
   */
  private static final String ROWS =
      """
      let $all := geo:features('%s'), $step := count($all) idiv %d
      for $n in 1 to %2$d
      let $a := $all[$n * $step], $size := geo:length(geo:envelope($a)) div 4 + 1e-4,
          $p := geo:point(geo:min-x($a) + $size div 3, geo:max-y($a) - $size div 7),
          $b := geo:buffer($p, $size div 2)
      return\s""";

  /** {@code same} is SQL that compares {@code ours} with {@code theirs}. */
  private record Case(String layer, String ours, String theirs, String same) {
    @Override
    public String toString() {
      return ours + " on " + layer;
    }
  }

  @TempDir static Path folder;
  private static PostGis database;
  private static GeoCache warehouse;

  @BeforeAll
  static void load() throws Exception {
    Map<String, Path> files =
        Map.of(
            "areas",
            Cli.shared("data/utah/vegetation.shp"),
            "lines",
            Cli.shared("data/utah/railroads.shp"),
            "points",
            Cli.shared("data/utah/springs.shp"),
            "degrees",
            Cli.shared("data/helsinki/roads.gml"));
    database = new PostGis();
    warehouse = GeoCache.open(folder);
    for (Map.Entry<String, Path> file : files.entrySet()) {
      String layer = file.getKey();
      warehouse.load(file.getValue(), Map.of("layer", layer));
      database.execute(
          "create temporary table "
              + layer
              + " (n int, a geometry, b geometry, p geometry, size float8, ours text)");
      database.forEach(
          "insert into " + layer + " values (?, ?, ?, ?, ?)",
          ours(
                  layer,
                  "string-join(($n, ($a, $b, $p) ! ('SRID=' || geo:srid($a) || ';' || geo:as-text(.)), $size), '|')")
              .stream()
              .map(row -> List.of(row.split("\\|", -1)))
              .toList());
    }
  }

  @AfterAll
  static void close() throws SQLException {
    if (warehouse != null) {
      warehouse.close();
      database.close();
    }
  }

  private static List<String> ours(String layer, String expression) {
    return warehouse.query(ROWS.formatted(layer, SAMPLE) + expression).toList().stream()
        .map(Item::text)
        .toList();
  }

  static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    try (InputStream in = PostGisFunctionsTest.class.getResourceAsStream("postgis-functions.txt")) {
      for (String line :
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(each -> !each.isBlank() && !each.startsWith("#"))
              .toList()) {
        String[] parts = line.split(" +; +", -1);
        for (String layer :
            (parts[0].equals("all") ? "areas lines points degrees" : parts[0]).split(" ", -1)) {
          cases.add(new Case(layer, parts[2], parts[3], parts[1]));
        }
      }
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agreesWithPostGis(Case example) throws SQLException {
    boolean geometry = example.same().startsWith("shape");
    List<String> values =
        ours(
            example.layer(),
            geometry
                ? "string(geo:as-text(%s))".formatted(example.ours())
                : "string(%s)".formatted(example.ours()));
    database.forEach(
        "update " + example.layer() + " set ours = ? where n = ?",
        IntStream.range(0, SAMPLE).mapToObj(i -> List.of(values.get(i), "" + (i + 1))).toList());
    String tolerance = example.same().contains(" ") ? example.same().split(" ", -1)[1] : "1e-9";
    String same =
        geometry
            ? "ST_IsEmpty(ours::geometry) and ST_IsEmpty(theirs) or ST_Dimension(ours::geometry) = ST_Dimension(theirs) and ST_HausdorffDistance(ours::geometry, ST_SetSRID(theirs, 0)) <= %s * size + 1e-9"
                .formatted(tolerance)
            : example.same().equals("text")
                ? "ours = theirs::text"
                : "abs(ours::float8 - theirs) <= %s * abs(theirs) + 1e-12".formatted(tolerance);
    String both =
        "(select *, %s as theirs from %s) pairs".formatted(example.theirs(), example.layer());
    assertThat(
            database.rows(
                "select n, left(ours, 200), left(%s, 200) from %s where not coalesce(%s, ours is null and theirs is null)"
                    .formatted(geometry ? "ST_AsText(theirs)" : "theirs::text", both, same)))
        .isEmpty();
    assertThat(values).anyMatch(value -> !value.isEmpty());
  }

  @Test
  void everyFunctionThatPostGisHasIsCompared() throws IOException {
    String compared = cases().stream().map(Case::ours).collect(Collectors.joining());
    assertThat(
            new GeoFunctions()
                .all().stream()
                    .map(GeoFunction::name)
                    .filter(name -> !compared.contains("geo:" + name + "(")))
        .containsOnly("features", "follow", "footprint", "m", "bounding-polygons");
  }
}
