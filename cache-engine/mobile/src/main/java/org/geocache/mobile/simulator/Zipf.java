package org.geocache.mobile.simulator;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Ranks from 0, of which rank i is drawn in proportion to {@code 1 / (i + 1)^skew}. */
final class Zipf {
  private final double[] cumulative;
  private final double mean;

  Zipf(int ranks, double skew) {
    cumulative = new double[ranks];
    double total = 0;
    double weighted = 0;
    for (int rank = 0; rank < ranks; rank++) {
      double weight = StrictMath.pow(rank + 1, -skew);
      total += weight;
      weighted += weight * rank;
      cumulative[rank] = total;
    }
    mean = weighted / total;
  }

  int draw(RandomGenerator random) {
    int found =
        Arrays.binarySearch(cumulative, random.nextDouble(cumulative[cumulative.length - 1]));
    return found >= 0 ? found : ~found;
  }

  double mean() {
    return mean;
  }
}
