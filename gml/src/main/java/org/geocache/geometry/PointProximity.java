package org.geocache.geometry;

import org.locationtech.jts.geom.Location;

/** What {@link Proximity} computes, where the first shape is one vertex. It needs only one tree. */
final class PointProximity {
  private PointProximity() {}

  /** Whether a point that lies in a shape's box lies in or on the shape. */
  static boolean meets(Shape point, Shape shape) {
    if (shape.vertices() == 1 || shape.isRectangle() || isInArea(point, shape)) {
      return true;
    }
    return !shape.isAreal() && isOnFacet(point, shape);
  }

  static double distance(Shape point, Shape shape) {
    return distance(point, shape, Double.POSITIVE_INFINITY, 0);
  }

  static boolean within(Shape point, Shape shape, double limit) {
    return distance(point, shape, limit, limit) <= limit;
  }

  /** The distance; or any value over the limit if it is so, or at most enough if it is so. */
  private static double distance(Shape point, Shape shape, double limit, double enough) {
    if (shape.vertices() == 1) {
      return Proximity.toSegment(point.xy, 0, shape.xy, 0, 0);
    }
    double toBox =
        FacetPairs.length(
            FacetPairs.gap(point.minX, point.minX, shape.minX, shape.maxX),
            FacetPairs.gap(point.minY, point.minY, shape.minY, shape.maxY));
    double slack = Proximity.slack(point, shape);
    if (shape.isRectangle() || toBox > limit + slack) {
      return toBox;
    }
    if (toBox == 0 && isInArea(point, shape)) {
      return 0;
    }
    // The search starts just above the limit, so that a distance equal to it is still found.
    double least = least(shape.facets(), 1, point.xy, Math.nextUp(limit + slack), slack, enough);
    return least > enough && least <= slack && isOnFacet(point, shape) ? 0 : least;
  }

  private static boolean isInArea(Shape point, Shape shape) {
    return shape.locate(point.minX, point.minY) != Location.EXTERIOR;
  }

  private static boolean isOnFacet(Shape point, Shape shape) {
    double x = point.minX;
    double y = point.minY;
    return shape
        .facets()
        .search(x, y, x, y, (i, iEnd) -> Proximity.side(shape.xy, i, iEnd, point.xy, 0) == 0);
  }

  /** The least of a bound and the distances to the segments under a node, nearer child first. */
  private static double least(
      Facets facets, int node, double[] point, double bound, double slack, double enough) {
    if (node >= facets.firstLeaf) {
      return leastInRun(facets, node, point, bound);
    }
    double toLeft = squaredGap(facets.boxes, 2 * node, point[0], point[1]);
    double toRight = squaredGap(facets.boxes, 2 * node + 1, point[0], point[1]);
    int nearer = toRight < toLeft ? 2 * node + 1 : 2 * node;
    double best = bound;
    if ((toRight < toLeft ? toRight : toLeft) <= (best + slack) * (best + slack)) {
      best = least(facets, nearer, point, best, slack, enough);
    }
    if (best > enough && (toRight < toLeft ? toLeft : toRight) <= (best + slack) * (best + slack)) {
      boolean isPadding = facets.span(nearer ^ 1) < 0;
      best = isPadding ? best : least(facets, nearer ^ 1, point, best, slack, enough);
    }
    return best;
  }

  private static double squaredGap(double[] boxes, int node, double x, double y) {
    double west = boxes[4 * node] - x;
    double south = boxes[4 * node + 1] - y;
    double east = x - boxes[4 * node + 2];
    double north = y - boxes[4 * node + 3];
    double dx = west > 0 ? west : east > 0 ? east : 0;
    double dy = south > 0 ? south : north > 0 ? north : 0;
    return dx * dx + dy * dy;
  }

  private static double leastInRun(Facets facets, int leaf, double[] point, double bound) {
    double best = bound;
    int last = facets.last(leaf);
    int i = facets.first(leaf);
    do {
      double distance = Proximity.toSegment(point, 0, facets.xy, i, i < last ? i + 2 : i);
      best = distance < best ? distance : best;
      i += 2;
    } while (i < last);
    return best;
  }
}
