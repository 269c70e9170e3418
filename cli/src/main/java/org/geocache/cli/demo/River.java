package org.geocache.cli.demo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/** A river that winds from west to east through a row of towns, just south of each centre. */
record River(Noise noise, int column, int row) {
  /** How far the quays lie from midstream. */
  static final double QUAY = 88;

  private static final double BELOW_CENTRE = 300;

  /** The line that lies {@code offset} to the north of midstream. */
  List<Coordinate> parallel(double offset) {
    return Plane.curve(Plane.SIDE, t -> beside((t - 0.5) * Plane.SIDE, offset));
  }

  Polygon water() {
    List<Coordinate> ring = new ArrayList<>(bank(1));
    Collections.reverse(ring);
    ring.addAll(bank(-1));
    return Plane.polygon(ring);
  }

  /** Whether a point lies between the quays. */
  boolean floods(Coordinate point) {
    return Math.abs(point.y - midstream(point.x)) < QUAY * stretch(point.x);
  }

  private List<Coordinate> bank(int side) {
    return Plane.curve(
        Plane.SIDE / 3,
        t -> {
          double x = (t - 0.5) * Plane.SIDE;
          return beside(x, side * (52 + 16 * wave(x, 500, 7 + side)));
        });
  }

  private Coordinate beside(double x, double offset) {
    return Plane.point(x, midstream(x) + offset * stretch(x));
  }

  // What turns a distance across the stream into one due north.
  private double stretch(double x) {
    double slope = (midstream(x + 60) - midstream(x - 60)) / 120;
    return Math.sqrt(1 + slope * slope);
  }

  private double midstream(double x) {
    double pull = StrictMath.exp(-x * x / 2e6);
    return meander(x) - (meander(0) + BELOW_CENTRE) * pull;
  }

  private double meander(double x) {
    double bends = StrictMath.sin((x + column * Plane.SIDE) / 430 + 2 * wave(x, 2600, 2));
    return 620 * wave(x, 2300, 0) + 250 * bends;
  }

  private double wave(double x, double length, int which) {
    return noise.at((x + column * Plane.SIDE) / length + 0.4, row * 16.0 + which);
  }
}
