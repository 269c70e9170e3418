package org.geocache.geometry;

import static org.geocache.geometry.Proximity.same;
import static org.geocache.geometry.Proximity.side;

import org.geocache.Cancellation;

/** How two open line strings meet. It decides touches and crosses for most pairs in a network. */
final class LineContact extends FacetContacts {
  /** The dimension of what the interiors share. */
  enum Interiors {
    APART,
    POINTS,
    LINE,
    /** A crossing may lie on an end of a line; only noding can tell. */
    UNKNOWN
  }

  private boolean properCrossing;
  private boolean innerVertex;
  private boolean atEnd;

  private LineContact(Shape a, Shape b, Cancellation cancellation) {
    super(a.facets(), b.facets(), cancellation);
  }

  static Interiors of(Shape a, Shape b, Cancellation cancellation) {
    if (!a.isOpenLine() || !b.isOpenLine()) {
      return Interiors.UNKNOWN;
    }
    LineContact contact = new LineContact(a, b, cancellation);
    if (contact.walk()) {
      return Interiors.LINE;
    }
    if (contact.innerVertex || (contact.properCrossing && !contact.atEnd)) {
      return Interiors.POINTS;
    }
    return contact.properCrossing ? Interiors.UNKNOWN : Interiors.APART;
  }

  @Override
  boolean visit(double[] p, int i, int iEnd, double[] q, int j, int jEnd) {
    int sideJ = side(p, i, iEnd, q, j);
    int sideJEnd = side(p, i, iEnd, q, jEnd);
    int sideI = side(q, j, jEnd, p, i);
    int sideIEnd = side(q, j, jEnd, p, iEnd);
    if (sideJ * sideJEnd > 0 || sideI * sideIEnd > 0) {
      return false;
    }
    if (sideJ != 0 && sideJEnd != 0 && sideI != 0 && sideIEnd != 0) {
      properCrossing = true;
      return false;
    }
    boolean collinear = sideJ == 0 && sideJEnd == 0 && sideI == 0 && sideIEnd == 0;
    if (collinear && (overlap(p, i, iEnd, q, j, jEnd, 0) || overlap(p, i, iEnd, q, j, jEnd, 1))) {
      return true;
    }
    touch(sideJ, q, j, p, i, iEnd);
    touch(sideJEnd, q, jEnd, p, i, iEnd);
    touch(sideI, p, i, q, j, jEnd);
    touch(sideIEnd, p, iEnd, q, j, jEnd);
    return false;
  }

  private static boolean overlap(
      double[] p, int i, int iEnd, double[] q, int j, int jEnd, int axis) {
    return Math.max(Math.min(p[i + axis], p[iEnd + axis]), Math.min(q[j + axis], q[jEnd + axis]))
        < Math.min(Math.max(p[i + axis], p[iEnd + axis]), Math.max(q[j + axis], q[jEnd + axis]));
  }

  /** Notes the vertex own[k] if it lies on the other line's segment. */
  private void touch(int side, double[] own, int k, double[] other, int from, int to) {
    if (side == 0
        && Segments.isBetween(own[k], other[from], other[to])
        && Segments.isBetween(own[k + 1], other[from + 1], other[to + 1])) {
      boolean end = isEnd(own, own, k) || isEnd(other, own, k);
      atEnd |= end;
      innerVertex |= !end;
    }
  }

  private static boolean isEnd(double[] line, double[] vertices, int k) {
    return same(line, 0, vertices, k) || same(line, line.length - 2, vertices, k);
  }
}
