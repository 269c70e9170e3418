package org.geocache.crs.projection;

import static java.lang.Math.sin;
import static java.lang.Math.tan;

/** An azimuthal equidistant projection, simplified for a small island. */
final class Guam extends IteratedProjection {
  private final KruegerSeries meridian;

  Guam(Ellipsoid on, double origin) {
    super(on, origin);
    meridian = new KruegerSeries(on);
  }

  @Override
  public void forward(double[] position) {
    double x = ellipsoid.parallel(position[1]) * position[0];
    double rise = x * x * tan(position[1]) / (2 * ellipsoid.normal(sin(position[1])));
    position[0] = x;
    position[1] = meridian.arc(position[1]) - meridian.arc(origin) + rise;
  }
}
