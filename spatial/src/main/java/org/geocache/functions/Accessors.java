package org.geocache.functions;

import static org.geocache.functions.FunctionTable.FACTORY;
import static org.geocache.functions.FunctionTable.G;
import static org.geocache.functions.FunctionTable.WITH_HEIGHTS;
import static org.geocache.functions.FunctionTable.failure;
import static org.geocache.functions.FunctionTable.finite;
import static org.geocache.functions.FunctionTable.shape;
import static org.geocache.functions.FunctionTable.sharedCrs;
import static org.geocache.functions.GeoFunction.Type.BOOLEAN;
import static org.geocache.functions.GeoFunction.Type.GEOMETRY;
import static org.geocache.functions.GeoFunction.Type.INTEGER;
import static org.geocache.functions.GeoFunction.Type.NUMBER;
import static org.geocache.functions.GeoFunction.Type.STRING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.geocache.Cancellation;
import org.geocache.functions.GeoFunction.Parameter;
import org.geocache.geometry.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;

/** What OGC Simple Features asks of a geometry's structure. Parts count from 1. */
final class Accessors {
  private static final Parameter N = new Parameter("n", NUMBER);

  private Accessors() {}

  static void addTo(FunctionTable table) {
    addGeneral(table);
    addHeights(table);
    addCurves(table);
    addSurfaces(table);
  }

  private static void addGeneral(FunctionTable table) {
    table.ofOne(
        "geometry-type",
        STRING,
        "Point, LineString, Polygon, a Multi… of one of those, or GeometryCollection.",
        shape -> typeOf(shape.geometry()));
    table.ofOne(
        "dimension",
        INTEGER,
        "0 for points, 1 for lines and 2 for areas.",
        shape -> Math.max(0, shape.geometry().getDimension()));
    table.ofOne("is-empty", BOOLEAN, "Whether it has no point.", Shape::isEmpty);
    table.strict(
        "is-simple",
        List.of(G),
        BOOLEAN,
        "Whether it neither crosses nor touches itself.",
        (v, cancellation) -> shape(v, 0).geometry(cancellation).isSimple());
    table.ofOne("num-points", INTEGER, "The number of its vertices.", Shape::vertices);
    table.ofOne(
        "num-geometries",
        INTEGER,
        "The number of its parts.",
        shape -> shape.isEmpty() ? 0 : shape.geometry().getNumGeometries());
    table.strict(
        "geometry-n",
        List.of(G, N),
        GEOMETRY,
        "Its part n.",
        (v, cancellation) -> part(v, shape(v, 0).geometry()));
    table.ofJts("boundary", "The ends of lines, or the rings of areas.", Accessors::boundary);
    bound(table, "min-x", "The least x.", Envelope::getMinX);
    bound(table, "min-y", "The least y.", Envelope::getMinY);
    bound(table, "max-x", "The greatest x.", Envelope::getMaxX);
    bound(table, "max-y", "The greatest y.", Envelope::getMaxY);
  }

  private static void bound(
      FunctionTable table, String name, String summary, ToDoubleFunction<Envelope> side) {
    table.measure(name, summary, shape -> side.applyAsDouble(shape.envelope()));
  }

  private static void addHeights(FunctionTable table) {
    table.strict(
        "z",
        List.of(WITH_HEIGHTS),
        NUMBER,
        "The height of a point, if it has one.",
        (v, cancellation) -> {
          Geometry point = shape(v, 0).geometryWithHeights();
          if (point.getNumPoints() > 1) {
            throw failure("geo:z needs a point but got a " + typeOf(point) + "; use geo:point-n");
          }
          return point.isEmpty() || Double.isNaN(point.getCoordinate().getZ())
              ? null
              : point.getCoordinate().getZ();
        });
    table.strict(
        "is-3d",
        List.of(WITH_HEIGHTS),
        BOOLEAN,
        "Whether it has heights.",
        (v, cancellation) -> shape(v, 0).hasHeights());
    table.strict(
        "coordinate-dimension",
        List.of(WITH_HEIGHTS),
        INTEGER,
        "The numbers in a position: 2, or 3 with heights.",
        (v, cancellation) -> shape(v, 0).hasHeights() ? 3 : 2);
    table.strict(
        "spatial-dimension",
        List.of(WITH_HEIGHTS),
        INTEGER,
        "The same, since no position has a measure.",
        (v, cancellation) -> shape(v, 0).hasHeights() ? 3 : 2);
    table.ofOne("is-measured", BOOLEAN, "False: GML has no measures.", shape -> false);
    table.ofOne("m", NUMBER, "Nothing: GML has no measures.", shape -> null);
  }

  private static void addCurves(FunctionTable table) {
    table.strict(
        "start-point",
        List.of(WITH_HEIGHTS),
        GEOMETRY,
        "The first vertex of a line.",
        (v, cancellation) -> vertex(shape(v, 0), 1));
    table.strict(
        "end-point",
        List.of(WITH_HEIGHTS),
        GEOMETRY,
        "The last vertex of a line.",
        (v, cancellation) -> vertex(shape(v, 0), -1));
    table.strict(
        "point-n",
        List.of(WITH_HEIGHTS, N),
        GEOMETRY,
        "Vertex n of a line; from its end if n is negative.",
        (v, cancellation) -> vertex(shape(v, 0), whole(v)));
    table.ofOne(
        "is-closed",
        BOOLEAN,
        "Whether each of its lines ends where it starts.",
        shape -> isClosed(shape.geometry()));
    table.strict(
        "is-ring",
        List.of(G),
        BOOLEAN,
        "Whether it is one line, closed and simple.",
        (v, cancellation) ->
            single(shape(v, 0).geometry(cancellation)) instanceof LineString line && line.isRing());
  }

