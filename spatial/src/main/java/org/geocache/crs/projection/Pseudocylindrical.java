package org.geocache.crs.projection;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.asin;
import static java.lang.Math.cos;
import static java.lang.Math.min;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;

import java.util.function.DoubleUnaryOperator;

/**
 * A map of the world on which parallels are straight and evenly divided.
 *
 * @param width the metres for a radian of longitude, at a latitude
 * @param height the northing of a latitude
 */
record Pseudocylindrical(DoubleUnaryOperator width, DoubleUnaryOperator height)
    implements Projection {
  private static final int MAX_STEPS = 200;

  /** The edge of the map, which rounded coordinates may overstep a little. */
  private static final double MAX_LONGITUDE = PI + 1e-3;

  static Projection equidistant(double radius, double origin, double parallel) {
    return new Pseudocylindrical(at -> radius * cos(parallel), at -> radius * (at - origin));
  }

  static Projection equalArea(Ellipsoid on, double parallel) {
    double width = on.parallel(parallel);
    return new Pseudocylindrical(at -> width, at -> on.a() * on.a() * on.q(at) / (2 * width));
  }

  static Projection miller(double radius) {
    return new Pseudocylindrical(
        at -> radius, at -> 1.25 * radius * Ellipsoid.asinh(tan(0.8 * at)));
  }

  static Projection gall(double radius) {
    return new Pseudocylindrical(
        at -> radius * sqrt(0.5), at -> radius * (1 + sqrt(0.5)) * tan(at / 2));
  }

  static Projection sinusoidal(Ellipsoid on) {
    return new Pseudocylindrical(on::parallel, new KruegerSeries(on)::arc);
  }

  static Projection mollweide(double radius) {
    return byAngle(
        at -> solve(angle -> 2 * angle + sin(2 * angle), PI * sin(at)),
        angle -> radius * sqrt(8) / PI * cos(angle),
        angle -> radius * sqrt(2) * sin(angle));
  }

  static Projection eckertIv(double radius) {
    return byAngle(
        at -> solve(angle -> angle + sin(angle) * (cos(angle) + 2), (2 + PI / 2) * sin(at)),
        angle -> 2 * radius * (1 + cos(angle)) / sqrt(PI * (4 + PI)),
        angle -> 2 * radius * sqrt(PI / (4 + PI)) * sin(angle));
  }

  static Projection eckertVi(double radius) {
    return byAngle(
        at -> solve(angle -> angle + sin(angle), (1 + PI / 2) * sin(at)),
        angle -> radius * (1 + cos(angle)) / sqrt(2 + PI),
        angle -> 2 * radius * angle / sqrt(2 + PI));
  }

  /** Šavrič, Patterson and Jenny 2018. */
  static Projection equalEarth(Ellipsoid on) {
    double radius = on.authalicSphere().a();
    double slope = sqrt(3) / 2;
    return byAngle(
        at -> asin(slope * on.q(at) / on.q(PI / 2)),
        t ->
            radius
                * cos(t)
                / (slope * even(t, 1.340264, 3 * -0.081106, 0, 7 * 0.000893, 9 * 0.003796)),
        t -> radius * t * even(t, 1.340264, -0.081106, 0, 0.000893, 0.003796));
  }

  /** Šavrič and others 2011. */
  static Projection naturalEarth(double radius) {
    return new Pseudocylindrical(
        at -> radius * even(at, 0.8707, -0.131979, -0.013791, 0, 0, 0.003971, -0.001529),
        at -> radius * at * even(at, 1.007226, 0.015085, 0, -0.044475, 0.028874, -0.005916));
  }

  @Override
  public void forward(double[] position) {
    position[0] *= width.applyAsDouble(position[1]);
    position[1] = height.applyAsDouble(position[1]);
  }

  @Override
  public void inverse(double[] position) {
    position[1] = solve(height, position[1]);
    boolean atPole = abs(position[1]) == PI / 2 && abs(position[0]) < 1e-3;
    double longitude = atPole ? 0 : position[0] / width.applyAsDouble(position[1]);
    position[0] = abs(longitude) > MAX_LONGITUDE ? Double.NaN : longitude;
  }

  private static Projection byAngle(
      DoubleUnaryOperator angle, DoubleUnaryOperator width, DoubleUnaryOperator height) {
    return new Pseudocylindrical(angle.andThen(width), angle.andThen(height));
  }

  /** A polynomial in the square of x. */
  private static double even(double x, double... coefficients) {
    double sum = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      sum = sum * x * x + coefficients[i];
    }
    return sum;
  }

  /** The angle between the poles at which a rising function has a value, by the Illinois method. */
  private static double solve(DoubleUnaryOperator rising, double value) {
    double kept = -PI / 2;
    double last = PI / 2;
    double keptError = rising.applyAsDouble(kept) - value;
    double lastError = rising.applyAsDouble(last) - value;
    if (!(keptError < 0 && lastError > 0)) {
      boolean rounded = min(abs(keptError), abs(lastError)) <= 1e-9 * (lastError - keptError);
      return !rounded ? Double.NaN : keptError >= 0 ? kept : last;
    }
    for (int i = 0; i < MAX_STEPS && lastError != 0 && abs(last - kept) > 1e-15; i++) {
      double next = last - lastError * (last - kept) / (lastError - keptError);
      double error = rising.applyAsDouble(next) - value;
      if (error * lastError < 0) {
        kept = last;
        keptError = lastError;
      } else {
        keptError /= 2;
      }
      last = next;
      lastError = error;
    }
    return last;
  }
}
