package org.geocache.gml;

import java.util.Arrays;
import org.geocache.GeoCacheException;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/** A growing run of vertices. A missing z is NaN. */
final class Vertices {
  private double[] xyz = new double[24];
  private int size;

  int size() {
    return size;
  }

  double x(int i) {
    return xyz[3 * i];
  }

  double y(int i) {
    return xyz[3 * i + 1];
  }

  double z(int i) {
    return xyz[3 * i + 2];
  }

  void add(double x, double y, double z) {
    int at = 3 * size;
    if (at == xyz.length) {
      requireWithinLimit(size);
      xyz = Arrays.copyOf(xyz, 3 * Math.min(2 * size, GmlReader.MAX_VERTICES + 1));
    }
    xyz[at] = x;
    xyz[at + 1] = y;
    xyz[at + 2] = z;
    size++;
  }

  void add(Vertices other, int i) {
    add(other.x(i), other.y(i), other.z(i));
  }

  void addAll(Vertices other, int from) {
    for (int i = from; i < other.size; i++) {
      add(other, i);
    }
  }

  void removeLast() {
    size--;
  }

  Vertices reversed() {
    Vertices reversed = new Vertices();
    for (int i = size - 1; i >= 0; i--) {
      reversed.add(this, i);
    }
    return reversed;
  }

  void swapAxes(int from) {
    for (int at = 3 * from; at < 3 * size; at += 3) {
      double first = xyz[at];
      xyz[at] = xyz[at + 1];
      xyz[at + 1] = first;
    }
  }

  boolean isClosed() {
    return x(0) == x(size - 1) && y(0) == y(size - 1);
  }

  /** Whether the other run starts where this one ends, but for rounding. */
  boolean leadsTo(Vertices next) {
    double tolerance = 1e-12 * (1 + Math.abs(next.x(0)) + Math.abs(next.y(0)));
    return Math.abs(x(size - 1) - next.x(0)) <= tolerance
        && Math.abs(y(size - 1) - next.y(0)) <= tolerance;
  }

  CoordinateSequence sequence() {
    return new PackedCoordinateSequence.Double(Arrays.copyOf(xyz, 3 * size), 3, 0);
  }

  static void requireWithinLimit(long vertices) {
    if (vertices > GmlReader.MAX_VERTICES) {
      throw new GeoCacheException(
          GeoCacheException.Kind.LIMIT,
          "a geometry has more than the limit of " + GmlReader.MAX_VERTICES + " vertices");
    }
  }
}
