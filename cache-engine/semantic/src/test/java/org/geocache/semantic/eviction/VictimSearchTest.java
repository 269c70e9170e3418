package org.geocache.semantic.eviction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VictimSearchTest {
  @Test
  void itEqualsBruteForceWhenBytesAreShared() {
    Random random = new Random(11);
    for (int round = 0; round < 1_500; round++) {
      int regions = 1 + random.nextInt(10);
      double[] weights = random.ints(regions, 1, 40).sorted().asDoubleStream().toArray();
      Map<Integer, Long> lots = new HashMap<>();
      for (int i = 0; i < regions; i++) {
        lots.merge(1 << i, 1L + random.nextInt(30), Long::sum);
        lots.merge(
            1 << i | random.ints(2, 0, 1 << regions).reduce(-1, (a, b) -> a & b),
            (long) random.nextInt(90),
            Long::sum);
      }
      long needed = 1L + random.nextInt(60 * regions);
      double least = Double.POSITIVE_INFINITY;
      for (int set = 1; set < 1 << regions; set++) {
        least = Math.min(least, weight(set, weights, lots, needed));
      }
      int found = new VictimSearch(weights, lots, needed).run(Integer.MAX_VALUE);
      assertThat(weight(found, weights, lots, needed)).as("round %d", round).isEqualTo(least);
    }
  }

  @Test
  void withNoBudgetItIsGreedy() {
    double[] weights = {1, 2, 2.5};
    Map<Integer, Long> lots = Map.of(1, 10L, 2, 10L, 4, 20L);
    assertThat(new VictimSearch(weights, lots, 20).run(0)).isEqualTo(0b011);
    assertThat(new VictimSearch(weights, lots, 20).run(100)).isEqualTo(0b100);
  }

  /** The weight of a set, or infinity if it frees too little. */
  private static double weight(int set, double[] weights, Map<Integer, Long> lots, long needed) {
    long freed =
        lots.entrySet().stream()
            .filter(lot -> (lot.getKey() & ~set) == 0)
            .mapToLong(Map.Entry::getValue)
            .sum();
    double weight = 0;
    for (int i = 0; i < weights.length; i++) {
      weight += (set >> i & 1) * weights[i];
    }
    return freed >= needed ? weight : Double.POSITIVE_INFINITY;
  }
}
