package org.geocache.cli.layer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geocache.cli.Cli;
import org.geocache.cli.command.Terminal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadCommandTest {
  @TempDir Path folder;
  private Path db;
  private Path good;
  private Path bad;

  @BeforeEach
  void writeSources() throws IOException {
    db = folder.resolve("db");
    good = Files.writeString(folder.resolve("good.csv"), "n,lon,lat\n1,1,2\n2,3,4\n3,5,6\n");
    bad = Files.writeString(folder.resolve("bad.csv"), "n,lon,lat\n1,1,2\n2,\"a\"\"b\",4\n");
  }

  @Test
  void aSourceThatFailsDoesNotStopTheOthers() {
    Cli load = Cli.run("load", bad, folder.resolve("absent.shp"), good, "--db", db);
    assertThat(load.code()).isEqualTo(1);
    assertThat(load.out()).isEmpty();
    assertThat(load.err())
        .contains("bad.csv: line 3", "absent.shp: no such file")
        .contains("good: 3 read, 3 stored, 0 repaired, 0 rejected");
    assertThat(Cli.ok("layers", "--json", "--db", db).lines()).hasSize(1);
  }

  @Test
  void skippedRecordsGoToTheRejectsFile() {
    Path rejects = folder.resolve("rejects.csv");
    Cli.ok("load", bad, "--skip-bad", "--rejects", rejects, "--db", db);
    assertThat(rejects)
        .hasContent(
            "source,place,reason,record\n\"bad.csv\",\"line 3\","
                + "\"lon is \"\"a\"\"b\"\", not a number\",\"n=2; lon=a\"\"b; lat=4\"");
  }

  @Test
  void theCommandLineOverridesAJobFile() throws IOException {
    Path job =
        Files.writeString(
            folder.resolve("job"), "source = good.csv\nlayer = x\nwhere = n = 1\nreplace");
    Cli.ok("load", "--job", job, "--db", db);
    Cli.ok("load", "--job", job, "--where", "n > 1", "--where", "n < 3", "--db", db);
    assertThat(Cli.ok("export", "x", "--format", "csv", "--db", db).lines())
        .containsExactly("WKT,n", "\"POINT (3 4)\",2");
  }

  @Test
  void oneSourceNeverReplacesAnotherOfTheSameCommand() {
    assertThat(Cli.run("load", good, good, "--replace", "--db", db).err())
        .contains("has just become");
    assertThat(Cli.run("load", good, bad, "--layer", "x", "--db", db).code()).isEqualTo(1);
    assertThat(Cli.ok("load", good, good, "--layer", "x", "--append", "--db", db).err())
        .contains("6 in the layer");
  }

  @Test
  void severalSourcesBecomeOneLayerWhollyOrNotAtAll() {
    assertThat(
            Cli.run("load", good, folder.resolve("absent.csv"), "--layer", "x", "--db", db).code())
        .isEqualTo(1);
    assertThat(Cli.ok("load", good, good, "--layer", "x", "--db", db).err())
        .startsWith("x: 6 read, 6 stored");
  }

  @Test
  void theNamesOfFeaturesEndAtASource() throws IOException {
    Path gml = Files.writeString(folder.resolve("a.gml"), "<c><A/><B/><C/></c>");
    assertThat(Cli.ok("load", "--features", "A", "B", gml, "--db", db).err())
        .contains("feature types: 1 A, 1 B\n");
  }

  @Test
  void wrongUsageMakesNoWarehouse() {
    assertThat(Cli.run("load", "--db", db).code()).isEqualTo(2);
    assertThat(Cli.run("load", good, "--replace", "--append", "--db", db).code()).isEqualTo(2);
    assertThat(Cli.run("load", good, "--to-crs", "mars", "--db", db).code()).isEqualTo(2);
    assertThat(Cli.run("load", "jdbc:h2:mem:a", "--db", db).code()).isEqualTo(2);
    assertThat(db).doesNotExist();
  }

  @Test
  void onlyATerminalGetsAProgressBar() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(err, true, UTF_8),
            true);
    Cli.runOn(terminal, "load", good, "--db", db);
    assertThat(err.toString(UTF_8)).contains("#] 100%");
    assertThat(Cli.ok("load", good, "--replace", "--db", db).err()).doesNotContain("%", "\r");
  }

  /**
   * PostGIS 3.3 gives these counts after {@code ogr2ogr -t_srs EPSG:3067}. Some places lie exactly
   * on a wall, where the last digit of a projection decides, so "in" allows a millimetre.
   */
  @Test
  void helsinkiInThreeFormatsJoinsAsInPostgis() {
    Path data = Cli.shared("data/helsinki");
    Cli.ok(
        "load",
        data.resolve("roads.gml"),
        data.resolve("places.geojson"),
        data.resolve("buildings.gpkg"),
        "--to-crs",
        "EPSG:3067",
        "--db",
        db);
    String query =
        """
        count(for $p in doc("places.xml")/places/Object, $b in doc("buildings.xml")/buildings/Object
          where geo:distance($p, $b) < 0.001 return 1),
        count(for $p in doc("places.xml")/places/Object, $r in doc("roads.xml")/*/*/*:roads
          where geo:distance($p, $r) < 10 return 1)""";
    assertThat(Cli.ok("query", "-e", query, "--db", db).lines()).containsExactly("1266", "2795");
  }
}
