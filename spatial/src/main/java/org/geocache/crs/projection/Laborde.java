package org.geocache.crs.projection;

import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.sin;

/** Madagascar's oblique Mercator: a transverse one of Gauss's sphere, bent by a cubic. */
final class Laborde extends IteratedProjection {
  private final ConformalSphere sphere;
  private final double radius;
  private final double bendReal;
  private final double bendImaginary;

  Laborde(Ellipsoid on, double origin, double azimuth, double scale) {
    super(on, origin);
    sphere = ConformalSphere.gauss(on, origin);
    radius = scale * sphere.radius();
    bendReal = (1 - cos(2 * azimuth)) / 12;
    bendImaginary = sin(2 * azimuth) / 12;
  }

  @Override
  public void forward(double[] position) {
    sphere.onto(position);
    double front = cos(position[1]) * cos(position[0]);
    double up = sin(position[1]);
    double north = atan2(up, front) - sphere.origin();
    double east = Ellipsoid.asinh(cos(position[1]) * sin(position[0]) / hypot(front, up));
    double cubeReal = north * (north * north - 3 * east * east);
    double cubeImaginary = east * (3 * north * north - east * east);
    position[0] = radius * (east + bendReal * cubeImaginary + bendImaginary * cubeReal);
    position[1] = radius * (north + bendReal * cubeReal - bendImaginary * cubeImaginary);
  }
}
