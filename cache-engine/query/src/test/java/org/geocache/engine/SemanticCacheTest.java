package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.geocache.answer.Item;
import org.geocache.answer.ItemWriter;
import org.geocache.semantic.cache.CacheStatistics;
import org.geocache.semantic.cache.Match;
import org.geocache.semantic.cache.RegionInfo;
import org.geocache.semantic.execution.Tuning;
import org.geocache.semantic.region.CacheAudit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the cache keeps, and how it takes part. The layer is a square grid of points. */
class SemanticCacheTest {
  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void load() {
    rig = new Rig(folder.resolve("warehouse"));
    rig.load("grid", grid("grid", 20, "old"));
  }

  @AfterEach
  void close() {
    rig.close();
  }

  private static String grid(String name, int side, String label) {
    StringBuilder xml = new StringBuilder("<" + name + " xmlns:gml='http://www.opengis.net/gml'>");
    for (int i = 0; i < side * side; i++) {
      xml.append(
          "<Object fid='%d'><AGE>%d</AGE><NAME>%s %d</NAME><gml:Point><gml:pos>%d %d</gml:pos></gml:Point></Object>"
              .formatted(i + 1, i % 100, label, i, i % side, i / side));
    }
    return xml + "</" + name + ">";
  }

  private static String select(String test, String fields) {
    return "for $a in doc('grid.xml')/grid/Object where " + test + " return " + fields;
  }

  private static String window(double west, double south, double east, double north) {
    return select(
        "geo:intersects($a, geo:box(%s, %s, %s, %s))".formatted(west, south, east, north),
        "$a/NAME");
  }

  private static String nearest(int k) {
    return "(for $a in doc('grid.xml')/grid/Object order by geo:distance($a, geo:point(5, 5)) return $a/NAME)[position() <= %d]"
        .formatted(k);
  }

  /** Runs a query through the cache, and checks its answer against the indexes'. */
  private Rig.Outcome run(String query) {
    Rig.Outcome outcome = rig.run(query);
    assertThat(outcome.text()).isEqualTo(rig.answer(query, Map.of(), Query.Mode.NO_CACHE));
    CacheAudit.assertBalanced(rig.engine.cache());
    return outcome;
  }

  private void assertWhollyCached(String query) {
    Rig.Outcome outcome = run(query);
    assertThat(outcome.match()).as(outcome::explanation).isIn(Match.EXACT, Match.CONTAINING);
    assertThat(outcome.report().warehouseReads()).isZero();
  }

  @Test
  void windowsGiveAllFiveMatches() {
    assertThat(
            List.of(
                run(window(2, 2, 5, 5)).match(),
                run(window(2, 2, 5, 5)).match(),
                run(window(3, 3, 4, 4)).match(),
                run(window(0, 0, 9, 9)).match(),
                run(window(5, 0, 14, 9)).match()))
        .containsExactly(
            Match.DISJOINT, Match.EXACT, Match.CONTAINING, Match.CONTAINED, Match.OVERLAPPING);
  }

  @Test
  void theRemainderAsksOnlyForTheMissingStrip() {
    run(window(0, 0, 9, 9));
    Rig.Outcome panned = run(window(2, 0, 11, 9));
    assertThat(panned.report().coverage()).isEqualTo(0.8);
    assertThat(panned.explanation())
        .contains("Remainder: box(9, 0, 11, 9); the warehouse found 20 tuples");
  }

  @Test
  void aProbeCombinesWindowsRangesOrBranches() {
    run(window(0, 0, 5, 9));
    run(window(5, 0, 9, 9));
    assertWhollyCached(window(1, 1, 8, 8));
    run(select("$a/AGE < 30", "$a/AGE"));
    run(select("$a/AGE >= 30 and $a/AGE < 50", "$a/AGE"));
    assertWhollyCached(select("$a/AGE > 20 and $a/AGE < 40", "$a/AGE"));
    run(select("$a/NAME = 'old 77'", "$a/AGE"));
    assertThat(run(select("$a/NAME = 'old 77' or $a/AGE < 3", "$a/AGE")).report().coverage())
        .isEqualTo(1);
  }

  @Test
  void theSegmentsPapersExampleIsTrimmedBothWays() {
    run(select("$a/AGE > 35", "$a/AGE"));
    Rig.Outcome hybrid = run(select("$a/AGE < 40", "$a/NAME"));
    assertThat(hybrid.report().coverage()).isEqualTo(0.1);
    assertThat(hybrid.explanation()).contains("16 pass grid/AGE < 40", "Remainder: grid/AGE <= 35");
  }

