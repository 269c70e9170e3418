package org.geocache.geometry;

import org.geocache.Cancellation;

/** Visits the pairs of segments whose boxes meet, in two trees of {@link Facets} or in one. */
abstract class FacetContacts {
  final Facets a;
  final Facets b;
  private final Cancellation cancellation;
  private boolean self;

  FacetContacts(Facets a, Facets b, Cancellation cancellation) {
    this.a = a;
    this.b = b;
    this.cancellation = cancellation;
  }

  /** Sees the segment from p[i] to p[iEnd] and that from q[j] to q[jEnd]; true stops the walk. */
  abstract boolean visit(double[] p, int i, int iEnd, double[] q, int j, int jEnd);

  /** Pairs the segments of a with those of b, and tells whether a visit stopped the walk. */
  final boolean walk() {
    return walk(1, 1);
  }

  /**
   * Pairs the segments of a, which must also be b, with later ones. It leaves out two that only
   * follow each other, and may leave out those that miss the box of {@code window}.
   */
  final boolean walkSelf(Facets window) {
    self = true;
    return walkSelf(1, window.boxes);
  }

  private boolean walkSelf(int node, double[] window) {
    if (!meet(a.boxes, node, window, 1)) {
      return false;
    }
    if (node >= a.firstLeaf) {
      return visitOwnRun(node);
    }
    return walkSelf(2 * node, window)
        || walkSelf(2 * node + 1, window)
        || walk(2 * node, 2 * node + 1);
  }

  private boolean walk(int m, int n) {
    if (!meet(a.boxes, m, b.boxes, n)) {
      return false;
    }
    boolean leafA = m >= a.firstLeaf;
    boolean leafB = n >= b.firstLeaf;
    if (leafA && leafB) {
      cancellation.check();
      return visitRuns(m, n);
    }
    boolean splitA = leafB || (!leafA && a.span(m) > b.span(n));
    return splitA ? walk(2 * m, n) || walk(2 * m + 1, n) : walk(m, 2 * n) || walk(m, 2 * n + 1);
  }

  private static boolean meet(double[] p, int m, double[] q, int n) {
    return p[4 * m] <= q[4 * n + 2]
        && q[4 * n] <= p[4 * m + 2]
        && p[4 * m + 1] <= q[4 * n + 3]
        && q[4 * n + 1] <= p[4 * m + 3];
  }

  private boolean visitRuns(int m, int n) {
    double[] p = a.xy;
    double west = b.boxes[4 * n];
    double south = b.boxes[4 * n + 1];
    double east = b.boxes[4 * n + 2];
    double north = b.boxes[4 * n + 3];
    int last = a.last(m);
    int i = a.first(m);
    do {
      int iEnd = i < last ? i + 2 : i;
      if ((p[i] >= west || p[iEnd] >= west)
          && (p[i] <= east || p[iEnd] <= east)
          && (p[i + 1] >= south || p[iEnd + 1] >= south)
          && (p[i + 1] <= north || p[iEnd + 1] <= north)
          && visitRun(i, iEnd, b.first(n), b.last(n))) {
        return true;
      }
      i += 2;
    } while (i < last);
    return false;
  }

  private boolean visitOwnRun(int leaf) {
    int first = a.first(leaf);
    int last = a.last(leaf);
    if (isMonotone(a.xy, first, last) || isMonotone(a.xy, first + 1, last + 1)) {
      return false;
    }
    for (int i = first; i + 2 < last; i += 2) {
      if (visitRun(i, i + 2, i + 2, last)) {
        return true;
      }
    }
    return false;
  }

  /** Whether every second value from first to last is greater than the one before, or less. */
  private static boolean isMonotone(double[] xy, int first, int last) {
    boolean rises = xy[first] < xy[last];
    for (int i = first; i < last; i += 2) {
      if (rises ? xy[i] >= xy[i + 2] : xy[i] <= xy[i + 2]) {
        return false;
      }
    }
    return true;
  }

  private boolean visitRun(int i, int iEnd, int first, int last) {
    double[] p = a.xy;
    double[] q = b.xy;
    double west = p[i] < p[iEnd] ? p[i] : p[iEnd];
    double east = p[i] < p[iEnd] ? p[iEnd] : p[i];
    double south = p[i + 1] < p[iEnd + 1] ? p[i + 1] : p[iEnd + 1];
    double north = p[i + 1] < p[iEnd + 1] ? p[iEnd + 1] : p[i + 1];
    int j = first;
    if (self && j == iEnd && j < last && movesOn(p, i)) {
      j += 2;
      if (j == last) {
        return false;
      }
    }
    do {
      int jEnd = j < last ? j + 2 : j;
      if ((q[j] >= west || q[jEnd] >= west)
          && (q[j] <= east || q[jEnd] <= east)
          && (q[j + 1] >= south || q[jEnd + 1] >= south)
          && (q[j + 1] <= north || q[jEnd + 1] <= north)
          && visit(p, i, iEnd, q, j, jEnd)) {
        return true;
      }
      j += 2;
    } while (j < last);
    return false;
  }

  /** Whether the segment after that at i keeps its sense along an axis, and so cannot fold back. */
  private static boolean movesOn(double[] p, int i) {
    return (p[i + 2] - p[i]) * (p[i + 4] - p[i + 2]) > 0
        || (p[i + 3] - p[i + 1]) * (p[i + 5] - p[i + 3]) > 0;
  }
}
