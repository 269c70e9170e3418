package org.geocache.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geocache.cli.Cli;
import org.geocache.cli.query.ExampleQueries;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo, and what works on its town. */
class DemoCommandTest {
  private static final Path QUERIES = Cli.ROOT.resolve("queries");

  @TempDir static Path home;
  @TempDir Path folder;
  private static Path db;
  private static Cli demo;

  @BeforeAll
  static void runTheDemo() {
    db = home.resolve("db");
    demo = Cli.ok("demo", "--db", db, "--map", home.resolve("town.svg"));
  }

  @Test
  void theSecondJoinComesFromTheCacheAndTheTownIsDrawn() {
    assertThat(demo.out())
        .contains("10,000  streets", "1,000  roads")
        .containsPattern(
            "(?s)match disjoint.*match containing, coverage 100.0 %, 0 warehouse reads");
    assertThat(demo.err()).contains("Try next", "geocache layers --db " + db);
    assertThat(home.resolve("town.svg")).content().contains("data-layer=\"river\"");
  }

  @Test
  void everyExampleIsListedAndPlannedAndFindsSomething() {
    assertThat(QUERIES.toFile().list((parent, name) -> name.endsWith(".xq")))
        .containsExactlyInAnyOrderElementsOf(ExampleQueries.FILES);
    for (ExampleQueries.Example example : ExampleQueries.all()) {
      Cli outcome = Cli.ok("query", "-e", example.text(), "--explain", "--limit", 3, "--db", db);
      assertThat(example.title()).doesNotContain("\n");
      assertThat(outcome.out()).as(example.title()).isNotEmpty();
      assertThat(outcome.err()).as(example.title()).doesNotContain("match bypass");
    }
  }

  @Test
  void everyAnalysisQueryFindsSomethingAmongTheDeliveries() {
    Path own = folder.resolve("db");
    Path map = folder.resolve("map.svg");
    Cli.ok("demo", "--streets", 2000, "--deliveries", 2000, "--db", own, "--map", map);

    Cli replay = Cli.ok("replay", QUERIES.resolve("analysis.gxq"), "--json", "--db", own);

    assertThat(replay.out().lines()).hasSize(20).noneMatch(line -> line.contains("\"items\":0,"));
    String faults =
        """
        count(doc("zones.xml")/zones/Object[not(geo:is-valid(.))]),
        count(for $zone in doc("zones.xml")/zones/Object, $place in doc("places.xml")/places/Object
              where $zone/place = $place/@fid and not(geo:contains($zone, $place)) return 1)""";
    assertThat(Cli.ok("query", "-e", faults, "--db", own).out()).isEqualTo("0\n0\n");
  }

  @Test
  void theDemoReplacesItsOwnLayersButNotAUsers() {
    Path own = folder.resolve("db");
    Object[] small = {"demo", "--streets", 200, "--db", own, "--map", folder.resolve("map.svg")};
    Cli.ok(small);
    Cli.ok(small);
    Cli.ok(
        "load",
        QUERIES.resolve("paper/Feature1.xml"),
        "--layer",
        "roads",
        "--replace",
        "--db",
        own);
    String layers = Cli.ok("layers", "--json", "--db", own).out();

    Cli refused = Cli.run(small);

    assertThat(refused.code()).isEqualTo(1);
    assertThat(refused.err()).contains("would replace your layer roads");
    assertThat(Cli.ok("layers", "--json", "--db", own).out()).isEqualTo(layers);
  }

  @Test
  void policiesComparesAllFourAtEachSize() throws IOException {
    String window = Files.readString(QUERIES.resolve("window.xq"));
    Path workload = Files.writeString(folder.resolve("twice.gxq"), window + ";;\n" + window);

    Cli outcome =
        Cli.ok(
            "policies", workload, "--sizes", "1k,64m", "--repeats", 1, "--out", folder, "--db", db);

    assertThat(outcome.out()).containsPattern("64 MiB +bb-gdsf +50.0 % +50.0 %");
    List<String> csv = Files.readAllLines(folder.resolve("twice.csv"));
    assertThat(csv).hasSize(9);
    assertThat(csv.get(3)).startsWith("1024,lru,0.00,");
    assertThat(csv.get(8)).startsWith("67108864,lfu,50.00,");
    assertThat(folder.resolve("twice-hit-ratio.png")).isNotEmptyFile();
  }
}
