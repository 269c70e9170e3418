package org.geocache.geometry;

import java.util.Arrays;
import org.geocache.Cancellation;

/** The nodes that lie on one shape's segments. A segment has its start, but not its end. */
final class Cuts {
  final Facets facets;
  private final Nodes nodes;

  /** While cuts are added: a segment's offset in the high half, and a node in the low. */
  private long[] added = new long[8];

  int count;

  /** Once sorted: for each cut, in order along the paths, its segment and its node. */
  int[] segments = {};

  int[] cutNodes = {};

  Cuts(Facets facets, Nodes nodes) {
    this.facets = facets;
    this.nodes = nodes;
  }

  void add(int segment, int node) {
    if (count == added.length) {
      added = Arrays.copyOf(added, 2 * count);
    }
    added[count++] = (long) segment << 32 | node;
  }

  /** Adds a crossing, which may have been rounded to the end of its segment. */
  void addRounded(int segment, int node) {
    int at = segment;
    if (Proximity.same(facets.xy, at + 2, nodes.xy, 2 * node)) {
      int last = facets.partEnd(facets.partOf(segment));
      while (at < last && Proximity.same(facets.xy, at + 2, nodes.xy, 2 * node)) {
        at += 2;
      }
    }
    add(at, node);
  }

  /** Puts the cuts in order, and drops those that repeat. */
  void sort(Cancellation cancellation) {
    Arrays.sort(added, 0, count);
    segments = new int[count];
    cutNodes = new int[count];
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (i == 0 || added[i] != added[i - 1]) {
        segments[distinct] = (int) (added[i] >>> 32);
        cutNodes[distinct++] = (int) added[i];
      }
    }
    count = distinct;
    for (int from = 0, to; from < count; from = to) {
      cancellation.check();
      int segment = segments[from];
      to = from + 1;
      while (to < count && segments[to] == segment) {
        to++;
      }
      if (to - from > 1) {
        IndexSort.sort(cutNodes, from, to, (m, n) -> compareAlong(segment, m, n));
      }
    }
  }

  /** The first cut on a segment at or after an offset; {@link #count} if there is none. */
  int firstFrom(int offset) {
    int low = 0;
    for (int high = count; low < high; ) {
      int middle = (low + high) >>> 1;
      if (segments[middle] < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** 0 if a segment runs more along x, and 1 if more along y. */
  int mainAxis(int segment) {
    double[] xy = facets.xy;
    double dx = Math.abs(xy[segment + 2] - xy[segment]);
    return dx >= Math.abs(xy[segment + 3] - xy[segment + 1]) ? 0 : 1;
  }

  private int compareAlong(int segment, int m, int n) {
    int axis = mainAxis(segment);
    if (nodes.xy[2 * m + axis] == nodes.xy[2 * n + axis]) {
      axis = 1 - axis;
    }
    boolean rises = facets.xy[segment + axis] <= facets.xy[segment + 2 + axis];
    return (nodes.xy[2 * m + axis] < nodes.xy[2 * n + axis]) == rises ? -1 : 1;
  }
}
