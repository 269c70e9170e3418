package org.geocache.geometry;

import static org.locationtech.jts.algorithm.CGAlgorithmsDD.orientationIndex;

import org.geocache.Cancellation;
import org.locationtech.jts.geom.Location;

/**
 * Intersection and distance of two shapes that are not empty, as sets of points.
 *
 * <p>Intersection rests on JTS's robust orientation test alone. The distance is the least over all
 * pairs of segments, and pruning allows for rounding, so it does not depend on the order of the
 * operands, and {@link #within} always agrees with a comparison of {@link #distance}.
 */
final class Proximity {
  private Proximity() {}

  static boolean intersects(Shape a, Shape b, Cancellation cancellation) {
    if (!a.boxMeets(b)) {
      return false;
    }
    if (a.vertices() == 1 || b.vertices() == 1) {
      return a.vertices() == 1 ? PointProximity.meets(a, b) : PointProximity.meets(b, a);
    }
    return (b.isRectangle() && b.boxCovers(a))
        || (a.isRectangle() && a.boxCovers(b))
        || partsInside(a, b, 1, cancellation) > 0
        || partsInside(b, a, 1, cancellation) > 0
        || facetsMeet(a, b, cancellation);
  }

  /** Counts, up to {@code most}, the parts of a whose first vertex is in or on a polygon of b. */
  static int partsInside(Shape a, Shape b, int most, Cancellation cancellation) {
    if (!b.hasArea()) {
      return 0;
    }
    if (a.vertices() == 1) {
      return b.locate(a.xy[0], a.xy[1]) != Location.EXTERIOR ? 1 : 0;
    }
    int count = 0;
    for (int start : a.facets().partStarts) {
      cancellation.check();
      if (b.locate(a.xy[start], a.xy[start + 1]) != Location.EXTERIOR && ++count == most) {
        break;
      }
    }
    return count;
  }

  /** Whether a point, line or ring of one shape meets one of the other. */
  static boolean facetsMeet(Shape a, Shape b, Cancellation cancellation) {
    return new FacetContacts(a.facets(), b.facets(), cancellation) {
      @Override
      boolean visit(double[] p, int i, int iEnd, double[] q, int j, int jEnd) {
        // Their boxes meet, which settles the collinear case.
        return side(p, i, iEnd, q, j) * side(p, i, iEnd, q, jEnd) <= 0
            && side(q, j, jEnd, p, i) * side(q, j, jEnd, p, iEnd) <= 0;
      }
    }.walk();
  }

  /** The side of the line from p[i] to p[iEnd] on which q[j] lies: -1, 0 or 1. */
  static int side(double[] p, int i, int iEnd, double[] q, int j) {
    if (i == iEnd || same(p, i, q, j) || same(p, iEnd, q, j)) {
      return 0;
    }
    return orientationIndex(p[i], p[i + 1], p[iEnd], p[iEnd + 1], q[j], q[j + 1]);
  }

  static boolean same(double[] p, int i, double[] q, int j) {
    return p[i] == q[j] && p[i + 1] == q[j + 1];
  }

  static double distance(Shape a, Shape b, Cancellation cancellation) {
    if (a.vertices() == 1 || b.vertices() == 1) {
      return a.vertices() == 1 ? PointProximity.distance(a, b) : PointProximity.distance(b, a);
    }
    return intersects(a, b, cancellation) ? 0 : least(a, b, Double.MAX_VALUE, 0, cancellation);
  }

  static boolean within(Shape a, Shape b, double limit, Cancellation cancellation) {
    if (!(limit >= 0)) {
      return false;
    }
    if (a.vertices() == 1 || b.vertices() == 1) {
      return a.vertices() == 1
          ? PointProximity.within(a, b, limit)
          : PointProximity.within(b, a, limit);
    }
    double reach = Math.min(Double.MAX_VALUE, limit + slack(a, b));
    double boxGap =
        FacetPairs.length(
            FacetPairs.gap(a.minX, a.maxX, b.minX, b.maxX),
            FacetPairs.gap(a.minY, a.maxY, b.minY, b.maxY));
    return boxGap <= reach
        && (toSegment(a.xy, 0, b.xy, 0, 0) + slack(a, b) <= limit
            || least(a, b, reach, limit, cancellation) <= limit
            || intersects(a, b, cancellation));
  }

  static double slack(Shape a, Shape b) {
    return Shape.RELATIVE_ERROR * (a.magnitude() + b.magnitude());
  }

  /** The least distance of segments within reach, or the first that is at most {@code enough}. */
  private static double least(
      Shape a, Shape b, double reach, double enough, Cancellation cancellation) {
    double slack = slack(a, b);
    var search =
        new FacetPairs(a.facets(), b.facets(), reach, cancellation) {
          double best = Double.POSITIVE_INFINITY;

          @Override
          boolean visit(double[] p, int i, int iEnd, double[] q, int j, int jEnd) {
            offer(toSegment(p, i, q, j, jEnd));
            offer(toSegment(p, iEnd, q, j, jEnd));
            offer(toSegment(q, j, p, i, iEnd));
            offer(toSegment(q, jEnd, p, i, iEnd));
            return best <= enough;
          }

          private void offer(double distance) {
            if (distance < best) {
              best = distance;
              reach = Math.min(reach, distance + slack);
            }
          }
        };
    search.walk();
    return search.best;
  }

  /** The distance from the vertex p[i] to the segment from q[j] to q[jEnd]. */
  static double toSegment(double[] p, int i, double[] q, int j, int jEnd) {
    double px = p[i] - q[j];
    double py = p[i + 1] - q[j + 1];
    double dx = q[jEnd] - q[j];
    double dy = q[jEnd + 1] - q[j + 1];
    double along = px * dx + py * dy;
    if (along <= 0) {
      return Math.sqrt(px * px + py * py);
    }
    double squared = dx * dx + dy * dy;
    if (along >= squared) {
      px = p[i] - q[jEnd];
      py = p[i + 1] - q[jEnd + 1];
      return Math.sqrt(px * px + py * py);
    }
    // Along an axis the distance is a plain difference, which the division would round.
    if (dx == 0 || dy == 0) {
      return Math.abs(dx == 0 ? px : py);
    }
    return Math.abs(px * dy - py * dx) / Math.sqrt(squared);
  }
}
