package org.geocache.geometry;

import static org.geocache.geometry.Proximity.same;
import static org.geocache.geometry.Proximity.side;

/** Exact facts about segments, each of which is named by the offset of its start in an array. */
final class Segments {
  // The bits of a contact: which ends of the segments p and q lie on the other, or that they cross.
  static final int P_START = 1;
  static final int P_END = 2;
  static final int Q_START = 4;
  static final int Q_END = 8;
  static final int CROSSING = 16;

  /** Beyond this, the products that decide an orientation may overflow. */
  static final double MAX_MAGNITUDE = 1e100;

  private Segments() {}

  /** How two segments meet; 0 if they do not, or if one has no length. */
  static int contact(double[] p, int i, double[] q, int j) {
    if (same(p, i, p, i + 2) || same(q, j, q, j + 2)) {
      return 0;
    }
    int qStart = side(p, i, i + 2, q, j);
    int qEnd = side(p, i, i + 2, q, j + 2);
    if (qStart * qEnd > 0) {
      return 0;
    }
    int pStart = side(q, j, j + 2, p, i);
    int pEnd = side(q, j, j + 2, p, i + 2);
    if (pStart * pEnd > 0) {
      return 0;
    }
    if (qStart * qEnd * pStart * pEnd != 0) {
      return CROSSING;
    }
    return (pStart == 0 && isInBox(p, i, q, j) ? P_START : 0)
        | (pEnd == 0 && isInBox(p, i + 2, q, j) ? P_END : 0)
        | (qStart == 0 && isInBox(q, j, p, i) ? Q_START : 0)
        | (qEnd == 0 && isInBox(q, j + 2, p, i) ? Q_END : 0);
  }

  /** Whether a contact that is no crossing has a length. */
  static boolean isOverlap(int contact, double[] p, int i, double[] q, int j) {
    int ends = Integer.bitCount(contact);
    if (ends != 2) {
      return ends > 2;
    }
    if (contact == (P_START | P_END) || contact == (Q_START | Q_END)) {
      return true;
    }
    return !same(p, (contact & P_START) != 0 ? i : i + 2, q, (contact & Q_START) != 0 ? j : j + 2);
  }

  /** Whether the segment at j is the next with a length after that at i, in the same part. */
  static boolean follows(Facets facets, int i, int j) {
    return j == i + 2 || (isOnePoint(facets.xy, i + 2, j) && facets.partOf(i) == facets.partOf(j));
  }

  /** Whether all vertices from first to last are the same. */
  static boolean isOnePoint(double[] xy, int first, int last) {
    for (int i = first + 2; i <= last; i += 2) {
      if (!same(xy, first, xy, i)) {
        return false;
      }
    }
    return true;
  }

  /** 1 if a simple ring runs anticlockwise, and -1 if clockwise: its turn at its eastern end. */
  static int turnOfRing(double[] xy, int first, int last) {
    int tip = easternmost(xy, first, last);
    int before = tip;
    int after = tip;
    for (int i = first; i < last && same(xy, before, xy, tip); i += 2) {
      before = (before == first ? last : before) - 2;
    }
    for (int i = first; i < last && same(xy, after, xy, tip); i += 2) {
      after = (after == last ? first : after) + 2;
    }
    return side(xy, before, tip, xy, after);
  }

  /** The first vertex with the greatest x, and among those the greatest y. */
  static int easternmost(double[] xy, int first, int last) {
    int tip = first;
    for (int i = first + 2; i <= last; i += 2) {
      if (xy[i] > xy[tip] || (xy[i] == xy[tip] && xy[i + 1] > xy[tip + 1])) {
        tip = i;
      }
    }
    return tip;
  }

  private static boolean isInBox(double[] vertices, int k, double[] segment, int i) {
    return isBetween(vertices[k], segment[i], segment[i + 2])
        && isBetween(vertices[k + 1], segment[i + 1], segment[i + 3]);
  }

  static boolean isBetween(double value, double u, double v) {
    return (u <= value && value <= v) || (v <= value && value <= u);
  }
}
