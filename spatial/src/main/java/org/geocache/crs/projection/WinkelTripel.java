package org.geocache.crs.projection;

import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.sin;

/** The mean of Aitoff's projection and an equidistant cylindrical one. */
final class WinkelTripel extends IteratedProjection {
  private final double parallel;

  WinkelTripel(Ellipsoid on, double parallel) {
    super(on, 0);
    this.parallel = parallel;
  }

  @Override
  public void forward(double[] position) {
    double east = cos(position[1]) * sin(position[0] / 2);
    double sine = hypot(east, sin(position[1]));
    double stretch = sine == 0 ? 1 : atan2(sine, cos(position[1]) * cos(position[0] / 2)) / sine;
    position[0] = ellipsoid.a() * (position[0] * cos(parallel) / 2 + east * stretch);
    position[1] = ellipsoid.a() * (position[1] + sin(position[1]) * stretch) / 2;
  }
}
