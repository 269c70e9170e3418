package org.geocache.gml;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/** A growing run of vertices. A missing z is NaN. */
final class Vertices {
  /** An arc's ends may miss its neighbours by this many chords, or about 5 % of its radius. */
  private static final int MAX_CHORDS_MISSED = 3;

  /** The CRS that the vertices are in. */
  @Nullable SrsName srs;

  /** How far each end may be from where it was meant, if a centre and a radius gave it; else 0. */
  double startSlack;

  double endSlack;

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
    reversed.srs = srs;
    reversed.startSlack = endSlack;
    reversed.endSlack = startSlack;
    return reversed;
  }

  /** This run with other vertices, in another CRS. */
  Vertices movedTo(Coordinate[] moved, SrsName other) {
    Vertices run = new Vertices();
    for (int i = 0; i < size; i++) {
      run.add(moved[i].x, moved[i].y, z(i));
    }
    run.srs = other;
    return startSlack > 0 && endSlack > 0 ? run.withRoughEnds() : run;
  }

  /** Marks the chords of an arc whose radius and angles were rounded by their writer. */
  Vertices withRoughEnds() {
    double chord = Math.max(distance(0, this, 1), distance(size - 2, this, size - 1));
    startSlack = MAX_CHORDS_MISSED * chord;
    endSlack = startSlack;
    return this;
  }

  double longestStep() {
    double longest = 0;
    for (int i = 1; i < size; i++) {
      longest = Math.max(longest, distance(i - 1, this, i));
    }
    return longest;
  }

  void swapAxes() {
    for (int at = 0; at < 3 * size; at += 3) {
      double first = xyz[at];
      xyz[at] = xyz[at + 1];
      xyz[at + 1] = first;
    }
  }

  boolean isClosed() {
    return x(0) == x(size - 1) && y(0) == y(size - 1);
  }

  /**
   * Whether the next run starts where this one ends, but for rounding. A rough end that is near
   * enough is moved onto the other first, and loses the chords by which it overshot.
   */
  boolean meet(Vertices next) {
    double gap = distance(size - 1, next, 0);
    if (gap <= 1e-12 * (1 + Math.abs(next.x(0)) + Math.abs(next.y(0))) * Math.sqrt(2)) {
      return true;
    }
    if (gap <= endSlack) {
      while (size > 2 && distance(size - 2, next, 0) < distance(size - 1, next, 0)) {
        size--;
      }
      System.arraycopy(next.xyz, 0, xyz, 3 * (size - 1), 2);
      return true;
    }
    if (gap <= next.startSlack) {
      int first = 0;
      while (first < next.size - 2
          && distance(size - 1, next, first + 1) < distance(size - 1, next, first)) {
        first++;
      }
      System.arraycopy(xyz, 3 * (size - 1), next.xyz, 3 * first, 2);
      next.size -= first;
      System.arraycopy(next.xyz, 3 * first, next.xyz, 0, 3 * next.size);
      return true;
    }
    return false;
  }

  private double distance(int own, Vertices other, int theirs) {
    double dx = x(own) - other.x(theirs);
    double dy = y(own) - other.y(theirs);
    return Math.sqrt(dx * dx + dy * dy);
  }

  CoordinateSequence sequence() {
    return new PackedCoordinateSequence.Double(Arrays.copyOf(xyz, 3 * size), 3, 0);
  }

  static void requireWithinLimit(long vertices) {
    if (vertices > GmlReader.MAX_VERTICES) {
      throw GmlException.tooLarge(GmlReader.MAX_VERTICES, "vertices");
    }
  }
}
