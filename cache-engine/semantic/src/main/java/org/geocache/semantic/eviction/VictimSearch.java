package org.geocache.semantic.eviction;

import java.util.Arrays;
import java.util.Map;

/**
 * Branch and bound for the set of regions of least total weight that frees enough bytes.
 *
 * <p>This is a knapsack whose sizes do not add up: a lot of bytes is freed only when every region
 * that holds it goes. The bound shares each lot equally among its undecided holders, which credits
 * any set with at least what it frees, and then fills the need fractionally. The search starts from
 * the greedy set, so it is never worse than that, however small its budget.
 */
final class VictimSearch {
  private final double[] weights;
  private final int[] holders;
  private final long[] bytes;
  private final long needed;
  private int best;
  private double bestWeight;
  private int nodesLeft;

  /**
   * Prepares a search over at most 31 regions.
   *
   * @param weights in the order in which the greedy choice takes the regions
   * @param lots the bytes that each set of regions, as bits, holds together and alone
   */
  VictimSearch(double[] weights, Map<Integer, Long> lots, long needed) {
    this.weights = weights;
    this.needed = needed;
    holders = new int[lots.size()];
    bytes = new long[lots.size()];
    int i = 0;
    for (Map.Entry<Integer, Long> lot : lots.entrySet()) {
      holders[i] = lot.getKey();
      bytes[i++] = lot.getValue();
    }
  }

  /** The best set found within the budget, as bits; 0 if no set frees enough. */
  int run(int nodeBudget) {
    for (int i = 0; i < weights.length && freedBy(best) < needed; i++) {
      best |= 1 << i;
      bestWeight += weights[i];
    }
    if (freedBy(best) < needed) {
      return 0;
    }
    nodesLeft = nodeBudget;
    branch(0, 0, 0);
    return best;
  }

  private long freedBy(int set) {
    long freed = 0;
    for (int i = 0; i < holders.length; i++) {
      freed += (holders[i] & ~set) == 0 ? bytes[i] : 0;
    }
    return freed;
  }

  private void branch(int evicted, int spared, double weight) {
    if (weight >= bestWeight || nodesLeft-- <= 0) {
      return;
    }
    double[] credits = new double[weights.length];
    long missing = needed;
    for (int i = 0; i < holders.length; i++) {
      int undecided = holders[i] & ~evicted;
      if (undecided == 0) {
        missing -= bytes[i];
      } else if ((undecided & spared) == 0) {
        double share = (double) bytes[i] / Integer.bitCount(undecided);
        for (int rest = undecided; rest != 0; rest &= rest - 1) {
          credits[Integer.numberOfTrailingZeros(rest)] += share;
        }
      }
    }
    if (missing <= 0) {
      best = evicted;
      bestWeight = weight;
      return;
    }
    int next = cheapest(credits);
    if (next >= 0
        && weight + fractionalWeight(Arrays.copyOf(credits, credits.length), missing)
            < bestWeight) {
      branch(evicted | 1 << next, spared, weight + weights[next]);
      branch(evicted, spared | 1 << next, weight);
    }
  }

  /** The region with the least weight for each byte credited, or -1. */
  private int cheapest(double[] credits) {
    int cheapest = -1;
    for (int i = 0; i < credits.length; i++) {
      if (credits[i] > 0
          && (cheapest < 0 || weights[i] * credits[cheapest] < weights[cheapest] * credits[i])) {
        cheapest = i;
      }
    }
    return cheapest;
  }

  private double fractionalWeight(double[] credits, long missing) {
    double weight = 0;
    // Half a byte less keeps rounding of the shares from ruling out a set that just suffices.
    double left = missing - 0.5;
    while (left > 0) {
      int next = cheapest(credits);
      if (next < 0) {
        return Double.POSITIVE_INFINITY;
      }
      weight += weights[next] * Math.min(1, left / credits[next]);
      left -= credits[next];
      credits[next] = 0;
    }
    return weight;
  }
}