  @Test
  void provenPairsOnlyHaveTheirMissingFieldsFetched() {
    String join =
        "for $a in doc('grid.xml')//Object[AGE = 7], $b in doc('grid.xml')//Object where geo:distance($a, $b) <= 1 return ";
    run(join + "$a/AGE");
    Rig.Outcome amended = run(join + "$b/NAME");
    assertThat(amended.explanation()).contains("needed no test", "Amending query");
    assertThat(amended.report().warehouseReads()).isEqualTo(amended.report().items()).isEqualTo(19);
    assertWhollyCached(join + "($a/AGE, $b/NAME)");
  }

  @Test
  void windowsAnswerNearestNeighboursWhereThatIsExactAndTheReverse() {
    run(window(3, 3, 7, 7));
    assertWhollyCached(nearest(9));
    assertThat(run(nearest(25)).report().warehouseReads()).isPositive();
    rig.engine.clearCache();
    run(nearest(60));
    assertWhollyCached(window(3, 3, 7, 7));
  }

  @Test
  void aGeometryIsStoredOnceWhateverHoldsIt() {
    rig.load("twin", grid("twin", 20, "other"));
    run(window(0, 0, 9, 9));
    run(window(0, 0, 4, 4));
    run(window(0, 0, 9, 9).replace("grid", "twin"));
    CacheStatistics statistics = rig.engine.statistics();
    assertThat(List.of(statistics.regions(), statistics.fragments(), statistics.geometries()))
        .containsExactly(3, 200, 100);
    assertThat(statistics.sharedBytes()).isPositive();
  }

  @Test
  void changingALayerInvalidatesExactlyTheRegionsThatReadIt() {
    rig.load("twin", grid("twin", 5, "other"));
    run(window(0, 0, 3, 3));
    run(window(0, 0, 3, 3).replace("grid", "twin"));
    run(
        "count(for $a in doc('grid.xml')//Object, $b in doc('twin.xml')//Object where geo:equals($a, $b) return 1)");
    rig.load("grid", grid("grid", 20, "new"));
    assertThat(rig.engine.regions())
        .extracting(RegionInfo::layers)
        .containsExactly(List.of("twin"));
    assertThat(run(window(0, 0, 3, 3)).text()).startsWith("<NAME>new 0</NAME>");
    rig.warehouse.drop("twin");
    assertThat(rig.engine.regions())
        .extracting(RegionInfo::layers)
        .containsExactly(List.of("grid"));
  }

  @Test
  void documentsAreInTheOrderInWhichTheQueryNamesThem() {
    rig.load("later", grid("later", 1, "new"));
    assertThat(rig.run("(doc('grid.xml'), doc('later.xml'))/*/name()").text())
        .isEqualTo("grid\nlater\n");
    assertThat(rig.run("(doc('later.xml'), doc('grid.xml'))/*/name()").text())
        .isEqualTo("later\ngrid\n");
  }

  @Test
  void aResultLargerThanTheCacheEvictsNothing() {
    rig.restart("lru", 20_000);
    run(window(0, 0, 2, 2));
    assertThat(run(window(0, 0, 19, 19)).report().items()).isEqualTo(400);
    assertThat(rig.engine.statistics().evictions()).isZero();
    assertThat(rig.engine.regions()).extracting(RegionInfo::tuples).containsExactly(9);
  }

  @Test
  void lruKeepsTheRecentAndLfuTheFrequent() {
    for (String policy : List.of("lru", "lfu")) {
      rig.restart(policy, 15_000);
      for (int west : new int[] {0, 0, 0, 5, 10}) {
        run(window(west, 0, west + 2, 2));
      }
      assertThat(rig.engine.regions())
          .extracting(RegionInfo::id)
          .containsExactly(policy.equals("lru") ? 2L : 1L, 3L);
    }
  }

  @Test
  void aJoinTooLargeToGatherStreamsInOrder() {
    rig.restart("bb-gdsf", 64 << 20, new Tuning(1, 0, 20_000, 1 << 20, 100_000));
    rig.load("grid", grid("grid", 34, "old"));
    String join =
        "for $a in doc('grid.xml')//Object, $b in doc('grid.xml')//Object where geo:distance($a, $b) < 99 return ";
    assertThat(rig.run("count(" + join + "$b)").text()).isEqualTo(1156 * 1156 + "\n");
    Rig.Outcome last =
        rig.run("(" + join + "($a/@fid * 10000 + $b/@fid))[last() - 1] cast as xs:integer");
    assertThat(last.text()).isEqualTo("11561155\n");
    assertThat(last.explanation()).contains("too many tuples to gather");
  }