  private static void addSurfaces(FunctionTable table) {
    table.ofOne(
        "exterior-ring",
        GEOMETRY,
        "The outer ring of a polygon, as a line.",
        shape ->
            single(shape.geometry()) instanceof Polygon polygon
                ? Shape.of(asLine(polygon.getExteriorRing()), shape.crs())
                : null);
    table.ofOne(
        "num-interior-ring",
        INTEGER,
        "The number of a polygon's holes.",
        shape ->
            single(shape.geometry()) instanceof Polygon polygon
                ? polygon.getNumInteriorRing()
                : null);
    table.strict(
        "interior-ring-n",
        List.of(G, N),
        GEOMETRY,
        "Hole n of a polygon, as a line.",
        (v, cancellation) ->
            single(shape(v, 0).geometry()) instanceof Polygon polygon
                    && whole(v) >= 1
                    && whole(v) <= polygon.getNumInteriorRing()
                ? Shape.of(asLine(polygon.getInteriorRingN(whole(v) - 1)), shape(v, 0).crs())
                : null);
    table.strict(
        "num-patches",
        List.of(WITH_HEIGHTS),
        INTEGER,
        "The number of a surface's polygons.",
        (v, cancellation) -> patches(shape(v, 0)).getNumGeometries());
    table.strict(
        "patch-n",
        List.of(WITH_HEIGHTS, N),
        GEOMETRY,
        "Polygon n of a surface.",
        (v, cancellation) -> part(v, patches(shape(v, 0))));
    table.strict(
        "bounding-polygons",
        List.of(new Parameter("surface", GEOMETRY), new Parameter("polygon", GEOMETRY)),
        GEOMETRY,
        "The other polygons of a surface that share an edge with one.",
        Accessors::neighbours);
  }

  private static Shape neighbours(List<Object> values, Cancellation cancellation) {
    Geometry patch = shape(values, 1).geometry(cancellation);
    List<Polygon> found = new ArrayList<>();
    for (Object each : PolygonExtracter.getPolygons(shape(values, 0).geometry(cancellation))) {
      cancellation.check();
      if (((Polygon) each).relate(patch, "F***1****")) {
        found.add((Polygon) each);
      }
    }
    return Shape.of(
        FACTORY.createMultiPolygon(found.toArray(Polygon[]::new)),
        sharedCrs(shape(values, 0), shape(values, 1)));
  }

  private static Geometry patches(Shape surface) {
    return FACTORY.createMultiPolygon(
        GeometryFactory.toPolygonArray(
            PolygonExtracter.getPolygons(surface.geometryWithHeights())));
  }

  private static int whole(List<Object> values) {
    double n = finite(values, 1);
    if (n != Math.rint(n)) {
      throw new IllegalArgumentException(n + " is not a whole number");
    }
    return (int) n;
  }

  private static @Nullable Shape part(List<Object> values, Geometry whole) {
    int n = whole(values);
    return whole.isEmpty() || n < 1 || n > whole.getNumGeometries()
        ? null
        : FunctionTable.withHeights(whole.getGeometryN(n - 1), shape(values, 0).crs());
  }

  private static @Nullable Shape vertex(Shape shape, int n) {
    if (!(single(shape.geometryWithHeights()) instanceof LineString line)) {
      return null;
    }
    int index = n < 0 ? line.getNumPoints() + n : n - 1;
    return index < 0 || index >= line.getNumPoints()
        ? null
        : FunctionTable.withHeights(line.getPointN(index), shape.crs());
  }

  /** Many files wrap each line or polygon in a collection of one. */
  static Geometry single(Geometry geometry) {
    return geometry instanceof GeometryCollection && geometry.getNumGeometries() == 1
        ? single(geometry.getGeometryN(0))
        : geometry;
  }

  static String typeOf(Geometry geometry) {
    return geometry instanceof LinearRing
        ? Geometry.TYPENAME_LINESTRING
        : geometry.getGeometryType();
  }

  private static boolean isClosed(Geometry geometry) {
    for (Object line : LineStringExtracter.getLines(geometry)) {
      if (!((LineString) line).isClosed()) {
        return false;
      }
    }
    return !geometry.isEmpty();
  }

  private static LineString asLine(LineString ring) {
    return FACTORY.createLineString(ring.getCoordinateSequence());
  }

  private static Geometry boundary(Geometry geometry) {
    if (geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      List<Geometry> parts = new ArrayList<>();
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        parts.add(boundary(geometry.getGeometryN(i)));
      }
      parts.removeIf(Geometry::isEmpty);
      return FACTORY.buildGeometry(parts);
    }
    Geometry boundary = geometry.getBoundary();
    if (boundary instanceof MultiLineString rings) {
      LineString[] lines = new LineString[rings.getNumGeometries()];
      Arrays.setAll(lines, i -> asLine((LineString) rings.getGeometryN(i)));
      return FACTORY.createMultiLineString(lines);
    }
    return boundary instanceof LinearRing ring ? asLine(ring) : boundary;
  }
}
