package org.geocache.gml;

import org.jspecify.annotations.Nullable;

/**
 * Turns a cubic spline into chords. As GML has it, the spline goes through its control points, is
 * parameterised by their distances, and has a continuous second derivative.
 */
final class Splines {
  private static final int CHORDS_A_SPAN = 16;

  private Splines() {}

  /** The tangents at the ends are directions. An end that has none does not bend. */
  static Vertices cubic(Vertices written, double @Nullable [] atStart, double @Nullable [] atEnd) {
    Vertices controls = new Vertices();
    for (int i = 0; i < written.size(); i++) {
      if (i == 0 || written.x(i) != written.x(i - 1) || written.y(i) != written.y(i - 1)) {
        controls.add(written, i);
      }
    }
    int spans = controls.size() - 1;
    if (spans < 1) {
      return written;
    }
    double[] lengths = new double[spans];
    double[][] slopes = new double[2][spans];
    for (int i = 0; i < spans; i++) {
      double dx = controls.x(i + 1) - controls.x(i);
      double dy = controls.y(i + 1) - controls.y(i);
      lengths[i] = StrictMath.hypot(dx, dy);
      slopes[0][i] = dx / lengths[i];
      slopes[1][i] = dy / lengths[i];
    }
    double[] east = tangents(lengths, slopes[0], unit(atStart, 0), unit(atEnd, 0));
    double[] north = tangents(lengths, slopes[1], unit(atStart, 1), unit(atEnd, 1));
    Vertices out = new Vertices();
    out.add(controls, 0);
    for (int i = 0; i < spans; i++) {
      for (int chord = 1; chord < CHORDS_A_SPAN; chord++) {
        double t = (double) chord / CHORDS_A_SPAN;
        out.add(
            controls.x(i) + lengths[i] * hermite(t, slopes[0][i], east[i], east[i + 1]),
            controls.y(i) + lengths[i] * hermite(t, slopes[1][i], north[i], north[i + 1]),
            controls.z(i) + t * (controls.z(i + 1) - controls.z(i)));
      }
      out.add(controls, i + 1);
    }
    return out;
  }

  /** One axis of a direction, or NaN if there is none. */
  private static double unit(double @Nullable [] direction, int axis) {
    return direction == null
        ? Double.NaN
        : direction[axis] / StrictMath.hypot(direction[0], direction[1]);
  }

  private static double hermite(double t, double slope, double atStart, double atEnd) {
    return t * t * (3 - 2 * t) * slope + t * (1 - t) * ((1 - t) * atStart - t * atEnd);
  }

  /** The derivative at each control point, from the tridiagonal system of the spline. */
  private static double[] tangents(
      double[] lengths, double[] slopes, double atStart, double atEnd) {
    int last = lengths.length;
    double[] upper = new double[last + 1];
    double[] tangents = new double[last + 1];
    upper[0] = Double.isNaN(atStart) ? 0.5 : 0;
    tangents[0] = Double.isNaN(atStart) ? 1.5 * slopes[0] : atStart;
    for (int i = 1; i < last; i++) {
      double pivot = 2 * (lengths[i - 1] + lengths[i]) - lengths[i] * upper[i - 1];
      double sum = 3 * (lengths[i] * slopes[i - 1] + lengths[i - 1] * slopes[i]);
      upper[i] = lengths[i - 1] / pivot;
      tangents[i] = (sum - lengths[i] * tangents[i - 1]) / pivot;
    }
    tangents[last] =
        Double.isNaN(atEnd)
            ? (3 * slopes[last - 1] - tangents[last - 1]) / (2 - upper[last - 1])
            : atEnd;
    for (int i = last - 1; i >= 0; i--) {
      tangents[i] -= upper[i] * tangents[i + 1];
    }
    return tangents;
  }
}
