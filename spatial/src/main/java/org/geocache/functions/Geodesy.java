package org.geocache.functions;

import java.util.ArrayList;
import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicLine;
import net.sf.geographiclib.GeodesicMask;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.geometry.NearestPoints;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PointExtracter;

/**
 * The least distance on the WGS 84 ellipsoid between geometries in longitude and latitude.
 *
 * <p>An azimuthal equidistant projection keeps every distance from its centre. So the nearest pair
 * of points is found in such a plane, the centre moves to one of the pair, and this repeats until
 * the distance stops falling. An edge is a geodesic.
 */
final class Geodesy {
  private static final double MAX_CHORD_METRES = 10_000;
  private static final int MAX_ROUNDS = 12;

  private Geodesy() {}

  static double distance(Shape from, Shape to, Cancellation cancellation) {
    if (from.vertices() == 1 && to.vertices() == 1) {
      return between(from.envelope().centre(), to.envelope().centre());
    }
    if (Relation.INTERSECTS.holds(from, to, cancellation)) {
      return 0;
    }
    Geometry a = from.geometry();
    Geometry b = to.geometry();
    // A fixed order makes the result symmetric to the last digit.
    boolean ordered = a.compareTo(b) <= 0;
    Shape first = outline(ordered ? a : b, cancellation);
    Shape second = outline(ordered ? b : a, cancellation);
    Coordinate centre = first.geometry().getCoordinate();
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Coordinate[] pair =
          NearestPoints.of(
              project(first, centre, cancellation),
              project(second, centre, cancellation),
              cancellation);
      Coordinate[] nearest = {unproject(pair[0], centre), unproject(pair[1], centre)};
      double distance = between(nearest[0], nearest[1]);
      if (round > 1 && distance > least - 1e-6) {
        return Math.min(least, distance);
      }
      least = Math.min(least, distance);
      centre = nearest[round % 2];
    }
    return least;
  }

  /** The points and edges, with long edges split along their geodesics. */
  private static Shape outline(Geometry geometry, Cancellation cancellation) {
    List<Geometry> parts = new ArrayList<>();
    for (Object point : PointExtracter.getPoints(geometry)) {
      parts.add((Geometry) point);
    }
    for (Object line : LinearComponentExtracter.getLines(geometry)) {
      parts.add(densified((LineString) line, cancellation));
    }
    parts.removeIf(Geometry::isEmpty);
    return Shape.of(geometry.getFactory().buildGeometry(parts), null);
  }

  private static LineString densified(LineString line, Cancellation cancellation) {
    List<Coordinate> vertices = new ArrayList<>();
    Coordinate from = null;
    for (Coordinate to : line.getCoordinates()) {
      cancellation.check();
      if (from != null && from.distance(to) > 0.05) {
        GeodesicLine edge = Geodesic.WGS84.InverseLine(from.y, from.x, to.y, to.x);
        int chords = (int) Math.ceil(edge.Distance() / MAX_CHORD_METRES);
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

  private static Shape project(Shape outline, Coordinate centre, Cancellation cancellation) {
    return outline.mapVertices(
        vertex -> {
          cancellation.check();
          GeodesicData ray = Geodesic.WGS84.Inverse(centre.y, centre.x, vertex[1], vertex[0]);
          vertex[0] = ray.s12 * StrictMath.sin(Math.toRadians(ray.azi1));
          vertex[1] = ray.s12 * StrictMath.cos(Math.toRadians(ray.azi1));
        },
        null);
  }

  private static Coordinate unproject(Coordinate point, Coordinate centre) {
    double azimuth = Math.toDegrees(StrictMath.atan2(point.x, point.y));
    GeodesicData end =
        Geodesic.WGS84.Direct(centre.y, centre.x, azimuth, StrictMath.hypot(point.x, point.y));
    return new Coordinate(end.lon2, end.lat2);
  }

  private static double between(Coordinate from, Coordinate to) {
    return Geodesic.WGS84.Inverse(from.y, from.x, to.y, to.x, GeodesicMask.DISTANCE).s12;
  }

  static void requireDegrees(Shape shape) {
    if (!shape.isEmpty() && !new Envelope(-360, 360, -90, 90).covers(shape.envelope())) {
      throw new GeoCacheException(
          GeoCacheException.Kind.QUERY,
          "geo:geodesic-distance got coordinates that are not longitude and latitude;"
              + " give the geometry its CRS, as with load --crs");
    }
  }
}
