package org.geocache.crs.datum;

import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.toDegrees;
import static java.lang.Math.toRadians;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.crs.projection.Ellipsoid;
import org.geocache.registry.ShiftEntry;

/** A similarity between geocentric frames, applied to positions on the ellipsoid. */
final class Helmert implements Shift {
  private static final Set<Integer> TRANSLATIONS = Set.of(9603, 9604, 9605, 1031, 1035);
  private static final Set<Integer> POSITION_VECTOR = Set.of(9606, 1033, 1037, 1061, 1062, 1063);
  private static final Set<Integer> COORDINATE_FRAME = Set.of(9607, 1032, 1038, 9636, 1034, 1039);

  /** Coordinate frame rotations that are too large for the usual approximation. */
  private static final Set<Integer> FULL_MATRIX = Set.of(1132, 1133, 1140);

  private static final List<String> SEVEN =
      List.of("8605", "8606", "8607", "8608", "8609", "8610", "8611");
  private static final List<String> PIVOT = List.of("8617", "8618", "8667");

  private final Ellipsoid from;
  private final Ellipsoid to;

  /** Three rows of three factors and a constant. */
  private final double[] matrix = new double[12];

  Helmert(ShiftEntry entry, boolean reversed, Ellipsoid from, Ellipsoid to) {
    this.from = from;
    this.to = to;
    double[] seven = values(entry.parameters(), SEVEN);
    double[] pivot = values(entry.parameters(), PIVOT);
    double sense = POSITION_VECTOR.contains(entry.method()) ? -1 : 1;
    double[][] turn =
        rotation(
            sense * toRadians(seven[3]),
            sense * toRadians(seven[4]),
            sense * toRadians(seven[5]),
            FULL_MATRIX.contains(entry.method()));
    for (int i = 0; i < 3; i++) {
      matrix[4 * i + 3] = pivot[i] + (reversed ? 0 : seven[i]);
      for (int j = 0; j < 3; j++) {
        double factor = reversed ? turn[j][i] / (1 + seven[6]) : turn[i][j] * (1 + seven[6]);
        matrix[4 * i + j] = factor;
        matrix[4 * i + 3] -= factor * (pivot[j] + (reversed ? seven[j] : 0));
      }
    }
  }

  static boolean computes(int method) {
    return TRANSLATIONS.contains(method)
        || POSITION_VECTOR.contains(method)
        || COORDINATE_FRAME.contains(method)
        || FULL_MATRIX.contains(method);
  }

  /** The parameters of a {@code TOWGS84}, which has seconds of arc and parts per million. */
  static Map<String, Double> parameters(List<Double> toWgs84) {
    Map<String, Double> parameters = new HashMap<>();
    for (int i = 0; i < toWgs84.size(); i++) {
      parameters.put(SEVEN.get(i), toWgs84.get(i) / (i < 3 ? 1 : i < 6 ? 3600 : 1e6));
    }
    return parameters;
  }

  @Override
  public boolean apply(double[] position) {
    double longitude = toRadians(position[0]);
    double sine = sin(toRadians(position[1]));
    double normal = from.normal(sine);
    double axial = normal * cos(toRadians(position[1]));
    double x = axial * cos(longitude);
    double y = axial * sin(longitude);
    double z = normal * (1 - from.e2()) * sine;
    double newX = matrix[0] * x + matrix[1] * y + matrix[2] * z + matrix[3];
    double newY = matrix[4] * x + matrix[5] * y + matrix[6] * z + matrix[7];
    double newZ = matrix[8] * x + matrix[9] * y + matrix[10] * z + matrix[11];
    // Bowring's formula, which is exact to far below a millimetre near the surface.
    double a = to.a();
    double b = to.b();
    double p = sqrt(newX * newX + newY * newY);
    double length = sqrt(newZ * a * newZ * a + p * b * p * b);
    double up = newZ * a / length;
    double out = p * b / length;
    position[0] = toDegrees(atan2(newY, newX));
    position[1] =
        toDegrees(
            atan2(newZ + to.e2() * a * a / b * up * up * up, p - to.e2() * a * out * out * out));
    return true;
  }

  private static double[][] rotation(double x, double y, double z, boolean full) {
    if (!full) {
      return new double[][] {{1, z, -y}, {-z, 1, x}, {y, -x, 1}};
    }
    return new double[][] {
      {
        cos(y) * cos(z),
        cos(x) * sin(z) + sin(x) * sin(y) * cos(z),
        sin(x) * sin(z) - cos(x) * sin(y) * cos(z)
      },
      {
        -cos(y) * sin(z),
        cos(x) * cos(z) - sin(x) * sin(y) * sin(z),
        sin(x) * cos(z) + cos(x) * sin(y) * sin(z)
      },
      {sin(y), -sin(x) * cos(y), cos(x) * cos(y)}
    };
  }

  private static double[] values(Map<String, Double> parameters, List<String> codes) {
    double[] values = new double[codes.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = parameters.getOrDefault(codes.get(i), 0.0);
    }
    return values;
  }
}
