package org.geocache.crs.projection;

import static java.lang.Math.abs;
import static java.lang.Math.asin;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.sin;
import static java.lang.Math.sinh;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;

/** Hotine's, of which the Swiss and Hungarian projections are the case of a line running east. */
final class ObliqueMercator implements Projection {
  private final ConformalSphere sphere;
  private final double radius;

  /** The azimuth at which the central line crosses the sphere's equator, and where it does. */
  private final double crossing;

  private final double crossingLongitude;
  private final double originAlong;
  private final double skew;

  ObliqueMercator(
      Ellipsoid on, double centre, double azimuth, double skew, double scale, boolean fromCentre) {
    sphere = ConformalSphere.gauss(on, centre);
    radius = scale * sphere.radius();
    this.skew = skew;
    double latitude = sphere.origin();
    crossing = asin(sin(azimuth) * cos(latitude));
    crossingLongitude = -atan2(sin(latitude) * sin(azimuth), abs(cos(azimuth)));
    originAlong = fromCentre ? radius * atan2(tan(latitude), abs(cos(azimuth))) : 0;
  }

  @Override
  public void forward(double[] position) {
    sphere.onto(position);
    double longitude = position[0] - crossingLongitude;
    double east = cos(position[1]) * sin(longitude);
    double up = sin(position[1]);
    double front = cos(position[1]) * cos(longitude);
    double ahead = up * cos(crossing) + east * sin(crossing);
    double right = east * cos(crossing) - up * sin(crossing);
    double along = radius * atan2(ahead, front) - originAlong;
    double across = radius * Ellipsoid.asinh(right / sqrt(front * front + ahead * ahead));
    position[0] = across * cos(skew) + along * sin(skew);
    position[1] = along * cos(skew) - across * sin(skew);
  }

  @Override
  public void inverse(double[] position) {
    double right = sinh((position[0] * cos(skew) - position[1] * sin(skew)) / radius);
    double along = (position[1] * cos(skew) + position[0] * sin(skew) + originAlong) / radius;
    double east = sin(along) * sin(crossing) + right * cos(crossing);
    double up = sin(along) * cos(crossing) - right * sin(crossing);
    position[0] = atan2(east, cos(along)) + crossingLongitude;
    position[1] = atan2(up, hypot(east, cos(along)));
    sphere.back(position);
  }
}
