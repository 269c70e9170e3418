package org.geocache.mobile.placement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.geocache.mobile.model.CachePolicy.Placement;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.model.Usage;
import org.geocache.mobile.rtree.Box;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The placement schemes, each on a case worked by hand. */
class PlacementTest {
  private final Motion motion = new Motion();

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

  @Test
  void theCacheableCubeOfNeighboursHasTheSideTwoDOverRootN() {
    LayerQuery query = new LayerQuery.Nearest("a", Box.point(1, 1, 1), 3);
    Box cube =
        new Region(1, 1, query, Region.knownBy(query, 6), List.of(), 0, new Usage(1)).cacheable();
    assertThat(cube.high(2) - cube.low(2)).isStrictlyBetween(6.9282, 12 / Math.sqrt(3));
  }
}
