package org.geocache.warehouse.index;

import java.util.Arrays;

/**
 * A binary heap of longs by their keys, with no object for an entry. Equal keys come by rising
 * value.
 */
final class EntryHeap {
  private double[] keys = new double[64];
  private long[] values = new long[64];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  double leastKey() {
    return keys[0];
  }

  void add(double key, long value) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    int at = size++;
    while (at > 0 && precedes(key, value, (at - 1) / 2)) {
      int parent = (at - 1) / 2;
      put(at, keys[parent], values[parent]);
      at = parent;
    }
    put(at, key, value);
  }

  long remove() {
    long least = values[0];
    double key = keys[--size];
    long value = values[size];
    int at = 0;
    for (int child = 1; child < size; at = child, child = 2 * at + 1) {
      child += child + 1 < size && precedes(keys[child + 1], values[child + 1], child) ? 1 : 0;
      if (precedes(key, value, child)) {
        break;
      }
      put(at, keys[child], values[child]);
    }
    put(at, key, value);
    return least;
  }

  private boolean precedes(double key, long value, int at) {
    return key < keys[at] || (key == keys[at] && value < values[at]);
  }

  private void put(int at, double key, long value) {
    keys[at] = key;
    values[at] = value;
  }
}
