package org.geocache.crs.projection;

import static java.lang.Math.pow;
import static java.lang.Math.sin;

/** The American polyconic projection. */
final class Polyconic extends IteratedProjection {
  private final KruegerSeries meridian;
  private final double originArc;

  Polyconic(Ellipsoid on, double origin) {
    super(on, origin);
    meridian = new KruegerSeries(on);
    originArc = meridian.arc(origin);
  }

  @Override
  public void forward(double[] position) {
    double length = ellipsoid.parallel(position[1]) * position[0];
    double angle = position[0] * sin(position[1]);
    double rise = angle == 0 ? 0 : 2 * length * pow(sin(angle / 2), 2) / angle;
    position[0] = angle == 0 ? length : length * sin(angle) / angle;
    position[1] = meridian.arc(position[1]) - originArc + rise;
  }
}
