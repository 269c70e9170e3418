package org.geocache.crs.projection;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.copySign;
import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.min;

/** A projection whose inverse has no closed form, and is found by Newton's method. */
abstract class IteratedProjection implements Projection {
  private static final int MAX_STEPS = 50;
  private static final double NUDGE = 1e-7;
  private static final double MAX_STEP = 0.3;
  private static final double CLOSE_IN_METRES = 1e-7;

  final Ellipsoid ellipsoid;
  final double origin;

  IteratedProjection(Ellipsoid ellipsoid, double originLatitude) {
    this.ellipsoid = ellipsoid;
    origin = originLatitude;
  }

  @Override
  public final void inverse(double[] position) {
    double x = position[0];
    double y = position[1];
    double longitude = 0;
    double latitude = max(-1.5, min(1.5, origin));
    for (int step = 0; step < MAX_STEPS; step++) {
      image(longitude, latitude, position);
      double dx = x - position[0];
      double dy = y - position[1];
      if (abs(dx) + abs(dy) < CLOSE_IN_METRES) {
        position[0] = longitude;
        position[1] = latitude;
        return;
      }
      image(longitude + NUDGE, latitude, position);
      double xEast = position[0] - (x - dx);
      double yEast = position[1] - (y - dy);
      double towardsEquator = -copySign(1, latitude);
      image(longitude, latitude + towardsEquator * NUDGE, position);
      double xNorth = (position[0] - (x - dx)) * towardsEquator;
      double yNorth = (position[1] - (y - dy)) * towardsEquator;
      double determinant = (xEast * yNorth - xNorth * yEast) / NUDGE;
      double east = (dx * yNorth - dy * xNorth) / determinant;
      double north = (dy * xEast - dx * yEast) / determinant;
      double damping = min(1, MAX_STEP / hypot(east, north));
      longitude += damping * east;
      latitude = max(-PI / 2, min(PI / 2, latitude + damping * north));
    }
    position[0] = Double.NaN;
  }

  private void image(double longitude, double latitude, double[] position) {
    position[0] = longitude;
    position[1] = latitude;
    forward(position);
  }
}
