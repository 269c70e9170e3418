package org.geocache.geometry;

import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateXY;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;

/**
 * A polygon in space, measured by its outer ring.
 *
 * @param axis the long axis of its plan
 * @param width of its plan, across that axis
 * @param rise from its lowest vertex to its highest, in the units of the plan
 */
public record Face(Polygon polygon, LineSegment axis, double width, double rise) {
  private static final double METRES_A_DEGREE = 111_320;

  /** Coordinates are rounded, so a wall's plan is a sliver: up to these shares of its size. */
  private static final double MAX_WIDTH_OF_LENGTH = 1e-3;

  private static final double MAX_WIDTH_OF_RISE = 1e-2;

  /** Measures a polygon that is not empty. Beside {@code degrees}, heights are in metres. */
  public static Face of(Polygon polygon, boolean degrees) {
    CoordinateSequence ring = polygon.getExteriorRing().getCoordinateSequence();
    int from = farthest(ring, 0);
    int to = farthest(ring, from);
    LineSegment axis =
        new LineSegment(
            new CoordinateXY(ring.getX(from), ring.getY(from)),
            new CoordinateXY(ring.getX(to), ring.getY(to)));
    double dx = axis.p1.x - axis.p0.x;
    double dy = axis.p1.y - axis.p0.y;
    double left = 0;
    double right = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < ring.size(); i++) {
      double side = dx * (ring.getY(i) - axis.p0.y) - dy * (ring.getX(i) - axis.p0.x);
      left = Math.max(left, side);
      right = Math.min(right, side);
      double z = ring.getZ(i);
      low = z < low ? z : low;
      high = z > high ? z : high;
    }
    double width = left == right ? 0 : (left - right) / axis.getLength();
    double rise = high > low ? high - low : 0;
    return new Face(polygon, axis, width, degrees ? rise / METRES_A_DEGREE : rise);
  }

  /** Whether it is higher than its plan is wide, so that the plan says little of its soundness. */
  public boolean isSteep() {
    return rise > width;
  }

  /** Whether its plan is a line. */
  boolean isWall() {
    return isSteep() && width <= slack() && width <= MAX_WIDTH_OF_RISE * rise;
  }

  /** How far rounding may have put a wall from where it stands. */
  double slack() {
    return MAX_WIDTH_OF_LENGTH * axis.getLength();
  }

  private static int farthest(CoordinateSequence ring, int from) {
    int farthest = from;
    double most = 0;
    for (int i = 0; i < ring.size(); i++) {
      double dx = ring.getX(i) - ring.getX(from);
      double dy = ring.getY(i) - ring.getY(from);
      if (dx * dx + dy * dy > most) {
        most = dx * dx + dy * dy;
        farthest = i;
      }
    }
    return farthest;
  }
}
