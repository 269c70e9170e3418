package org.geocache.cli.mobile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.ctc.wstx.stax.WstxInputFactory;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.stax2.XMLInputFactory2;
import org.geocache.cli.Cli;
import org.geocache.cli.Main;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.geometry.Shape;
import org.geocache.mobile.Answer;
import org.geocache.mobile.Feature;
import org.geocache.mobile.MobileCache;
import org.geocache.mobile.Query;
import org.geocache.mobile.Strategy;
import org.geocache.server.GeoCacheServer;
import org.geocache.soap.Message;
import org.geocache.warehouse.store.Warehouse;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;

/** The mobile library against a real server on loopback, judged by that server's XQuery answers. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MobileEndToEndTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private final List<Process> processes = new ArrayList<>();
  private Path folder;
  private LocalBackend backend;
  private GeoCacheServer server;
  private String url;

  @BeforeAll
  void serve(@TempDir Path temporary) throws IOException {
    folder = temporary;
    backend = new LocalBackend(Warehouse.open(folder.resolve("db")), new CacheOptions());
    server = GeoCacheServer.on(backend.warehouse(), backend.engine()).start();
    url = server.address().toString();
    load("springs", 1);
  }

  /** Points, lines and polygons in a square of 10 km that starts at 420000, 4500000. */
  private void load(String layer, long seed) throws IOException {
    Random random = new Random(seed);
    List<String> rows = new ArrayList<>(List.of("NAME,FLOW,wkt"));
    for (int i = 0; i < 900; i++) {
      int x = 420_000 + 100 * random.nextInt(100);
      int y = 4_500_000 + 100 * random.nextInt(100);
      String wkt =
          List.of(
                  "POINT(%d %d)",
                  "LINESTRING(%d %d,%d %d)", "POLYGON((%1$d %2$d,%3$d %2$d,%3$d %4$d,%1$d %2$d))")
              .get(i % 3);
      rows.add("Åke & <%d>,%d,\"%s\"".formatted(i, i % 10, wkt.formatted(x, y, x + 300, y + 200)));
    }
    Path csv = Files.write(folder.resolve(layer + ".csv"), rows);
    Cli.ok(
        "load", csv, "--crs=EPSG:26912", "--replace", "--server", url, "--token", server.token());
  }

  @AfterEach
  void endProcesses() {
    processes.forEach(Process::destroyForcibly);
  }

  @AfterAll
  void stop() {
    server.close();
    backend.close();
  }

  private Process java(String classPath, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", "-cp", classPath));
    command.addAll(List.of(arguments));
    processes.add(
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start());
    return processes.get(processes.size() - 1);
  }

  private List<String> names(String layer, String clauses) {
    String query = "for $f in doc('%s.xml')/*/Object %s return concat($f/@fid, ', NAME=', $f/NAME)";
    return Cli.ok("query", "--no-cache", "--server", url, "-e", query.formatted(layer, clauses))
        .lines();
  }

  private static List<String> names(Answer answer) {
    assertThat(answer.status()).isEqualTo(Answer.Status.COMPLETE);
    return answer.features().stream()
        .map(feature -> fid(feature) + ", NAME=" + feature.attributes().getOrDefault("NAME", ""))
        .toList();
  }

  private Answer window(MobileCache cache, String layer, int x, int y, int half) {
    Answer answer = cache.ask(Query.window(layer, x - half, y - half, x + half, y + half));
    String box = "geo:box(%d, %d, %d, %d)".formatted(x - half, y - half, x + half, y + half);
    assertThat(names(answer)).isEqualTo(names(layer, "where geo:intersects($f, " + box + ")"));
    return answer;
  }

  private Answer nearest(MobileCache cache, int x, int y, int k) {
    Answer answer = cache.ask(Query.nearest("springs", x, y, k));
    String order = "stable order by geo:distance($f, geo:point(%d, %d))".formatted(x, y);
    assertThat(names(answer)).isEqualTo(names("springs", order).subList(0, k));
    return answer;
  }

  @Test
  void threeClientsShareThroughAGatewayAndOutliveOneOfThem() throws Exception {
    String main = Main.class.getName();
    Process gateway =
        java(
            CLASS_PATH,
            main,
            "gateway",
            "--server",
            url,
            "--port=0",
            "--patience=60000",
            "--quiet");
    String address = gateway.inputReader(UTF_8).readLine();
    InetSocketAddress socket =
        new InetSocketAddress(
            InetAddress.getLoopbackAddress(), Integer.parseInt(address.replaceFirst(".*:", "")));
    Process first =
        java(
            CLASS_PATH,
            main,
            "nearby",
            "springs",
            "--at=425000,4505000",
            "--window=8000",
            "--json",
            "--pause=280",
            "--server=" + url,
            "--gateway=" + address);
    assertThat(first.inputReader(UTF_8).readLine()).contains("\"status\":\"complete\"");
    try (MobileCache second = MobileCache.to(url).gateway(socket).build();
        MobileCache third = MobileCache.to(url).gateway(socket).build()) {
      Answer shared = window(second, "springs", 423_000, 4_503_000, 1000);
      assertThat(shared.fromCluster()).isPositive().isEqualTo(shared.features().size());
      assertThat(nearest(third, 427_000, 4_507_000, 6).fromCluster()).isEqualTo(6);

      first.destroyForcibly().waitFor();
      Answer lost = window(second, "springs", 427_500, 4_502_500, 1000);
      assertThat(lost.features()).isNotEmpty();
      assertThat(lost.fromCluster()).isZero();
      Answer half = window(third, "springs", 424_000, 4_503_000, 1000);
      assertThat(half.fromCluster()).isBetween(1, half.features().size() - 1);
      Random random = new Random(1);
      for (int i = 0; i < 10; i++) {
        int x = 422_000 + 100 * random.nextInt(40);
        window(i % 2 == 0 ? second : third, "springs", x, 4_504_000, 700);
        nearest(i % 2 == 0 ? third : second, x, 4_504_000, 4);
      }

      gateway.destroyForcibly().waitFor();
      assertThat(window(third, "springs", 421_000, 4_509_000, 900).linkFailure())
          .contains("no gateway");
    }
  }

  @Test
  void aCacheInAFileAnswersAfterARestartWithNoLink() throws IOException {
    List<Query> queries =
        List.of(
            Query.window("springs", 423_000, 4_503_000, 426_000, 4_506_000),
            Query.circle("springs", 428_000, 4_508_000, 1500, "FLOW > 6"),
            Query.nearest("springs", 421_000, 4_509_000, 5));
    for (Strategy strategy :
        List.of(
            Strategy.proactive(Strategy.Form.COMPACT, Strategy.Replacement.GRD3),
            Strategy.regions(Strategy.Placement.AD_HOC, Strategy.Replacement.LRU))) {
      Path file = Files.createTempFile(folder, "cache", "");
      MobileCache.Builder settings;
      List<List<String>> online;
      long bytes;
      try (GeoCacheServer passing =
          GeoCacheServer.on(backend.warehouse(), backend.engine()).start()) {
        settings = MobileCache.to(passing.address().toString()).strategy(strategy).file(file);
        try (MobileCache cache = settings.build()) {
          online = queries.stream().map(query -> names(cache.ask(query))).toList();
          assertThat(file).as("saved before any closing").isNotEmptyFile();
          bytes = cache.bytes();
        }
      }
      try (MobileCache cache = settings.build()) {
        assertThat(cache.bytes()).isEqualTo(bytes);
        assertThat(queries.stream().map(query -> names(cache.ask(query))))
            .isEqualTo(online)
            .allMatch(names -> !names.isEmpty());
      }
      try (MobileCache later = settings.timeToLive(Duration.ZERO).build()) {
        Answer old = later.ask(queries.get(0));
        assertThat(old.status()).isEqualTo(Answer.Status.EXPIRED);
        assertThat(old.features()).hasSameSizeAs(online.get(0));
      }
      assertThat(settings.capacity(bytes / 3).build().bytes()).isLessThanOrEqualTo(bytes / 3);
      assertThat(MobileCache.to(url).strategy(strategy).file(file).build().bytes())
          .as("another server's")
          .isZero();
      byte[] saved = Files.readAllBytes(file);
      for (Map.Entry<Integer, String> fault :
          Map.of(0, "no file of a mobile cache", 4, "newer", saved.length / 2, "damaged")
              .entrySet()) {
        byte[] changed = saved.clone();
        changed[fault.getKey()]++;
        Files.write(file, changed);
        assertThatThrownBy(settings::build)
            .hasMessageContainingAll(file.toString(), fault.getValue());
      }
    }
  }

  @Test
  void aProactiveCacheAgreesWithXQueryAndNoticesAReload() throws IOException {
    load("wells", 2);
    try (MobileCache cache = MobileCache.to(url).timeToLive(Duration.ofHours(1)).build()) {
      window(cache, "springs", 425_000, 4_505_000, 2000);
      assertThat(nearest(cache, 425_000, 4_505_000, 5).bytesSent()).isZero();
      String distance = "geo:distance($f, geo:point(426000, 4506000))";
      assertThat(names(cache.ask(Query.circle("springs", 426_000, 4_506_000, 2000, "FLOW >= 7"))))
          .isEqualTo(
              names(
                  "springs",
                  "where $f/FLOW >= 7 and %s <= 2000 stable order by %1$s".formatted(distance)));
      Query area = Query.window("springs", 424_000, 4_504_000, 425_000, 4_505_000);
      String join =
          "for $a in doc('springs.xml')/*/Object[geo:intersects(., geo:box(424000, 4504000, 425000,"
              + " 4505000))], $b in doc('wells.xml')/*/Object where geo:distance($a, $b) <= 100"
              + " return concat($a/@fid, ' ', $b/@fid)";
      assertThat(cache.ask(Query.join(area, "wells", 100)).pairs())
          .isNotEmpty()
          .map(pair -> fid(pair.first()) + " " + fid(pair.second()))
          .isEqualTo(Cli.ok("query", "--server", url, "-e", join).lines());
      load("wells", 3);
      assertThat(window(cache, "wells", 424_000, 4_504_000, 3000).layerChanged()).isTrue();
    }
  }

  @Test
  void realLinesAndInvalidPolygonsAreAnsweredAsXQueryAnswersThem() {
    for (String layer : List.of("zipcodes", "railroads")) {
      Path file = Cli.shared("data/utah/" + layer + ".shp");
      Cli.ok("load", file, "--server", url, "--token", server.token());
      Strategy regions = Strategy.regions(Strategy.Placement.AD_HOC, Strategy.Replacement.LRU);
      for (MobileCache.Builder settings :
          List.of(MobileCache.to(url), MobileCache.to(url).strategy(regions))) {
        try (MobileCache cache = settings.capacity(200_000).build()) {
          int cached = 0;
          for (int step = 0; step < 15; step++) {
            int y = 4_560_000 - 5000 * step;
            cached += window(cache, layer, 420_000 + 900 * step, y, 9000).fromCache().size();
          }
          assertThat(cached).isPositive();
        }
      }
    }
  }

  private static String fid(Feature feature) {
    return feature.attributes().get("@fid");
  }

  @Test
  void nearbyConvertsAGpxTrackAndReusesItsAnswers() throws IOException {
    String point = "<trkpt lat='40.7' lon='-111.9'/>";
    Path gpx = Files.writeString(folder.resolve("t.gpx"), "<gpx>" + point + point + "</gpx>");
    Cli outcome = Cli.ok("nearby", "springs", "--track", gpx, "-k", 2, "--server", url);
    String at = "geo:transform(geo:point(-111.9, 40.7, 'EPSG:4326'), 'EPSG:26912')";
    String nearest = names("springs", "stable order by geo:distance($f, " + at + ")").get(0);
    assertThat(outcome.lines()).hasSize(4);
    assertThat(outcome.lines().get(0)).startsWith("1\tlink\t").contains("@fid=" + nearest);
    assertThat(outcome.lines().get(2)).startsWith("2\tcache\t").contains("@fid=" + nearest);
    assertThat(outcome.err()).contains("Positions: 2 (1 without the link, 0 incomplete)");
    assertThat(Cli.run("nearby", "springs", "--at=1,2", "--where=a=1").code()).isEqualTo(2);
  }

  @Test
  void theExampleOfTheDocsRunsOnTheLibrarysClassPathAlone() throws Exception {
    String page = Files.readString(Cli.ROOT.resolve("docs/mobile.md"));
    int start = page.indexOf("```java\n") + "```java\n".length();
    Path source = folder.resolve("Nearby.java");
    Files.writeString(source, page.substring(start, page.indexOf("```", start)));
    String library =
        Stream.of(
                MobileCache.class,
                Message.class,
                Shape.class,
                Geometry.class,
                WstxInputFactory.class,
                XMLInputFactory2.class,
                Nullable.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .map(location -> Path.of(URI.create(location.toString())).toString())
            .collect(Collectors.joining(File.pathSeparator));
    Process example = java(library, source.toString(), url);
    try (BufferedReader out = example.inputReader(UTF_8)) {
      assertThat(out.lines().toList())
          .hasSize(4)
          .last()
          .isEqualTo("COMPLETE: 3 from the cache, 0 bytes received");
    }
    assertThat(example.waitFor()).isZero();
  }
}
