package org.geocache.crs.projection;

import static java.lang.Math.sin;
import static java.lang.Math.tan;

/** A plane at the height of a city. */
final class ColombiaUrban extends IteratedProjection {
  private final double height;

  ColombiaUrban(Ellipsoid on, double origin, double height) {
    super(on, origin);
    this.height = height;
  }

  @Override
  public void forward(double[] position) {
    double normal = ellipsoid.normal(sin(origin));
    double meridional = ellipsoid.meridional(sin(origin));
    double length = ellipsoid.parallel(position[1]) * position[0];
    double rise = tan(origin) * length * length / (2 * normal);
    double lift = 1 + height / ellipsoid.meridional(sin((origin + position[1]) / 2));
    position[0] = (1 + height / normal) * length;
    position[1] = lift * (meridional * (position[1] - origin) + rise);
  }
}
