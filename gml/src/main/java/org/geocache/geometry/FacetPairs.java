package org.geocache.geometry;

import org.geocache.Cancellation;

/** Walks two trees of {@link Facets} together, and visits the pairs of segments that are close. */
abstract class FacetPairs {
  private final Facets a;
  private final Facets b;
  private final Cancellation cancellation;

  /** Pairs whose boxes are further apart are passed over. A visit may lower it. */
  double reach;

  FacetPairs(Facets a, Facets b, double reach, Cancellation cancellation) {
    this.cancellation = cancellation;
    this.a = a;
    this.b = b;
    this.reach = reach;
  }

  /** Sees the segment from p[i] to p[iEnd] and that from q[j] to q[jEnd]; true stops the walk. */
  abstract boolean visit(double[] p, int i, int iEnd, double[] q, int j, int jEnd);

  /** Whether a visit stopped the walk. */
  final boolean walk() {
    return walk(1, 1, gap(1, 1));
  }

  private boolean walk(int m, int n, double gap) {
    if (gap > reach) {
      return false;
    }
    boolean leafA = m >= a.firstLeaf;
    boolean leafB = n >= b.firstLeaf;
    if (leafA && leafB) {
      cancellation.check();
      return visitRuns(m, n);
    }
    boolean splitA = leafB || (!leafA && a.span(m) > b.span(n));
    int m1 = splitA ? 2 * m : m;
    int n1 = splitA ? n : 2 * n;
    int m2 = splitA ? m1 + 1 : m;
    int n2 = splitA ? n : n1 + 1;
    double gap1 = gap(m1, n1);
    double gap2 = gap(m2, n2);
    return gap1 <= gap2
        ? walk(m1, n1, gap1) || walk(m2, n2, gap2)
        : walk(m2, n2, gap2) || walk(m1, n1, gap1);
  }

  private double gap(int m, int n) {
    double[] p = a.boxes;
    double[] q = b.boxes;
    return length(
        gap(p[4 * m], p[4 * m + 2], q[4 * n], q[4 * n + 2]),
        gap(p[4 * m + 1], p[4 * m + 3], q[4 * n + 1], q[4 * n + 3]));
  }

  /** The gap between two intervals. */
  static double gap(double low1, double high1, double low2, double high2) {
    return low2 > high1 ? low2 - high1 : low1 > high2 ? low1 - high2 : 0;
  }

  static double length(double dx, double dy) {
    return dx == 0 ? dy : dy == 0 ? dx : Math.sqrt(dx * dx + dy * dy);
  }

  private boolean visitRuns(int m, int n) {
    double[] p = a.xy;
    double[] q = b.xy;
    int lastI = a.last(m);
    int firstJ = b.first(n);
    int lastJ = b.last(n);
    int i = a.first(m);
    do {
      int iEnd = i < lastI ? i + 2 : i;
      double minX = p[i] < p[iEnd] ? p[i] : p[iEnd];
      double maxX = p[i] < p[iEnd] ? p[iEnd] : p[i];
      double minY = p[i + 1] < p[iEnd + 1] ? p[i + 1] : p[iEnd + 1];
      double maxY = p[i + 1] < p[iEnd + 1] ? p[iEnd + 1] : p[i + 1];
      if (!outside(minX, maxX, b.boxes[4 * n], b.boxes[4 * n + 2])
          && !outside(minY, maxY, b.boxes[4 * n + 1], b.boxes[4 * n + 3])) {
        int j = firstJ;
        do {
          int jEnd = j < lastJ ? j + 2 : j;
          if (!outside(minX, maxX, q[j], q[jEnd])
              && !outside(minY, maxY, q[j + 1], q[jEnd + 1])
              && visit(p, i, iEnd, q, j, jEnd)) {
            return true;
          }
          j += 2;
        } while (j < lastJ);
      }
      i += 2;
    } while (i < lastI);
    return false;
  }

  /** Whether both values are out of reach of an interval, on the same side. */
  private boolean outside(double low, double high, double u, double v) {
    return (u - high > reach && v - high > reach) || (low - u > reach && low - v > reach);
  }
}
