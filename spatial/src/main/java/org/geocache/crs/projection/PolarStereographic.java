package org.geocache.crs.projection;

import static java.lang.Math.abs;
import static java.lang.Math.atan2;
import static java.lang.Math.copySign;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

/** The stereographic projection about a pole. */
final class PolarStereographic implements Projection {
  private final Ellipsoid ellipsoid;
  private final double pole;
  private final double equatorRadius;
  private final double poleNorthing;

  /** The scale holds on a parallel, which may be the pole; the origin is on it or at the pole. */
  PolarStereographic(Ellipsoid on, double parallel, double scale, boolean originOnParallel) {
    ellipsoid = on;
    pole = copySign(1, parallel);
    // The formula has a limit at the pole, which the nearest double to a right angle reaches.
    double radius = scale * on.parallel(parallel);
    equatorRadius = radius * exp(on.isometric(abs(parallel)));
    poleNorthing = originOnParallel ? pole * radius : 0;
  }

  @Override
  public void forward(double[] position) {
    double radius = equatorRadius * exp(-ellipsoid.isometric(pole * position[1]));
    position[1] = poleNorthing - pole * radius * cos(position[0]);
    position[0] = radius * sin(position[0]);
  }

  @Override
  public void inverse(double[] position) {
    double x = position[0];
    double y = pole * (poleNorthing - position[1]);
    position[0] = x == 0 && y == 0 ? 0 : atan2(x, y);
    position[1] = pole * ellipsoid.fromIsometric(log(equatorRadius / sqrt(x * x + y * y)));
  }
}
