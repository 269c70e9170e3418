package org.geocache.crs.projection;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.asin;
import static java.lang.Math.atan;
import static java.lang.Math.copySign;
import static java.lang.Math.cos;
import static java.lang.Math.log;
import static java.lang.Math.signum;
import static java.lang.Math.sin;
import static java.lang.Math.sinh;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;

/**
 * A figure of the Earth, and the auxiliary latitudes on it. Angles are in radians.
 *
 * @param a the semi-major axis in metres
 * @param e2 the square of the eccentricity, which the series here need to be small
 */
public record Ellipsoid(double a, double e2) {
  public static final double MIN_INVERSE_FLATTENING = 100;

  /** An inverse flattening of 0 stands for a sphere. */
  public static Ellipsoid of(double semiMajor, double inverseFlattening) {
    double f = inverseFlattening == 0 ? 0 : 1 / inverseFlattening;
    return new Ellipsoid(semiMajor, f * (2 - f));
  }

  public double b() {
    return a * sqrt(1 - e2);
  }

  /** Whether both axes agree within so many metres. */
  public boolean isNear(Ellipsoid other, double metres) {
    return abs(a - other.a) <= metres && abs(b() - other.b()) <= metres;
  }

  /** The radius of curvature across the meridian. */
  public double normal(double sine) {
    return a / sqrt(1 - e2 * sine * sine);
  }

  /** The radius of curvature along the meridian. */
  double meridional(double sine) {
    double w = 1 - e2 * sine * sine;
    return a * (1 - e2) / (w * sqrt(w));
  }

  /** The radius of a parallel. */
  double parallel(double latitude) {
    return normal(sin(latitude)) * cos(latitude);
  }

  /** The tangent of the conformal latitude, from that of the latitude (Karney 2011). */
  double conformalTangent(double tangent) {
    double secant = sqrt(1 + tangent * tangent);
    double x = e2 * atanhOverE(tangent / secant);
    double sigma = x * (1 + x * x / 6 * (1 + x * x / 20 * (1 + x * x / 42)));
    return tangent * sqrt(1 + sigma * sigma) - sigma * secant;
  }

  double fromConformalTangent(double conformal) {
    if (abs(conformal) > 1e17) {
      return copySign(PI / 2, conformal);
    }
    double t = conformal / (1 - e2);
    for (int i = 0; i < 2; i++) {
      double reached = conformalTangent(t);
      t +=
          (conformal - reached)
              * (1 + (1 - e2) * t * t)
              / ((1 - e2) * sqrt((1 + t * t) * (1 + reached * reached)));
    }
    return atan(t);
  }

  double isometric(double latitude) {
    return asinh(conformalTangent(tan(latitude)));
  }

  double fromIsometric(double isometric) {
    return fromConformalTangent(sinh(isometric));
  }

  /** Snyder's q, which grows with the area between the equator and a parallel. */
  double q(double latitude) {
    double sine = sin(latitude);
    return (1 - e2) * (sine / (1 - e2 * sine * sine) + atanhOverE(sine));
  }

  double fromQ(double q) {
    double authalic = asin(clamped(q / q(PI / 2)));
    double latitude =
        authalic
            + e2 * (1 / 3.0 + e2 * (31 / 180.0 + e2 * 517 / 5040)) * sin(2 * authalic)
            + e2 * e2 * (23 / 360.0 + e2 * 251 / 3780) * sin(4 * authalic)
            + e2 * e2 * e2 * 761 / 45360 * sin(6 * authalic);
    // One step of Newton's removes the series' last millimetres, which vanish at the poles.
    double w = 1 - e2 * sin(latitude) * sin(latitude);
    double slope = 2 * (1 - e2) * cos(latitude) / (w * w);
    return slope < 1e-3 ? latitude : latitude + (q - q(latitude)) / slope;
  }

  /** The sphere of the same area. */
  Ellipsoid authalicSphere() {
    return new Ellipsoid(a * sqrt(q(PI / 2) / 2), 0);
  }

  private double atanhOverE(double sine) {
    double x = e2 * sine * sine;
    double high = 1 / 9.0 + x * (1 / 11.0 + x * (1 / 13.0 + x * (1 / 15.0 + x / 17)));
    return sine * (1 + x * (1 / 3.0 + x * (1 / 5.0 + x * (1 / 7.0 + x * high))));
  }

  static double asinh(double x) {
    return copySign(log(abs(x) + sqrt(1 + x * x)), x);
  }

  /** A sine that rounding has pushed past 1 comes back; one that is further out stays. */
  static double clamped(double sine) {
    return abs(sine) > 1 && abs(sine) < 1 + 1e-9 ? signum(sine) : sine;
  }
}
