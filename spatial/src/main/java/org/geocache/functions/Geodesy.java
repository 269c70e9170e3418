package org.geocache.functions;

import java.util.ArrayList;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicLine;
import org.geocache.GeoCacheException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PointExtracter;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/**
 * The least distance on the WGS 84 ellipsoid between geometries in longitude and latitude.
 *
 * <p>An azimuthal equidistant projection keeps every distance from its centre. So the nearest pair
 * of points is found in such a plane, the centre moves to one of the pair, and this repeats until
 * the distance stops falling. An edge is a geodesic.
 */
final class Geodesy {
  private static final double LONGEST_CHORD_METRES = 10_000;
  private static final int MOST_ROUNDS = 12;

  private Geodesy() {}

  static double distance(Geometry a, Geometry b) {
    requireDegrees(a.getEnvelopeInternal());
    requireDegrees(b.getEnvelopeInternal());
    if (a instanceof Point && b instanceof Point) {
      return between(a.getCoordinate(), b.getCoordinate()).s12;
    }
    if (RelateNG.relate(a, b, RelatePredicate.intersects())) {
      return 0;
    }
    // A fixed order makes the result symmetric to the last digit.
    boolean ordered = a.compareTo(b) <= 0;
    Geometry first = outline(ordered ? a : b);
    Geometry second = outline(ordered ? b : a);
    Coordinate centre = first.getCoordinate();
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Coordinate[] pair =
          IndexedFacetDistance.nearestPoints(project(first, centre), project(second, centre));
      Coordinate[] nearest = {unproject(pair[0], centre), unproject(pair[1], centre)};
      double distance = between(nearest[0], nearest[1]).s12;
      if (round > 1 && distance > least - 1e-6) {
        return Math.min(least, distance);
      }
      least = Math.min(least, distance);
      centre = nearest[round % 2];
    }
    return least;
  }

  /** The points and edges, with long edges split along their geodesics. */
  private static Geometry outline(Geometry geometry) {
    List<Geometry> parts = new ArrayList<>();
    for (Object point : PointExtracter.getPoints(geometry)) {
      parts.add((Geometry) point);
    }
    for (Object line : LinearComponentExtracter.getLines(geometry)) {
      parts.add(densified((LineString) line));
    }
    parts.removeIf(Geometry::isEmpty);
    return geometry.getFactory().buildGeometry(parts);
  }

  private static LineString densified(LineString line) {
    List<Coordinate> vertices = new ArrayList<>();
    Coordinate from = null;
    for (Coordinate to : line.getCoordinates()) {
      if (from != null && from.distance(to) > 0.05) {
        GeodesicLine edge = Geodesic.WGS84.InverseLine(from.y, from.x, to.y, to.x);
        int chords = (int) Math.ceil(edge.Distance() / LONGEST_CHORD_METRES);
        for (int i = 1; i < chords; i++) {
          GeodesicData at = edge.Position(edge.Distance() * i / chords);
          vertices.add(new Coordinate(at.lon2, at.lat2));
        }
      }
      vertices.add(to);
      from = to;
    }
    return line.getFactory().createLineString(vertices.toArray(Coordinate[]::new));
  }

  private static Geometry project(Geometry outline, Coordinate centre) {
    Geometry plane = outline.copy();
    for (Coordinate vertex : plane.getCoordinates()) {
      GeodesicData ray = between(centre, vertex);
      vertex.x = ray.s12 * StrictMath.sin(Math.toRadians(ray.azi1));
      vertex.y = ray.s12 * StrictMath.cos(Math.toRadians(ray.azi1));
    }
    plane.geometryChanged();
    return plane;
  }

  private static Coordinate unproject(Coordinate point, Coordinate centre) {
    double azimuth = Math.toDegrees(StrictMath.atan2(point.x, point.y));
    GeodesicData end =
        Geodesic.WGS84.Direct(centre.y, centre.x, azimuth, StrictMath.hypot(point.x, point.y));
    return new Coordinate(end.lon2, end.lat2);
  }

  private static GeodesicData between(Coordinate from, Coordinate to) {
    return Geodesic.WGS84.Inverse(from.y, from.x, to.y, to.x);
  }

  private static void requireDegrees(Envelope box) {
    if (!new Envelope(-360, 360, -90, 90).covers(box)) {
      throw new GeoCacheException(
          GeoCacheException.Kind.QUERY,
          "geo:geodesic-distance got coordinates that are not longitude and latitude;"
              + " give the geometry its CRS, as with load --crs");
    }
  }
}
