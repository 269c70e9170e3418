package org.geocache.cli.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;

/** One town's square of land, in metres from its centre, to the centimetre. */
final class Plane {
  static final double SIDE = 11_000;

  /** The distance between a main road's vertices, any of which can become a junction. */
  static final double STEP = 14;

  static final PrecisionModel CENTIMETRES = new PrecisionModel(100);
  static final GeometryFactory FACTORY = new GeometryFactory(CENTIMETRES);

  private Plane() {}

  static Coordinate point(double x, double y) {
    return new Coordinate(CENTIMETRES.makePrecise(x), CENTIMETRES.makePrecise(y));
  }

  static Coordinate polar(double radius, double angle) {
    return point(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle));
  }

  static double fromCentre(Coordinate point) {
    return Math.sqrt(point.x * point.x + point.y * point.y);
  }

  /** Samples a curve of about the given length, from 0 to 1. */
  static List<Coordinate> curve(double length, DoubleFunction<Coordinate> at) {
    int steps = Math.max(2, (int) (length / STEP));
    List<Coordinate> points = new ArrayList<>(steps + 1);
    for (int i = 0; i <= steps; i++) {
      points.add(at.apply((double) i / steps));
    }
    return points;
  }

  static Coordinate nearest(List<Coordinate> points, Coordinate target) {
    Coordinate best = points.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Coordinate point : points) {
      double dx = point.x - target.x;
      double dy = point.y - target.y;
      if (dx * dx + dy * dy < least) {
        least = dx * dx + dy * dy;
        best = point;
      }
    }
    return best;
  }

  static LineString line(List<Coordinate> points) {
    return FACTORY.createLineString(points.toArray(Coordinate[]::new));
  }

  /** The polygon inside a ring that does not repeat its first point. */
  static Polygon polygon(List<Coordinate> ring) {
    List<Coordinate> closed = new ArrayList<>(ring);
    closed.add(ring.get(0));
    return FACTORY.createPolygon(closed.toArray(Coordinate[]::new));
  }
}
