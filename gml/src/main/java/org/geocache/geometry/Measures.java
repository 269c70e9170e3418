package org.geocache.geometry;

import java.util.Arrays;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/** Area, length and centroid. Each sums in the order in which JTS does, to give the same bits. */
final class Measures {
  private final int[] structure;
  private final double[] xy;
  private int nextCode;
  private int nextOrdinate;

  private Measures(Shape shape) {
    structure = shape.structure;
    xy = shape.xy;
  }

  static double area(Shape shape) {
    return shape.hasArea() ? new Measures(shape).next(true) : 0;
  }

  static double length(Shape shape) {
    return new Measures(shape).next(false);
  }

  /** The area or the length of the next part. */
  private double next(boolean area) {
    int kind = structure[nextCode++];
    int count = structure[nextCode++];
    if (kind <= Structure.RING) {
      int first = nextOrdinate;
      nextOrdinate += 2 * count;
      if (area) {
        return kind == Structure.RING && count > 0 ? ringArea(first, nextOrdinate - 2) : 0;
      }
      return pathLength(first, nextOrdinate - 2);
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += area && kind == Structure.POLYGON && i > 0 ? -next(area) : next(area);
    }
    return sum;
  }

  private double ringArea(int first, int last) {
    double twice = 0;
    for (int i = first + 2; i < last; i += 2) {
      twice += (xy[i] - xy[first]) * (xy[i - 1] - xy[i + 3]);
    }
    return Math.abs(twice / 2);
  }

  private double pathLength(int first, int last) {
    double sum = 0;
    for (int i = first; i < last; i += 2) {
      sum += Math.hypot(xy[i + 2] - xy[i], xy[i + 3] - xy[i + 1]);
    }
    return sum;
  }

  static Shape centroid(Shape shape) {
    if (shape.isPoint()) {
      return Shape.point(shape.x() + 0.0, shape.y() + 0.0, shape.crs());
    }
    Moments moments = new Moments();
    boolean areal = shape.hasArea();
    int start = 0;
    int shellStart = 0;
    for (int part = 0; part < shape.structure.length; part += 2) {
      int kind = shape.structure[part];
      if (kind == Structure.POLYGON) {
        shellStart = start;
      } else if (Structure.hasVertices(shape.structure, part)) {
        int last = start + 2 * (shape.structure[part + 1] - 1);
        if (kind == Structure.RING) {
          moments.addRing(shape.xy, start, last, shellStart);
        } else if (!areal) {
          moments.addLine(shape.xy, start, last);
        }
        start = last + 2;
      }
    }
    double x = (areal ? moments.x / 3 : moments.x) / moments.weight;
    double y = (areal ? moments.y / 3 : moments.y) / moments.weight;
    // With no weight, the parts count as those of a lower dimension.
    return Double.isFinite(x) && Double.isFinite(y)
        ? Shape.point(x, y, shape.crs())
        : Shape.of(shape.geometry().getCentroid(), shape.crs());
  }

  private static final class Moments {
    double x;
    double y;
    double weight;

    /** Adds the fan of triangles from the first vertex of the ring's shell. */
    void addRing(double[] xy, int first, int last, int apex) {
      double[] ring = Arrays.copyOfRange(xy, first, last + 2);
      boolean anticlockwise = Orientation.isCCW(new PackedCoordinateSequence.Double(ring, 2, 0));
      double sign = anticlockwise == (first == apex) ? -1 : 1;
      double apexX = xy[apex];
      double apexY = xy[apex + 1];
      for (int i = first; i < last; i += 2) {
        double twice =
            (xy[i] - apexX) * (xy[i + 3] - apexY) - (xy[i + 2] - apexX) * (xy[i + 1] - apexY);
        add(sign * twice, apexX + xy[i] + xy[i + 2], apexY + xy[i + 1] + xy[i + 3]);
      }
    }

    void addLine(double[] xy, int first, int last) {
      double before = weight;
      weight = 0;
      for (int i = first; i < last; i += 2) {
        double length = Math.hypot(xy[i] - xy[i + 2], xy[i + 1] - xy[i + 3]);
        add(length, (xy[i] + xy[i + 2]) / 2, (xy[i + 1] + xy[i + 3]) / 2);
      }
      weight += before;
    }

    private void add(double mass, double atX, double atY) {
      x += mass * atX;
      y += mass * atY;
      weight += mass;
    }
  }
}
