package org.geocache.crs.projection;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.signum;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

/** A cone, on which each parallel is an arc about the apex. Radii have the cone's sign. */
abstract class Conic implements Projection {
  private static final double SAME_PARALLEL = 1e-10;

  /** The angle at the apex for a radian of longitude. */
  final double cone;

  private Conic(double cone) {
    this.cone = cone;
  }

  abstract double radius(double latitude);

  abstract double latitude(double radius);

  abstract double originRadius();

  /** The angle by which the grid is turned. */
  double turn() {
    return 0;
  }

  @Override
  public void forward(double[] position) {
    double radius = radius(position[1]);
    double angle = cone * position[0] - turn();
    position[0] = radius * sin(angle);
    position[1] = originRadius() - radius * cos(angle);
  }

  @Override
  public void inverse(double[] position) {
    double sign = signum(cone);
    double x = sign * position[0];
    double y = sign * (originRadius() - position[1]);
    position[0] = (atan2(x, y) + turn()) / cone;
    position[1] = latitude(sign * sqrt(x * x + y * y));
  }

  /** Lambert's conformal conic, in all its variants. */
  static final class Conformal extends Conic {
    private final Ellipsoid ellipsoid;
    private final double equatorRadius;
    private final double originRadius;
    private final double turn;

    Conformal(Ellipsoid on, double origin, double first, double second, double scale, double turn) {
      super(
          abs(first - second) < SAME_PARALLEL
              ? sin(first)
              : log(on.parallel(first) / on.parallel(second))
                  / (on.isometric(second) - on.isometric(first)));
      ellipsoid = on;
      this.turn = turn;
      equatorRadius = scale * on.parallel(first) * exp(cone * on.isometric(first)) / cone;
      originRadius = radius(origin);
    }

    @Override
    double radius(double latitude) {
      if (abs(latitude) >= PI / 2) {
        return latitude * cone > 0 ? 0 : Double.NaN;
      }
      return equatorRadius * exp(-cone * ellipsoid.isometric(latitude));
    }

    @Override
    double latitude(double radius) {
      return ellipsoid.fromIsometric(log(equatorRadius / radius) / cone);
    }

    @Override
    double originRadius() {
      return originRadius;
    }

    @Override
    double turn() {
      return turn;
    }
  }

  /** Albers's. */
  static final class EqualArea extends Conic {
    private final Ellipsoid ellipsoid;
    private final double constant;
    private final double originRadius;

    EqualArea(Ellipsoid on, double origin, double first, double second) {
      super(
          abs(first - second) < SAME_PARALLEL
              ? sin(first)
              : (square(on, first) - square(on, second)) / (on.q(second) - on.q(first)));
      ellipsoid = on;
      constant = square(on, first) + cone * on.q(first);
      originRadius = radius(origin);
    }

    private static double square(Ellipsoid on, double latitude) {
      return pow(on.parallel(latitude) / on.a(), 2);
    }

    @Override
    double radius(double latitude) {
      return ellipsoid.a() * sqrt(max(0, constant - cone * ellipsoid.q(latitude))) / cone;
    }

    @Override
    double latitude(double radius) {
      return ellipsoid.fromQ((constant - pow(radius * cone / ellipsoid.a(), 2)) / cone);
    }

    @Override
    double originRadius() {
      return originRadius;
    }
  }

  static final class Equidistant extends Conic {
    private final KruegerSeries meridian;
    private final double equatorRadius;
    private final double originRadius;

    Equidistant(Ellipsoid on, KruegerSeries meridian, double origin, double first, double second) {
      super(
          abs(first - second) < SAME_PARALLEL
              ? sin(first)
              : (on.parallel(first) - on.parallel(second))
                  / (meridian.arc(second) - meridian.arc(first)));
      this.meridian = meridian;
      equatorRadius = on.parallel(first) / cone + meridian.arc(first);
      originRadius = radius(origin);
    }

    @Override
    double radius(double latitude) {
      return equatorRadius - meridian.arc(latitude);
    }

    @Override
    double latitude(double radius) {
      return meridian.latitudeOfArc(equatorRadius - radius);
    }

    @Override
    double originRadius() {
      return originRadius;
    }
  }
}
