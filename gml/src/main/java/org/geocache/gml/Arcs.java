package org.geocache.gml;

/**
 * Turns circular arcs into chords of at most one degree, which keeps length and area within 0.01 %.
 *
 * <p>The control points stay vertices, and an arc gives the same vertices in either direction and
 * on every machine, so two parcels that share an arc still touch.
 */
final class Arcs {
  private static final double TURN = 2 * Math.PI;
  private static final double STEP = TURN / 360;

  private Arcs() {}

  /** The arcs through points 0, 1, 2, then 2, 3, 4, and so on. */
  static Vertices string(Vertices points) {
    if (points.size() < 3 || points.size() % 2 == 0) {
      throw GmlException.malformed(
          "an arc needs an odd number of positions, at least 3, but has " + points.size());
    }
    Vertices out = new Vertices();
    out.add(points, 0);
    for (int i = 0; i + 2 < points.size(); i += 2) {
      boolean backwards =
          points.x(i) > points.x(i + 2)
              || (points.x(i) == points.x(i + 2) && points.y(i) > points.y(i + 2));
      out.addAll(
          backwards ? arc(points, i + 2, i + 1, i).reversed() : arc(points, i, i + 1, i + 2), 1);
    }
    return out;
  }

  /** The whole circle through three points. */
  static Vertices circle(Vertices points) {
    Circle circle = points.size() == 3 ? Circle.through(points, 0, 1, 2) : Circle.LINE;
    if (circle.isLine()) {
      throw GmlException.malformed("gml:Circle needs 3 positions that are not in one line");
    }
    Vertices out = arc(points, 0, 1, 2);
    circle.sweep(points, 2, 0, out);
    return out;
  }

  /** The arc about the first point, by angles in degrees from the x axis towards the y axis. */
  static Vertices about(Vertices centre, double radius, double start, double end) {
    int steps = steps(start, end);
    Vertices out = new Vertices();
    for (int i = 0; i <= steps; i++) {
      double angle = Math.toRadians((start + (end - start) * i / steps) % 360);
      out.add(
          centre.x(0) + radius * StrictMath.cos(angle),
          centre.y(0) + radius * StrictMath.sin(angle),
          centre.z(0));
    }
    return out;
  }

  /** The number of chords between two angles. */
  static int steps(double start, double end) {
    // A full turn in radians or gons may come out a little over.
    if (Math.abs(end - start) > 360.001) {
      throw GmlException.malformed("an arc turns through more than 360 degrees");
    }
    return Math.max(1, (int) Math.ceil(Math.abs(end - start)));
  }

  private static Vertices arc(Vertices points, int a, int b, int c) {
    Vertices out = new Vertices();
    out.add(points, a);
    Circle circle = Circle.through(points, a, b, c);
    circle.sweep(points, a, b, out);
    circle.sweep(points, b, c, out);
    return out;
  }

  /** A circle and a direction: 1 for anticlockwise, -1 for clockwise, 0 for a straight line. */
  private record Circle(double x, double y, double direction) {
    static final Circle LINE = new Circle(0, 0, 0);

    static Circle through(Vertices points, int a, int b, int c) {
      double bx = points.x(b) - points.x(a);
      double by = points.y(b) - points.y(a);
      double cx = points.x(c) - points.x(a);
      double cy = points.y(c) - points.y(a);
      double b2 = bx * bx + by * by;
      double c2 = cx * cx + cy * cy;
      if (c2 == 0 && b2 > 0) { // a whole circle, given by the ends of a diameter
        return new Circle(points.x(a) + bx / 2, points.y(a) + by / 2, 1);
      }
      double cross = 2 * (bx * cy - by * cx);
      if (Math.abs(cross) <= 1e-8 * Math.sqrt(b2 * c2)) {
        return LINE;
      }
      return new Circle(
          points.x(a) + (cy * b2 - by * c2) / cross,
          points.y(a) + (bx * c2 - cx * b2) / cross,
          Math.signum(cross));
    }

    boolean isLine() {
      return direction == 0;
    }

    /** Adds the vertices after one point, up to and including another. */
    void sweep(Vertices points, int from, int to, Vertices out) {
      if (!isLine()) {
        double radius = StrictMath.hypot(points.x(from) - x, points.y(from) - y);
        double start = StrictMath.atan2(points.y(from) - y, points.x(from) - x);
        double angle = direction * (StrictMath.atan2(points.y(to) - y, points.x(to) - x) - start);
        angle = angle < 0 ? angle + TURN : angle;
        int steps = (int) Math.ceil(angle / STEP);
        for (int i = 1; i < steps; i++) {
          double share = (double) i / steps;
          double at = start + direction * angle * share;
          out.add(
              x + radius * StrictMath.cos(at),
              y + radius * StrictMath.sin(at),
              points.z(from) + (points.z(to) - points.z(from)) * share);
        }
      }
      out.add(points, to);
    }
  }
}
