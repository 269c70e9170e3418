package org.geocache.mobile.proactive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.geocache.mobile.model.CachePolicy.Form;
import org.geocache.mobile.model.CachePolicy.Replacement;
import org.geocache.mobile.model.ClientCache;
import org.geocache.mobile.model.IndexEntry;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.model.Traversal;
import org.geocache.mobile.rtree.Box;
import org.geocache.mobile.server.IndexServer;
import org.geocache.mobile.server.LayerIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forms and the replacement schemes, each on a case worked by hand. */
class ProactiveCacheTest {
  private final Motion motion = new Motion();

  /** Points at x = 0, 1, 2, … of these sizes. */
  private static Server row(int... bytes) {
    Box[] boxes =
        IntStream.range(0, bytes.length).mapToObj(x -> Box.point(x, 0)).toArray(Box[]::new);
    LayerIndex index =
        new LayerIndex(
            "a", 1, boxes, key -> LayerFeature.point("a", key, boxes[key], bytes[key]), 200);
    return new IndexServer(name -> index);
  }

  private List<Integer> cachedAfter(Replacement replacement, Server row, long room, int... visits) {
    ClientCache engine = new ProactiveCache(row, Form.FULL, replacement, room, 1000, motion);
    List<LayerFeature> seen = new ArrayList<>();
    for (int x : visits) {
      motion.report(1, 0);
      motion.observe(Box.point(x, 0), 0);
      seen.addAll(engine.ask(LayerQuery.window("a", x, 0, x, 0), early -> {}).features());
    }
    return seen.stream().filter(engine::holds).map(LayerFeature::key).distinct().sorted().toList();
  }

  @ParameterizedTest
  @CsvSource({"GRD3, 0, 2, 4", "LRU, 1, 2, 4", "FAR, 1, 2, 4"})
  void grd3KeepsWhatServedOftenThoughNotLately(Replacement replacement, int a, int b, int c) {
    Server row = row(1000, 1000, 1000, 1000, 1000);
    assertThat(cachedAfter(replacement, row, 3500, 0, 0, 0, 0, 1, 4, 2)).containsExactly(a, b, c);
  }

  @Test
  void farGivesUpWhatIsBehindBeforeWhatIsFurtherAhead() {
    Server row = row(1000, 1000, 1000, 1000, 1000);
    assertThat(cachedAfter(Replacement.FAR, row, 2500, 4, 0, 1)).containsExactly(1, 4);
  }

  @Test
  void grd3KeepsOneLargeItemThatIsWorthMoreThanAllOthers() {
    Server row = row(9000, 500, 400);
    assertThat(cachedAfter(Replacement.GRD3, row, 9800, 0, 1, 2)).containsExactly(0, 2);
    assertThat(cachedAfter(Replacement.LRU, row, 9800, 0, 1, 2)).containsExactly(1, 2);
  }

  @Test
  void aFeatureLargerThanTheCachePushesNothingOut() {
    assertThat(cachedAfter(Replacement.GRD3, row(500, 9000), 1000, 0, 1)).containsExactly(0);
  }

  @Test
  void eachLevelSendsMoreOfANodeUpToItsFullForm() {
    Server row = row(new int[128]);
    LayerQuery query = LayerQuery.window("a", 5, 0, 5, 0);
    List<Server.Holding> none = Server.Fetch.whole(query).holdings();
    List<Integer> splits =
        IntStream.of(0, 1, 2, IndexEntry.SLOTS)
            .mapToObj(level -> new Server.Resume(query, none, Traversal.roots(query), 0, level))
            .map(
                request -> row.answer(request, new LinkMeter()).deliveries().get(0).splits().size())
            .toList();
    assertThat(splits).isSorted().doesNotHaveDuplicates().endsWith(127);
    assertThat(splits.get(0)).isLessThan(11);
  }

  @Test
  void theLevelFollowsChangesOfTheFalseMissRateBeyondTheSensitivity() {
    AdaptiveLevel level = new AdaptiveLevel(Form.ADAPTIVE);
    List<Integer> levels = new ArrayList<>();
    for (int missed : new int[] {10, 11, 20, 30, 29, 10, 5, 1, 0}) {
      IntStream.range(0, AdaptiveLevel.PERIOD).forEach(query -> level.record(100, missed));
      levels.add(level.level());
    }
    assertThat(levels).containsExactly(1, 1, 2, 3, 3, 2, 1, 0, 0);
  }
}
