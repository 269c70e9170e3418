package org.geocache.crs.projection;

import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.signum;
import static java.lang.Math.sin;

/** Parallels are arcs about one point, at their true lengths and distances. */
final class Bonne implements Projection {
  private final Ellipsoid ellipsoid;
  private final KruegerSeries meridian;
  private final double originRadius;
  private final double equatorRadius;

  Bonne(Ellipsoid on, double parallel) {
    ellipsoid = on;
    meridian = new KruegerSeries(on);
    originRadius = on.parallel(parallel) / sin(parallel);
    equatorRadius = originRadius + meridian.arc(parallel);
  }

  @Override
  public void forward(double[] position) {
    double radius = equatorRadius - meridian.arc(position[1]);
    double angle = ellipsoid.parallel(position[1]) * position[0] / radius;
    position[0] = radius * sin(angle);
    position[1] = originRadius - radius * cos(angle);
  }

  @Override
  public void inverse(double[] position) {
    double sign = signum(equatorRadius);
    double x = sign * position[0];
    double y = sign * (originRadius - position[1]);
    double radius = sign * hypot(x, y);
    position[1] = meridian.latitudeOfArc(equatorRadius - radius);
    position[0] = radius * atan2(x, y) / ellipsoid.parallel(position[1]);
  }
}
