package org.geocache.crs.projection;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;

/** Gauss-Krüger and UTM. */
final class TransverseMercator implements Projection {
  /** The series fail beyond this many radii from the central meridian, which is 80 degrees. */
  private static final double MAX_EASTING = 2.6;

  private final Ellipsoid ellipsoid;
  private final KruegerSeries series;
  private final double radius;
  private final double originNorthing;

  TransverseMercator(Ellipsoid ellipsoid, double origin, double scale) {
    this.ellipsoid = ellipsoid;
    series = new KruegerSeries(ellipsoid);
    radius = scale * series.radius;
    originNorthing = scale * series.arc(origin);
  }

  @Override
  public void forward(double[] position) {
    double tangent = ellipsoid.conformalTangent(tan(position[1]));
    double cosine = cos(position[0]);
    double east = Ellipsoid.asinh(sin(position[0]) / sqrt(tangent * tangent + cosine * cosine));
    position[0] = abs(east) > MAX_EASTING ? Double.NaN : east;
    position[1] = atan2(tangent, cosine);
    series.toPlane(position);
    position[0] *= radius;
    position[1] = position[1] * radius - originNorthing;
  }

  @Override
  public void inverse(double[] position) {
    double east = position[0] / radius;
    position[1] = (position[1] + originNorthing) / radius;
    position[0] = abs(east) > MAX_EASTING || abs(position[1]) > PI ? Double.NaN : east;
    series.toSphere(position);
    double growth = exp(position[0]);
    double sinh = (growth - 1 / growth) / 2;
    double cosine = cos(position[1]);
    double tangent = sin(position[1]) / sqrt(sinh * sinh + cosine * cosine);
    position[0] = atan2(sinh, cosine);
    position[1] = ellipsoid.fromConformalTangent(tangent);
  }
}
