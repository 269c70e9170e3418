package org.geocache.crs.projection;

import static java.lang.Math.asin;
import static java.lang.Math.atan;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sinh;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;

/**
 * A sphere onto which the ellipsoid is mapped with its angles kept.
 *
 * @param ratio of its longitudes to the ellipsoid's
 * @param shift of its isometric latitudes
 * @param origin the latitude on it at which the scale is true
 */
record ConformalSphere(
    Ellipsoid ellipsoid, double ratio, double shift, double radius, double origin) {
  /** Gauss's, which fits the ellipsoid most closely at a latitude. */
  static ConformalSphere gauss(Ellipsoid on, double latitude) {
    double sine = sin(latitude);
    double ratio = sqrt(1 + on.e2() * pow(cos(latitude), 4) / (1 - on.e2()));
    double origin = asin(sine / ratio);
    double shift = Ellipsoid.asinh(tan(origin)) - ratio * on.isometric(latitude);
    return new ConformalSphere(
        on, ratio, shift, sqrt(on.normal(sine) * on.meridional(sine)), origin);
  }

  /** That of the conformal latitude, which keeps longitudes. */
  static ConformalSphere plain(Ellipsoid on, double latitude) {
    double origin = atan(on.conformalTangent(tan(latitude)));
    return new ConformalSphere(on, 1, 0, on.parallel(latitude) / cos(origin), origin);
  }

  void onto(double[] position) {
    position[0] *= ratio;
    position[1] = atan(sinh(ratio * ellipsoid.isometric(position[1]) + shift));
  }

  void back(double[] position) {
    position[0] /= ratio;
    position[1] = ellipsoid.fromIsometric((Ellipsoid.asinh(tan(position[1])) - shift) / ratio);
  }

  /**
   * Turns a sphere so that the point at this latitude on the central meridian is on the equator.
   */
  static void tilt(double[] position, double angle) {
    double x = cos(position[1]) * cos(position[0]);
    double y = cos(position[1]) * sin(position[0]);
    double z = sin(position[1]);
    double front = x * cos(angle) + z * sin(angle);
    position[0] = atan2(y, front);
    position[1] = atan2(z * cos(angle) - x * sin(angle), sqrt(front * front + y * y));
  }
}
