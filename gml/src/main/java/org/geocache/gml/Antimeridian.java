package org.geocache.gml;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Cuts what crosses 180 degrees into a part on either side, so that it is right in the plane. */
final class Antimeridian {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private Antimeridian() {}

  /** Whether a step goes the short way round, across 180 degrees. */
  static boolean isCrossedBy(Vertices run) {
    for (int i = 1; i < run.size(); i++) {
      double step = Math.abs(run.x(i) - run.x(i - 1));
      if (step > 180 && step != 360) {
        return true;
      }
    }
    return false;
  }

  static Geometry box(double west, double south, double east, double north) {
    List<Geometry> halves = new ArrayList<>(2);
    if (west < 180) {
      halves.add(FACTORY.toGeometry(new Envelope(west, 180, south, north)));
    }
    if (east > -180 || halves.isEmpty()) {
      halves.add(FACTORY.toGeometry(new Envelope(-180, east, south, north)));
    }
    return FACTORY.buildGeometry(halves);
  }

  static List<Vertices> cut(Vertices line) {
    List<Vertices> pieces = new ArrayList<>();
    Vertices piece = new Vertices();
    piece.add(line, 0);
    for (int i = 1; i < line.size(); i++) {
      double step = line.x(i) - line.x(i - 1);
      if (Math.abs(step) > 180) {
        double edge = step < 0 ? 180 : -180;
        double whole = step + 2 * edge;
        double share = whole == 0 ? 0 : (edge - line.x(i - 1)) / whole;
        double y = line.y(i - 1) + (line.y(i) - line.y(i - 1)) * share;
        double z = line.z(i - 1) + (line.z(i) - line.z(i - 1)) * share;
        if (share > 0) {
          piece.add(edge, y, z);
        }
        pieces.add(piece);
        piece = new Vertices();
        if (line.x(i) != -edge) {
          piece.add(-edge, y, z);
        }
      }
      piece.add(line, i);
    }
    pieces.add(piece);
    pieces.removeIf(each -> each.size() < 2);
    return pieces;
  }

  static Geometry cut(Polygon polygon) {
    Geometry area = inside(polygon.getExteriorRing());
    for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
      area =
          OverlayNGRobust.overlay(area, inside(polygon.getInteriorRingN(i)), OverlayNG.DIFFERENCE);
    }
    return area;
  }

  /** A ring that goes once round the globe holds the nearer pole. */
  private static Geometry inside(LinearRing ring) {
    List<Coordinate> unrolled = new ArrayList<>();
    double turns = 0;
    for (int i = 0; i < ring.getNumPoints(); i++) {
      Coordinate vertex = ring.getCoordinateN(i);
      turns += i == 0 ? 0 : Math.rint((ring.getCoordinateN(i - 1).x - vertex.x) / 360);
      unrolled.add(new Coordinate(vertex.x + 360 * turns, vertex.y));
    }
    if (turns != 0) {
      Coordinate first = unrolled.get(0);
      double pole = Math.copySign(90, ring.getEnvelopeInternal().centre().y);
      unrolled.add(new Coordinate(first.x + 360 * turns, pole));
      unrolled.add(new Coordinate(first.x, pole));
      unrolled.add(first);
    }
    Geometry flat = GeometryFixer.fix(FACTORY.createPolygon(unrolled.toArray(Coordinate[]::new)));
    List<Geometry> pieces = new ArrayList<>();
    for (int shift = -360; shift <= 360; shift += 360) {
      Geometry world = FACTORY.toGeometry(new Envelope(shift - 180, shift + 180, -90, 90));
      Geometry piece = OverlayNGRobust.overlay(flat, world, OverlayNG.INTERSECTION);
      PolygonExtracter.getPolygons(
          AffineTransformation.translationInstance(-shift, 0).transform(piece), pieces);
    }
    return pieces.isEmpty() ? FACTORY.createPolygon() : OverlayNGRobust.union(pieces, FACTORY);
  }
}
