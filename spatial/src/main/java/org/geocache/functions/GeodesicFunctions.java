package org.geocache.functions;

import static org.geocache.functions.FunctionTable.FACTORY;
import static org.geocache.functions.FunctionTable.G;
import static org.geocache.functions.FunctionTable.finite;
import static org.geocache.functions.FunctionTable.shape;
import static org.geocache.functions.GeoFunction.Type.GEOMETRY;
import static org.geocache.functions.GeoFunction.Type.NUMBER;

import java.util.List;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.PolygonArea;
import org.geocache.Cancellation;
import org.geocache.crs.Crs;
import org.geocache.functions.GeoFunction.Parameter;
import org.geocache.geometry.Shape;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;

/** Lengths, areas and buffers on the WGS 84 ellipsoid, in metres, whatever the CRS. */
record GeodesicFunctions(GeoFunctions functions) {
  /** At this distance from a buffer's centre, the plane that it is drawn in is 0.4 % too wide. */
  private static final double MAX_BUFFER_REACH_METRES = 1_000_000;

  void addTo(FunctionTable table) {
    table.measure(
        "geodesic-length",
        "The length in metres on the WGS 84 ellipsoid; of an area, its perimeter.",
        shape -> length(functions.lonLat(shape).geometry()));
    table.measure(
        "geodesic-area",
        "The area in square metres on the WGS 84 ellipsoid.",
        shape -> area(functions.lonLat(shape).geometry()));
    table.strict(
        "geodesic-buffer",
        List.of(G, new Parameter("metres", NUMBER)),
        GEOMETRY,
        "The points within so many metres on the ellipsoid, in the geometry's CRS.",
        (v, cancellation) -> buffer(shape(v, 0), finite(v, 1), cancellation));
  }

  private static double length(Geometry degrees) {
    double[] metres = {0};
    degrees.apply(
        (GeometryComponentFilter)
            part -> {
              if (part instanceof LineString line) {
                metres[0] += through(line, true).Compute().perimeter;
              }
            });
    return metres[0];
  }

  private static double area(Geometry degrees) {
    double squareMetres = 0;
    for (Object each : PolygonExtracter.getPolygons(degrees)) {
      Polygon polygon = (Polygon) each;
      squareMetres += inside(polygon.getExteriorRing());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        squareMetres -= inside(polygon.getInteriorRingN(i));
      }
    }
    return squareMetres;
  }

  private static double inside(LineString ring) {
    return Math.abs(through(ring, false).Compute().area);
  }

  private static PolygonArea through(LineString line, boolean open) {
    PolygonArea path = new PolygonArea(Geodesic.WGS84, open);
    for (Coordinate vertex : line.getCoordinates()) {
      path.AddPoint(vertex.y, vertex.x);
    }
    return path;
  }

  /** It is drawn in the plane that keeps distances and bearings from the geometry's centre. */
  private Shape buffer(Shape shape, double metres, Cancellation cancellation) {
    if (shape.isEmpty()) {
      return Shape.of(FACTORY.createPolygon(), shape.crs());
    }
    Shape degrees = functions.lonLat(shape);
    Coordinate centre = degrees.envelope().centre();
    Shape plane =
        degrees.mapVertices(
            position -> {
              GeodesicData ray =
                  Geodesic.WGS84.Inverse(centre.y, centre.x, position[1], position[0]);
              if (ray.s12 > MAX_BUFFER_REACH_METRES) {
                throw new IllegalArgumentException(
                    "the geometry is over 2,000 km across; buffer its parts, and unite them");
              }
              position[0] = ray.s12 * StrictMath.sin(Math.toRadians(ray.azi1));
              position[1] = ray.s12 * StrictMath.cos(Math.toRadians(ray.azi1));
            },
            null);
    Shape around =
        Buffer.of(plane, metres, cancellation)
            .mapVertices(
                position -> {
                  GeodesicData end =
                      Geodesic.WGS84.Direct(
                          centre.y,
                          centre.x,
                          Math.toDegrees(StrictMath.atan2(position[0], position[1])),
                          StrictMath.hypot(position[0], position[1]));
                  // Longitudes go on past 180, so that the ring stays whole.
                  position[0] = centre.x + Math.IEEEremainder(end.lon2 - centre.x, 360);
                  position[1] = end.lat2;
                },
                shape.crs() == null ? null : Crs.WGS84);
    String crs = shape.crs();
    return crs == null ? around : functions.crs().transform(around, crs);
  }
}
