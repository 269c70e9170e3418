package org.geocache.geometry;

import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXY;

/**
 * The point at which two segments cross, with the bits that JTS gives it.
 *
 * <p>JTS rounds a result of twice the precision, at the price of some twenty objects. On a map,
 * segments are short beside their distance from the origin. So the step from a vertex to the
 * crossing is known in plain doubles far more finely than the sum can hold, and where both ends of
 * its error bound give the same sum, that is the answer.
 */
final class Crossing {
  /** Bounds the relative error of a few operations on doubles, and likewise on JTS's pairs. */
  private static final double ERROR = 1e-15;

  private static final double PAIR_ERROR = 1e-29;

  /** Below this, products may have lost bits by underflow. */
  private static final double MIN_DETERMINANT = 1e-200;

  double x;
  double y;

  /** Finds the point for two segments that cross between their ends. */
  void find(double[] p, int i, double[] q, int j) {
    if (!findInDoubles(p, i, q, j)) {
      LineIntersector intersector = new RobustLineIntersector();
      intersector.computeIntersection(
          vertex(p, i), vertex(p, i + 2), vertex(q, j), vertex(q, j + 2));
      x = intersector.getIntersection(0).x;
      y = intersector.getIntersection(0).y;
    }
  }

  private boolean findInDoubles(double[] p, int i, double[] q, int j) {
    double px = p[i + 2] - p[i];
    double py = p[i + 3] - p[i + 1];
    double qx = q[j + 2] - q[j];
    double qy = q[j + 3] - q[j + 1];
    double gapX = q[j] - p[i];
    double gapY = q[j + 1] - p[i + 1];
    double determinant = px * qy - py * qx;
    double share = (gapX * qy - gapY * qx) / determinant;
    double products =
        Math.abs(px * qy) + Math.abs(py * qx) + Math.abs(gapX * qy) + Math.abs(gapY * qx);
    double shareError = ERROR * (1 + products / Math.abs(determinant));
    double span = Math.abs(px) + Math.abs(py) + Math.abs(qx) + Math.abs(qy);
    double reach = Math.abs(p[i]) + Math.abs(p[i + 1]) + span;
    double errorOfJts = PAIR_ERROR * reach * reach * span / Math.abs(determinant);
    double errorX = shareError * Math.abs(px) + errorOfJts;
    double errorY = shareError * Math.abs(py) + errorOfJts;
    x = p[i] + (share * px - errorX);
    y = p[i + 1] + (share * py - errorY);
    return shareError < 0.01
        && Math.abs(determinant) > MIN_DETERMINANT
        && x == p[i] + (share * px + errorX)
        && y == p[i + 1] + (share * py + errorY);
  }

  private static Coordinate vertex(double[] xy, int i) {
    return new CoordinateXY(xy[i], xy[i + 1]);
  }
}
