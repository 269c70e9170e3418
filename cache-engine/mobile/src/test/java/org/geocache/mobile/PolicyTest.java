package org.geocache.mobile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.geocache.mobile.Strategy.Form;
import org.geocache.mobile.Strategy.Placement;
import org.geocache.mobile.Strategy.Replacement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forms, the replacement schemes and the placement schemes, each on a case worked by hand. */
class PolicyTest {
  private final Motion motion = new Motion();

  /** Points at x = 0, 1, 2, … of these sizes. */
  private static Server row(int... bytes) {
    Box[] boxes =
        IntStream.range(0, bytes.length).mapToObj(x -> Box.point(x, 0)).toArray(Box[]::new);
    LayerIndex index =
        new LayerIndex("a", 1, boxes, key -> Feature.point("a", key, boxes[key], bytes[key]), 200);
    return new IndexServer(name -> index);
  }

  private List<Integer> cachedAfter(Replacement replacement, Server row, long room, int... visits) {
    Engine engine = Strategy.proactive(Form.FULL, replacement).engine(row, room, 1000, motion);
    List<Feature> seen = new ArrayList<>();
    for (int x : visits) {
      motion.report(1, 0);
      motion.observe(Box.point(x, 0), 0);
      seen.addAll(engine.ask(Query.window("a", x, 0, x, 0), early -> {}).features());
    }
    return seen.stream().filter(engine::holds).map(Feature::key).distinct().sorted().toList();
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
    Query query = Query.window("a", 5, 0, 5, 0);
    List<Server.Holding> none = Server.Fetch.whole(query).holdings();
    List<Integer> splits =
        IntStream.of(0, 1, 2, Entry.SLOTS)
            .mapToObj(level -> new Server.Resume(query, none, Walk.roots(query), 0, level))
            .map(request -> row.answer(request, new Meter()).deliveries().get(0).splits().size())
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

  /** Queries come every 10 s at this speed, so the next is ten times the speed away. */
  private Admission admission(Placement scheme, double speed, double unit) {
    for (int i = 0; i < 3; i++) {
      motion.observe(Box.point(speed * 10 * i, 0), 10_000L * i);
    }
    return new Admission(scheme, unit, motion);
  }

  @ParameterizedTest
  @CsvSource({
    "AD_HOC, 2, 1, 1, true",
    "SPATIAL, 2, 201, 1, true",
    "SPATIAL, 2, 200, 99, false",
    "SPATIAL, 0, 0, 99, true",
    "TEMPORAL, 2, 1, 11, true",
    "TEMPORAL, 2, 999, 10, false",
    "THRESHOLD, 2, 201, 11, true",
    "THRESHOLD, 2, 201, 10, false",
    "THRESHOLD, 2, 200, 11, false",
    "SQI, 2, 11, 11, true",
    "SQI, 2, 10, 11, false",
    "SQI, 2, 11, 10, false",
    "SQI, 0, 0, 11, true"
  })
  void placesByTheOverlapAndTheTimeToLive(
      Placement scheme, double speed, double radius, double timeToLive, boolean placed) {
    assertThat(admission(scheme, speed, 1).admits(radius, timeToLive)).isEqualTo(placed);
  }

  @Test
  void sqiDependsOnTheUnitOfLength() {
    assertThat(admission(Placement.SQI, 2, 1000).admits(9000, 99)).isFalse();
    assertThat(new Admission(Placement.SQI, 1, motion).admits(9000, 99)).isTrue();
  }

  @Test
  void boundRelaxesAfterDiscardingTooMuchAndTightensAfterTooLittle() {
    Admission bound = admission(Placement.BOUND, 2, 1);
    for (boolean placed : new boolean[] {false, true, false}) {
      for (int i = 0; i < Admission.EPOCH; i++) {
        assertThat(bound.admits(50, 99)).isEqualTo(placed);
      }
    }
  }
}
