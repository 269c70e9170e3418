package org.geocache.functions;

import static org.geocache.functions.FunctionTable.A;
import static org.geocache.functions.FunctionTable.B;
import static org.geocache.functions.FunctionTable.FACTORY;
import static org.geocache.functions.FunctionTable.G;
import static org.geocache.functions.FunctionTable.box;
import static org.geocache.functions.FunctionTable.finite;
import static org.geocache.functions.FunctionTable.shape;
import static org.geocache.functions.FunctionTable.sharedCrs;
import static org.geocache.functions.GeoFunction.Type.GEOMETRIES;
import static org.geocache.functions.GeoFunction.Type.GEOMETRY;
import static org.geocache.functions.GeoFunction.Type.NUMBER;
import static org.geocache.functions.GeoFunction.Type.STRING;

import java.util.List;
import java.util.function.Function;
import org.geocache.functions.GeoFunction.Parameter;
import org.geocache.geometry.Shape;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** Geometries that are made from others, as PostGIS makes them. */
final class Derivations {
  private static final Parameter TOLERANCE = new Parameter("tolerance", NUMBER);

  private Derivations() {}

  static void addTo(FunctionTable table) {
    table.ofJts(
        "point-on-surface",
        "A point that lies on it, as a centroid may not.",
        Geometry::getInteriorPoint);
    table.ofJts("make-valid", "A valid geometry that covers the same ground.", Derivations::mended);
    table.strict(
        "is-valid-reason",
        List.of(G),
        STRING,
        "'Valid Geometry', or what is wrong and where.",
        (v, cancellation) -> reason(shape(v, 0).geometry(cancellation)));
    table.strict(
        "simplify",
        List.of(G, TOLERANCE),
        GEOMETRY,
        "With fewer vertices, by Douglas and Peucker. It may become invalid or empty.",
        (v, cancellation) -> {
          DouglasPeuckerSimplifier simplifier =
              new DouglasPeuckerSimplifier(shape(v, 0).geometry(cancellation));
          simplifier.setDistanceTolerance(finite(v, 1));
          simplifier.setEnsureValid(false);
          return Shape.of(simplifier.getResultGeometry(), shape(v, 0).crs());
        });
    table.strict(
        "simplify-preserve-topology",
        List.of(G, TOLERANCE),
        GEOMETRY,
        "With fewer vertices, but every part and hole, and no new crossing.",
        (v, cancellation) ->
            Shape.of(
                TopologyPreservingSimplifier.simplify(
                    shape(v, 0).geometry(cancellation), finite(v, 1)),
                shape(v, 0).crs()));
    table.ofJts("reverse", "With its vertices in the other order.", Geometry::reverse);
    table.ofJts(
        "line-merge", "Its lines, joined wherever just two of them end.", Derivations::merged);
    table.aggregate(
        "extent",
        GEOMETRIES,
        "The bounding box of all the geometries.",
        (parts, crs, cancellation) -> {
          Envelope extent = new Envelope();
          parts.forEach(part -> extent.expandToInclude(part.envelope()));
          return box(extent, crs);
        });
    table.aggregate(
        "make-line",
        GEOMETRIES,
        "A line through points and lines, in their order.",
        (parts, crs, cancellation) -> line(parts, crs));
    table.strict(
        "make-line",
        List.of(A, B),
        GEOMETRY,
        "A line through two points or lines.",
        (v, cancellation) ->
            line(List.of(shape(v, 0), shape(v, 1)), sharedCrs(shape(v, 0), shape(v, 1))));
    nearest(
        table,
        "closest-point",
        "The point of a that is nearest to b.",
        ends -> FACTORY.createPoint(ends[0]));
    nearest(table, "shortest-line", "The shortest line from a to b.", FACTORY::createLineString);
    table.strict(
        "azimuth",
        List.of(A, B),
        NUMBER,
        "The planar bearing from point a to point b, in radians clockwise from north.",
        (v, cancellation) -> azimuth(shape(v, 0), shape(v, 1)));
  }

  private static void nearest(
      FunctionTable table, String name, String summary, Function<Coordinate[], Geometry> ofEnds) {
    table.strict(
        name,
        List.of(A, B),
        GEOMETRY,
        summary,
        (v, cancellation) -> {
          Shape a = shape(v, 0);
          Shape b = shape(v, 1);
          String crs = sharedCrs(a, b);
          return a.isEmpty() || b.isEmpty()
              ? null
              : Shape.of(
                  ofEnds.apply(
                      DistanceOp.nearestPoints(a.geometry(cancellation), b.geometry(cancellation))),
                  crs);
        });
  }

  private static Geometry mended(Geometry geometry) {
    if (geometry.isValid()) {
      return geometry;
    }
    GeometryFixer fixer = new GeometryFixer(geometry);
    fixer.setKeepCollapsed(true);
    return fixer.getResult();
  }

  private static String reason(Geometry geometry) {
    TopologyValidationError error = new IsValidOp(geometry).getValidationError();
    if (error == null) {
      return "Valid Geometry";
    }
    Coordinate at = error.getCoordinate();
    return error.getMessage()
        + (at == null ? "" : "[" + Decimals.format(at.x) + " " + Decimals.format(at.y) + "]");
  }

  private static Geometry merged(Geometry geometry) {
    LineMerger merger = new LineMerger();
    merger.add(LineStringExtracter.getLines(geometry));
    return FACTORY.buildGeometry(merger.getMergedLineStrings());
  }

  /** A line's first vertex is left out if the one before is the same; a repeated point is not. */
  private static Shape line(List<Shape> parts, @Nullable String crs) {
    CoordinateList vertices = new CoordinateList();
    for (Shape part : parts) {
      Geometry geometry = part.geometry();
      if (geometry.getDimension() > 1) {
        throw new IllegalArgumentException(
            "it takes points and lines, not a " + geometry.getGeometryType());
      }
      Coordinate[] own = geometry.getCoordinates();
      for (int i = 0; i < own.length; i++) {
        vertices.add(own[i], i > 0 || geometry.getDimension() == 0);
      }
    }
    if (vertices.size() == 1) {
      vertices.add(vertices.get(0), true);
    }
    return Shape.of(FACTORY.createLineString(vertices.toCoordinateArray()), crs);
  }

  private static @Nullable Double azimuth(Shape from, Shape to) {
    GeoFunctions.requireSameCrs(from, to);
    if (from.vertices() > 1 || to.vertices() > 1) {
      throw new IllegalArgumentException("it takes two points");
    } else if (from.isEmpty() || to.isEmpty() || (from.x() == to.x() && from.y() == to.y())) {
      return null;
    }
    double angle = StrictMath.atan2(to.x() - from.x(), to.y() - from.y());
    return angle < 0 ? angle + 2 * Math.PI : angle;
  }
}
