package org.geocache.etl.extract.shapefile;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.geocache.etl.LoadFixture;
import org.geocache.etl.Source;
import org.geocache.etl.extract.GeometryBuilder;
import org.geocache.etl.job.LoadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapefileTest extends LoadFixture {
  private static final byte[] NULL_SHAPE = new byte[4];

  private static byte[] point(int type, double... ordinates) {
    ByteBuffer out =
        ByteBuffer.allocate(4 + 8 * ordinates.length).order(LITTLE_ENDIAN).putInt(type);
    Arrays.stream(ordinates).forEach(out::putDouble);
    return out.array();
  }

  private static byte[] parts(int type, double[]... parts) {
    ByteBuffer out = ByteBuffer.allocate(1000).order(LITTLE_ENDIAN).putInt(type).position(36);
    out.putInt(parts.length).putInt(Arrays.stream(parts).mapToInt(part -> part.length / 2).sum());
    for (int i = 0, start = 0; i < parts.length; start += parts[i++].length / 2) {
      out.putInt(start);
    }
    Arrays.stream(parts).flatMapToDouble(Arrays::stream).forEach(out::putDouble);
    return Arrays.copyOf(out.array(), out.position());
  }

  private static double[] square(double low, double high, boolean clockwise) {
    double a = clockwise ? low : high;
    double b = clockwise ? high : low;
    return new double[] {low, low, a, b, high, high, b, a, low, low};
  }

  private Path shp(String name, byte[]... shapes) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(10_000).putInt(9994).position(100);
    for (int i = 0; i < shapes.length; i++) {
      out.putInt(i + 1).putInt(shapes[i].length / 2).put(shapes[i]);
    }
    out.putInt(24, out.position() / 2);
    return Files.write(folder.resolve(name), Arrays.copyOf(out.array(), out.position()));
  }

  /** A table of one field, 8 wide. A record starts with its deletion mark. */
  private void dbf(String name, char type, int driver, String charset, String... records)
      throws IOException {
    ByteBuffer out = ByteBuffer.allocate(65 + 9 * records.length).order(LITTLE_ENDIAN);
    out.putInt(4, records.length)
        .putShort(8, (short) 65)
        .putShort(10, (short) 9)
        .put(29, (byte) driver);
    out.put(32, "Val".getBytes(US_ASCII))
        .put(43, (byte) type)
        .put(48, (byte) 8)
        .put(64, (byte) '\r');
    for (int i = 0; i < records.length; i++) {
      out.put(65 + 9 * i, records[i].getBytes(Charset.forName(charset)));
    }
    Files.write(folder.resolve(name), out.array());
  }

  @Test
  void skipsDeletedRecordsKeepsHeightsAndReportsMeasures() throws IOException {
    Path file = shp("A.SHP", point(11, 1, 2, 3, 4), point(1, 9, 9), NULL_SHAPE, point(21, 5, 6, 7));
    dbf("a.DBF", 'D', 0, "UTF-8", " 20200131", "*20200201", " 00000000", "         ");
    assertThat(load(file).warnings()).contains(GeometryBuilder.MEASURES_DROPPED);
    assertThat(table())
        .containsExactly("WKT,Val", "POINT Z (1 2 3),2020-01-31", ",", "POINT (5 6),");
  }

  @Test
  void ringsNestByDirectionAndContainment() throws IOException {
    load(
        shp(
            "a.shp",
            parts(
                5,
                square(3, 7, false),
                square(0, 10, true),
                square(2, 8, true),
                square(1, 9, false)),
            parts(5, square(0, 1, true), square(5, 7, false)),
            parts(3, new double[] {0, 0, 1, 0}, new double[] {5, 5, 5, 7})));
    assertThat(shapes("t")).extracting(s -> s.geometry().getArea()).containsExactly(56.0, 5.0, 0.0);
    assertThat(shapes("t"))
        .allMatch(s -> s.geometry().isValid() && s.geometry().getNumGeometries() == 2);
  }

  @Test
  void theCpgOutranksTheLanguageDriver() throws IOException {
    Path file = shp("a.shp", NULL_SHAPE);
    dbf("a.dbf", 'C', 0x26, "IBM866", " Москва");
    load(file);
    assertThat(table()).endsWith("Москва");
    dbf("a.dbf", 'C', 0, "windows-1251", " Москва");
    refusal(file).contains("record 1", "--encoding");
    dbf("a.dbf", 'C', 0x26, "windows-1251", " Москва");
    file("a.cpg", "ANSI 1251\r\n");
    load(file);
    assertThat(table()).endsWith("Москва");
  }

  @Test
  void followsTheIndexOfAnEditedFile() throws IOException {
    Path file = shp("a.shp", point(1, 9, 9), point(1, 2, 2), point(1, 1, 1));
    ByteBuffer index = ByteBuffer.allocate(116).putInt(9994).putInt(24, 58).position(100);
    Files.write(folder.resolve("a.shx"), index.putInt(78).putInt(10).putInt(64).putInt(10).array());
    load(file);
    assertThat(shapes("t")).hasToString("[POINT (1 1), POINT (2 2)]");
  }

  @Test
  void damageNamesTheRecord() throws IOException {
    byte[] liar = parts(3, new double[] {0, 0, 1, 1});
    ByteBuffer.wrap(liar).order(LITTLE_ENDIAN).putInt(40, Integer.MAX_VALUE);
    Path file = shp("a.shp", point(1, 1, 1), liar, parts(31));
    refusal(file).startsWith("a.shp: record 2: the shape is damaged");
    load(file, "skip-bad");
    assertThat(rejects.get(1).reason()).contains("MultiPatch");
    dbf("a.dbf", 'C', 0, "UTF-8", " a", " b", " c", " d");
    refusal(file, "skip-bad").contains("3 shapes", "4 records");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 140));
    refusal(file, "skip-bad").contains("record 2", "cut short");
  }

  @Test
  void anArchiveGivesALayerForEachShapefile() throws IOException {
    Path zip = folder.resolve("both.zip");
    byte[] shapes = Files.readAllBytes(shp("a.shp", point(1, 1, 1)));
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (String name : List.of("x/roads.shp", "__MACOSX/x/._roads.shp", "../lakes.SHP")) {
        out.putNextEntry(new ZipEntry(name));
        out.write(shapes);
      }
    }
    assertThat(Source.files(zip, LoadOptions.DEFAULT))
        .extracting(source -> source.layer(LoadOptions.DEFAULT))
        .containsExactly("roads", "lakes");
    assertThat(load(zip, "table=lakes").source()).isEqualTo("both.zip/lakes.SHP");
    Files.write(zip, Arrays.copyOf(Files.readAllBytes(zip), 100));
    refusal(zip).contains("both.zip", "cut short");
  }

  @ParameterizedTest
  @CsvSource({
    "1250, windows-1250, Łódź",
    "CP1253, windows-1253, Αθήνα",
    "ANSI 874, x-windows-874, ไทย…",
    "932, windows-31j, 東京①",
    "Shift_JIS, windows-31j, 東京①",
    "949, x-windows-949, 똠방",
    "28592, ISO-8859-2, Łódź",
    "88591, windows-1252, 5 €",
    "65001, UTF-8, Töölö",
    "1252, UTF-8, Töölö"
  })
  void codePagesAreThoseOfWindows(String named, String charset, String value) throws IOException {
    Path file = shp("a.shp", NULL_SHAPE);
    dbf("a.dbf", 'C', 0, charset, " " + value);
    file("a.cpg", named);
    load(file);
    assertThat(table()).endsWith(value);
  }

  @Test
  void aHoleThatRunsLikeItsShellIsStillAHole() throws IOException {
    for (boolean clockwise : new boolean[] {true, false}) {
      load(shp("a.shp", parts(5, square(0, 10, clockwise), square(2, 4, clockwise))));
      assertThat(shapes("t").get(0).area()).isEqualTo(96);
    }
  }
}
