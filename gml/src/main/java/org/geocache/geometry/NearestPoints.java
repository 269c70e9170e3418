package org.geocache.geometry;

import org.geocache.Cancellation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Finds where the points, lines and rings of two shapes come nearest to each other. */
public final class NearestPoints extends FacetPairs {
  private Coordinate[] nearest = {};

  private NearestPoints(Shape a, Shape b, Cancellation cancellation) {
    super(a.facets(), b.facets(), Double.MAX_VALUE, cancellation);
  }

  /** The point of a and the point of b. Neither shape may be empty. */
  public static Coordinate[] of(Shape a, Shape b, Cancellation cancellation) {
    NearestPoints search = new NearestPoints(a, b, cancellation);
    search.walk();
    return search.nearest;
  }

  @Override
  boolean visit(double[] p, int i, int iEnd, double[] q, int j, int jEnd) {
    LineSegment first = new LineSegment(p[i], p[i + 1], p[iEnd], p[iEnd + 1]);
    LineSegment second = new LineSegment(q[j], q[j + 1], q[jEnd], q[jEnd + 1]);
    double distance = first.distance(second);
    if (distance < reach) {
      reach = distance;
      nearest = first.closestPoints(second);
    }
    return distance == 0;
  }
}