  @Test
  void identicalConcurrentMissesComputeOnce() throws Exception {
    String query = window(0, 0, 9, 9);
    CountDownLatch writing = new CountDownLatch(1);
    CountDownLatch release = new CountDownLatch(1);
    ExecutorService thread = Executors.newSingleThreadExecutor();
    OutputStream slow =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            writing.countDown();
            try {
              release.await();
            } catch (InterruptedException e) {
              throw new IOException(e);
            }
          }
        };
    Future<Report> first =
        thread.submit(() -> rig.engine.run(Query.of(query, Query.Mode.CACHED), slow));
    writing.await();
    assertThat(rig.run(query).explanation()).contains("Another query was computing its 100 tuples");
    release.countDown();
    assertThat(first.get().match()).isEqualTo(Match.DISJOINT);
    thread.shutdown();
    assertThat(rig.engine.regions()).hasSize(1);
  }

  @Test
  void concurrentQueriesEachSeeOneVersion() throws Exception {
    rig.restart("bb-gdsf", 100_000);
    ExecutorService threads = Executors.newFixedThreadPool(4);
    List<Future<?>> readers = new ArrayList<>();
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      readers.add(
          threads.submit(
              () -> {
                for (int i = 0; i < 400; i++) {
                  int west = random.nextInt(12);
                  List<String> names =
                      rig.run(window(west, 0, west + 7, 9)).text().lines().toList();
                  assertThat(names).hasSize(80);
                  assertThat(names.stream().map(name -> name.split(" ", 2)[0]).distinct())
                      .hasSize(1);
                }
              }));
    }
    for (int version = 0; !readers.stream().allMatch(Future::isDone) && version < 200; version++) {
      rig.load("grid", grid("grid", 20, "v" + version));
    }
    for (Future<?> reader : readers) {
      reader.get();
    }
    threads.shutdown();
    CacheAudit.assertBalanced(rig.engine.cache());
  }

  @Test
  void aSavedCacheComesBackUnlessItIsStaleDamagedOrNewer() throws IOException {
    Path file = folder.resolve("cache");
    run(window(0, 0, 9, 9));
    rig.engine.saveCache(file);
    rig.restart("gdsf", 1 << 20);
    assertThat(rig.engine.restoreCache(file)).isEmpty();
    assertWhollyCached(window(1, 1, 3, 3));
    byte[] saved = Files.readAllBytes(file);
    for (var fault : Map.of(7, "newer", 40, "damaged", 0, "damaged").entrySet()) {
      byte[] changed = saved.clone();
      changed[fault.getKey()]++;
      assertThat(rig.engine.restoreCache(Files.write(file, changed)))
          .singleElement()
          .asString()
          .contains(fault.getValue());
    }
    assertThat(rig.engine.restoreCache(Files.write(file, new byte[2])))
        .singleElement()
        .asString()
        .contains("damaged");
    rig.load("grid", grid("grid", 20, "new"));
    assertThat(rig.engine.restoreCache(Files.write(file, saved)))
        .singleElement()
        .asString()
        .contains("stale");
    assertThat(rig.engine.regions()).isEmpty();
  }

  @Test
  void aMapLearnsEachGeometrysLayerAndWhetherTheProbeGaveIt() throws IOException {
    run(window(0, 0, 1, 0.5));
    List<Item.Located> geometries = new ArrayList<>();
    rig.engine.run(
        Query.of(
            window(0, 0, 2, 0.5)
                .replace("$a/NAME", "<r>{$a/gml:Point/gml:pos, geo:buffer($a, 1)}</r>"),
            Query.Mode.CACHED),
        new ItemWriter() {
          @Override
          public void write(Item item) {
            geometries.addAll(item.geometries());
          }

          @Override
          public void finish() {}
        });
    assertThat(geometries.stream().map(g -> g.layer() + " " + g.cached()))
        .containsExactly(
            "grid true", "null false", "grid true", "null false", "grid false", "null false");
  }

  @Test
  void theHeapRetainedIsWhatTheCacheCounts() {
    long size = 6 << 20;
    rig.load("grid", grid("grid", 150, "old"));
    rig.restart("bb-gdsf", size);
    Runnable pans =
        () -> {
          Random random = new Random(3);
          for (int i = 0; i < 400; i++) {
            int west = random.nextInt(130);
            int south = random.nextInt(130);
            rig.run(window(west, south, west + 20, south + 20).replace("$a/NAME", "$a"));
          }
        };
    pans.run();
    long full = heap();
    assertThat(rig.engine.statistics().evictions()).isPositive();
    long counted = rig.engine.statistics().bytes();
    rig.engine.clearCache();
    assertThat((double) (full - heap())).isBetween(0.8 * counted, 1.25 * size);
  }

  private static long heap() {
    // Only every fourth full collection removes all garbage.
    IntStream.range(0, 4).forEach(i -> System.gc());
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
