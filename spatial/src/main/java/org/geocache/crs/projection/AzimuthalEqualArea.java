package org.geocache.crs.projection;

import static java.lang.Math.PI;
import static java.lang.Math.asin;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

/** Lambert's azimuthal projection, by way of the sphere of the same area. */
final class AzimuthalEqualArea implements Projection {
  private final Ellipsoid ellipsoid;
  private final double poleQ;
  private final double radius;
  private final double origin;

  /** Makes the scale at the centre the same in all directions. */
  private final double stretch;

  AzimuthalEqualArea(Ellipsoid on, double latitude) {
    ellipsoid = on;
    poleQ = on.q(PI / 2);
    radius = on.authalicSphere().a();
    origin = authalic(latitude);
    stretch = cos(latitude) < 1e-6 ? 1 : on.parallel(latitude) / (radius * cos(origin));
  }

  private double authalic(double latitude) {
    return asin(Ellipsoid.clamped(ellipsoid.q(latitude) / poleQ));
  }

  @Override
  public void forward(double[] position) {
    double latitude = authalic(position[1]);
    double front = cos(latitude) * cos(position[0]);
    double factor = radius * sqrt(2 / (1 + sin(latitude) * sin(origin) + front * cos(origin)));
    position[0] = factor * stretch * cos(latitude) * sin(position[0]);
    position[1] = factor / stretch * (sin(latitude) * cos(origin) - front * sin(origin));
  }

  @Override
  public void inverse(double[] position) {
    double x = position[0] / (stretch * radius);
    double y = position[1] * stretch / radius;
    double square = x * x + y * y;
    double shrink = sqrt(1 - square / 4);
    double front = 1 - square / 2;
    position[0] = atan2(x * shrink, front);
    position[1] = atan2(y * shrink, hypot(front, x * shrink));
    ConformalSphere.tilt(position, -origin);
    position[1] = ellipsoid.fromQ(poleQ * sin(position[1]));
  }
}
