package org.geocache.geometry;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** A stable sort of ints by a comparator, which the JDK has only for objects. */
final class IndexSort {
  private static final int MAX_INSERTION = 12;

  private IndexSort() {}

  static void sort(int[] items, int from, int to, IntBinaryOperator order) {
    if (to - from <= MAX_INSERTION) {
      for (int i = from + 1; i < to; i++) {
        int item = items[i];
        int at = i;
        for (; at > from && order.applyAsInt(items[at - 1], item) > 0; at--) {
          items[at] = items[at - 1];
        }
        items[at] = item;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(items, from, middle, order);
    sort(items, middle, to, order);
    int[] left = Arrays.copyOfRange(items, from, middle);
    for (int i = 0, j = middle, at = from; i < left.length; at++) {
      items[at] = j < to && order.applyAsInt(left[i], items[j]) > 0 ? items[j++] : left[i++];
    }
  }
}
