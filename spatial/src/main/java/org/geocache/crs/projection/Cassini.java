package org.geocache.crs.projection;

import static java.lang.Math.asin;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

/** Cassini-Soldner, by the series that surveys have always used. */
final class Cassini extends IteratedProjection {
  private final KruegerSeries meridian;
  private final double originArc;
  private final boolean hyperbolic;

  Cassini(Ellipsoid on, double origin, boolean hyperbolic) {
    super(on, origin);
    meridian = new KruegerSeries(on);
    originArc = meridian.arc(origin);
    this.hyperbolic = hyperbolic;
  }

  @Override
  public void forward(double[] position) {
    double sine = sin(position[1]);
    double cosine = cos(position[1]);
    double normal = ellipsoid.normal(sine);
    if (ellipsoid.e2() == 0) {
      position[1] = normal * (atan2(sine, cosine * cos(position[0])) - origin);
      position[0] = normal * asin(cosine * sin(position[0]));
      return;
    }
    double a = position[0] * cosine;
    double t = pow(sine / cosine, 2);
    double c = ellipsoid.e2() * cosine * cosine / (1 - ellipsoid.e2());
    double rise = normal * sine / cosine * a * a * (0.5 + (5 - t + 6 * c) * a * a / 24);
    double y = meridian.arc(position[1]) - originArc + rise;
    position[0] = normal * a * (1 - t * a * a * (1 / 6.0 + (8 - t + 8 * c) * a * a / 120));
    position[1] = hyperbolic ? y - y * y * y / (6 * normal * ellipsoid.meridional(sine)) : y;
  }
}
