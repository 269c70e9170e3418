package org.geocache.crs.projection;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.atan;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;

/**
 * Krüger's series to the sixth order (Karney 2011), between the conformal sphere and the transverse
 * Mercator plane. On the central meridian they give the length of its arc.
 */
final class KruegerSeries {
  private static final double[][] FORWARD = {
    {1 / 2.0, -2 / 3.0, 5 / 16.0, 41 / 180.0, -127 / 288.0, 7891 / 37800.0},
    {13 / 48.0, -3 / 5.0, 557 / 1440.0, 281 / 630.0, -1983433 / 1935360.0},
    {61 / 240.0, -103 / 140.0, 15061 / 26880.0, 167603 / 181440.0},
    {49561 / 161280.0, -179 / 168.0, 6601661 / 7257600.0},
    {34729 / 80640.0, -3418889 / 1995840.0},
    {212378941 / 319334400.0}
  };
  private static final double[][] BACKWARD = {
    {-1 / 2.0, 2 / 3.0, -37 / 96.0, 1 / 360.0, 81 / 512.0, -96199 / 604800.0},
    {-1 / 48.0, -1 / 15.0, 437 / 1440.0, -46 / 105.0, 1118711 / 3870720.0},
    {-17 / 480.0, 37 / 840.0, 209 / 4480.0, -5569 / 90720.0},
    {-4397 / 161280.0, 11 / 504.0, 830251 / 7257600.0},
    {-4583 / 161280.0, 108847 / 3991680.0},
    {-20648693 / 638668800.0}
  };

  /** That of the sphere whose meridians are as long. */
  final double radius;

  private final Ellipsoid ellipsoid;
  private final double[] forward;
  private final double[] backward;

  KruegerSeries(Ellipsoid ellipsoid) {
    this.ellipsoid = ellipsoid;
    double sum = 1 + sqrt(1 - ellipsoid.e2());
    double n = ellipsoid.e2() / (sum * sum);
    double n2 = n * n;
    radius = ellipsoid.a() / (1 + n) * (1 + n2 * (1 / 4.0 + n2 * (1 / 64.0 + n2 / 256)));
    forward = coefficients(FORWARD, n);
    backward = coefficients(BACKWARD, n);
  }

  /** The metres from the equator to a latitude. */
  double arc(double latitude) {
    double[] position = {0, atan(ellipsoid.conformalTangent(tan(latitude)))};
    toPlane(position);
    return radius * position[1];
  }

  double latitudeOfArc(double metres) {
    double[] position = {0, metres / radius};
    toSphere(position);
    double sine = Ellipsoid.clamped(position[1] / (PI / 2));
    return abs(sine) > 1 ? Double.NaN : ellipsoid.fromConformalTangent(tan(sine * (PI / 2)));
  }

  void toPlane(double[] position) {
    add(forward, position);
  }

  void toSphere(double[] position) {
    add(backward, position);
  }

  /** Adds the sum of c[j] sin(2(j + 1)z) to z = y + ix, by Clenshaw's recurrence. */
  private static void add(double[] c, double[] position) {
    double sine = sin(2 * position[1]);
    double cosine = cos(2 * position[1]);
    double growth = exp(2 * position[0]);
    double sinh = (growth - 1 / growth) / 2;
    double cosh = (growth + 1 / growth) / 2;
    double twiceReal = 2 * cosine * cosh;
    double twiceImaginary = -2 * sine * sinh;
    double real = 0;
    double imaginary = 0;
    double earlierReal = 0;
    double earlierImaginary = 0;
    for (int j = c.length - 1; j >= 0; j--) {
      double nextReal = twiceReal * real - twiceImaginary * imaginary - earlierReal + c[j];
      double nextImaginary = twiceReal * imaginary + twiceImaginary * real - earlierImaginary;
      earlierReal = real;
      earlierImaginary = imaginary;
      real = nextReal;
      imaginary = nextImaginary;
    }
    position[1] += sine * cosh * real - cosine * sinh * imaginary;
    position[0] += sine * cosh * imaginary + cosine * sinh * real;
  }

  private static double[] coefficients(double[][] polynomials, double n) {
    double[] c = new double[polynomials.length];
    for (int j = 0; j < c.length; j++) {
      for (int k = polynomials[j].length - 1; k >= 0; k--) {
        c[j] = c[j] * n + polynomials[j][k];
      }
      c[j] *= pow(n, j + 1);
    }
    return c;
  }
}
