package org.geocache.mobile.rtree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The R*-tree's split (Beckmann et al., 1990): of the cuts of the items sorted along an axis, take
 * the axis with the least total margin, and on it the cut with the least overlap, then volume.
 */
public record RStarSplit<T>(List<T> first, List<T> second) {
  /** The least share of a node's capacity that it holds, and of the items that a side gets. */
  static final double MINIMUM_FILL = 0.4;

  private record Cut<T>(List<T> order, int at, double overlap, double volume, double margin) {
    boolean beats(Cut<T> other) {
      if (overlap != other.overlap) {
        return overlap < other.overlap;
      }
      return volume != other.volume ? volume < other.volume : margin < other.margin;
    }
  }

  /** Splits two or more items. */
  public static <T extends Bounded> RStarSplit<T> of(List<T> items) {
    List<Cut<T>> chosen = List.of();
    double leastMargin = 0;
    for (int i = 0; i < items.get(0).box().dimensions(); i++) {
      int axis = i;
      List<Cut<T>> cuts = new ArrayList<>();
      addCuts(items, Comparator.comparingDouble(item -> item.box().low(axis)), cuts);
      addCuts(items, Comparator.comparingDouble(item -> item.box().high(axis)), cuts);
      double margin = 0;
      for (Cut<T> cut : cuts) {
        margin += cut.margin;
      }
      if (axis == 0 || margin < leastMargin) {
        chosen = cuts;
        leastMargin = margin;
      }
    }
    Cut<T> best = chosen.get(0);
    for (Cut<T> cut : chosen) {
      if (cut.beats(best)) {
        best = cut;
      }
    }
    return new RStarSplit<>(
        new ArrayList<>(best.order.subList(0, best.at)),
        new ArrayList<>(best.order.subList(best.at, items.size())));
  }

  private static <T extends Bounded> void addCuts(
      List<T> items, Comparator<T> along, List<Cut<T>> cuts) {
    List<T> order = new ArrayList<>(items);
    order.sort(along);
    int count = order.size();
    int least = Math.max(1, (int) (count * MINIMUM_FILL));
    Box[] tails = new Box[count];
    tails[count - 1] = order.get(count - 1).box();
    for (int i = count - 2; i >= least; i--) {
      tails[i] = tails[i + 1].union(order.get(i).box());
    }
    Box head = Bounded.around(order.subList(0, least));
    for (int at = least; at <= count - least; at++) {
      Box tail = tails[at];
      cuts.add(
          new Cut<>(
              order,
              at,
              head.overlap(tail),
              head.volume() + tail.volume(),
              head.margin() + tail.margin()));
      head = head.union(order.get(at).box());
    }
  }
}
