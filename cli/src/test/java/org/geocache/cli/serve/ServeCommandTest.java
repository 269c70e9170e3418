package org.geocache.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.geocache.cli.Cli;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code geocache serve} as a process, and the other commands through it. */
@Timeout(300)
class ServeCommandTest {
  private static final String WELLS = "name,depth,x,y\nÑandú,10,1000,1000\n\"a,b\",20,2000,2500\n";
  private static final String WINDOW =
      "for $w in doc('wells.xml')/wells/Object"
          + " where geo:intersects($w, geo:box(0, 0, 3000, 3000)) return $w";

  @TempDir Path folder;
  private Process server;
  private String url;

  private Path served() {
    return folder.resolve("served");
  }

  private void start() throws IOException {
    server =
        Cli.process(List.of(), "serve", "--port=0", "--warm-up=0", "--db=" + served())
            .redirectError(folder.resolve("log").toFile())
            .start();
    url = server.inputReader(UTF_8).readLine();
    assertThat(url).as(log()).matches("http://127.0.0.1:\\d+/geocache");
  }

  private String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  @AfterEach
  void kill() throws InterruptedException {
    if (server != null) {
      server.destroyForcibly().waitFor();
    }
  }

  private static Cli run(List<?> words, Object... more) {
    return Cli.run(Stream.concat(words.stream(), Stream.of(more)).toArray());
  }

  /** The folder is named only so that the command finds the token. */
  private Cli remote(Object... words) {
    return run(List.of(words), "--server", url, "--db", served());
  }

  private void assertSame(int code, Object... words) {
    Cli local = run(List.of(words), "--db", folder.resolve("local"));
    Cli remote = remote(words);
    assertThat(local.code()).as(local.err()).isEqualTo(code);
    assertThat(remote.code()).as(remote.err()).isEqualTo(code);
    assertThat(remote.out()).isEqualTo(local.out());
    assertThat(withoutTimes(remote.err()))
        .isEqualTo(
            withoutTimes(
                local.err().replace("--db " + folder.resolve("local"), "--server " + url)));
  }

  private static String withoutTimes(String text) {
    return text.replaceAll("[\\d.,]+ (ms|s)\\b", "TIME");
  }

  @Test
  void commandsPrintTheSameThroughAServer() throws IOException {
    start();
    Path wells = Files.writeString(folder.resolve("wells.csv"), WELLS);
    Path bad = Files.writeString(folder.resolve("bad.csv"), WELLS + "c,30,here,1\n");
    assertSame(0, "load", wells, "--crs", "EPSG:26912");
    assertSame(1, "load", wells, "--crs", "EPSG:26912");
    assertSame(1, "load", bad, "--crs", "EPSG:26912");
    assertSame(0, "layers", "--json");
    for (String format : List.of("gml", "geojson", "csv")) {
      assertSame(0, "export", "wells", "--format", format);
    }
    for (String format : List.of("xml", "geojson", "csv", "svg")) {
      assertSame(0, "query", "-e", WINDOW, "--format", format);
    }
    assertSame(0, "export", "wells", "--format", "geojson", "--to-crs", "EPSG:4326");
    for (String name : List.of("a.gpkg", "b.shp", "c.csv")) {
      assertThat(remote("query", "-e", WINDOW, "-o", folder.resolve(name)).code()).isZero();
      Path back = folder.resolve("back");
      Cli.ok("load", folder.resolve(name), "--layer=back", "--replace", "--db", back);
      assertThat(Cli.ok("export", "back", "--format=geojson", "--db", back).out())
          .contains("EPSG::26912", "\"name\":\"Ñandú\",\"depth\":10", "[2000,2500]");
    }
    assertSame(1, "query", "-e", "1 +\n* ]");
    assertSame(0, "drop", "wells");
    assertSame(1, "drop", "wells");
  }

  @Test
  void sigtermStopsItCleanlyAndTheNextStartHasItsCache() throws Exception {
    start();
    Path wells = Files.writeString(folder.resolve("wells.csv"), WELLS);
    Cli refused = Cli.run("load", wells, "--crs", "EPSG:26912", "--server", url);
    assertThat(refused.code()).isEqualTo(1);
    assertThat(refused.err()).contains("--token");
    assertThat(remote("load", wells, "--crs", "EPSG:26912").code()).isZero();
    assertThat(remote("query", "-e", WINDOW, "--explain").err()).contains("disjoint");
    server.toHandle().destroy();
    assertThat(server.waitFor()).as(log()).isZero();
    assertThat(log()).contains(" query ok ", "Stopped");
    assertThat(remote("layers").err()).contains("cannot reach");
    start();
    assertThat(remote("query", "-e", WINDOW, "--explain").err()).contains("exact");
  }

  @Test
  void wrongLimitsAreWrongUsageAndMakeNoWarehouse() {
    for (String wrong : List.of("--port=70000", "--time-limit=0", "--workers=0", "--queue=-1")) {
      assertThat(Cli.run("serve", wrong, "--db", served()).code()).as(wrong).isEqualTo(2);
    }
    assertThat(served()).doesNotExist();
  }
}
