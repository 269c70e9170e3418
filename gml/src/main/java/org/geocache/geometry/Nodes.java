package org.geocache.geometry;

import java.util.Arrays;

/** Numbers the distinct points at which paths end or meet. */
final class Nodes {
  /** The node n is at xy[2n], xy[2n + 1]. The array is replaced as nodes are added. */
  double[] xy = new double[16];

  int count;

  /** An open hash table of node numbers plus one, at most half full. */
  private int[] slots = new int[16];

  /** The number of the node at a point, which is added if it is new. */
  int at(double x, double y) {
    int slot = slotOf(x, y);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    xy[2 * count] = x;
    xy[2 * count + 1] = y;
    slots[slot] = ++count;
    if (2 * count == xy.length) {
      xy = Arrays.copyOf(xy, 2 * xy.length);
      slots = new int[xy.length];
      for (int node = 0; node < count; node++) {
        slots[slotOf(xy[2 * node], xy[2 * node + 1])] = node + 1;
      }
    }
    return count - 1;
  }

  private int slotOf(double x, double y) {
    // Adding zero makes a negative zero hash as zero does.
    long hash = mix(mix(Double.doubleToRawLongBits(x + 0.0)) + Double.doubleToRawLongBits(y + 0.0));
    int mask = slots.length - 1;
    int slot = (int) (hash >>> 32) & mask;
    while (slots[slot] != 0 && (xy[2 * slots[slot] - 2] != x || xy[2 * slots[slot] - 1] != y)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private static long mix(long bits) {
    return (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
  }
}
