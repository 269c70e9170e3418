package org.geocache.functions;

import static org.geocache.functions.FunctionTable.FACTORY;
import static org.geocache.functions.FunctionTable.finite;
import static org.geocache.functions.FunctionTable.shape;
import static org.geocache.functions.GeoFunction.Type.GEOMETRY;
import static org.geocache.functions.GeoFunction.Type.NUMBER;

import java.util.List;
import org.geocache.Cancellation;
import org.geocache.functions.GeoFunction.Parameter;
import org.geocache.geometry.Shape;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Lineal;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** Places along a line, as fractions of its planar length. */
final class LinearReferencing {
  private static final Parameter LINE = new Parameter("line", GEOMETRY);

  private LinearReferencing() {}

  static void addTo(FunctionTable table) {
    table.strict(
        "line-interpolate-point",
        List.of(LINE, new Parameter("fraction", NUMBER)),
        GEOMETRY,
        "The point at a fraction, from 0 to 1, of a line's length.",
        (v, cancellation) -> {
          LengthIndexedLine line = line(v, cancellation);
          return line == null
              ? null
              : Shape.of(
                  FACTORY.createPoint(line.extractPoint(along(line, v, 1))), shape(v, 0).crs());
        });
    table.strict(
        "line-locate-point",
        List.of(LINE, new Parameter("point", GEOMETRY)),
        NUMBER,
        "The fraction of a line's length at which it is nearest to a point.",
        (v, cancellation) -> {
          Shape point = shape(v, 1);
          GeoFunctions.requireSameCrs(shape(v, 0), point);
          LengthIndexedLine line = line(v, cancellation);
          if (point.vertices() > 1) {
            throw new IllegalArgumentException("its second argument must be a point");
          } else if (line == null || point.isEmpty()) {
            return null;
          }
          return line.getEndIndex() == 0
              ? 0.0
              : Math.min(
                  1, line.project(new Coordinate(point.x(), point.y())) / line.getEndIndex());
        });
    table.strict(
        "line-substring",
        List.of(LINE, new Parameter("from", NUMBER), new Parameter("to", NUMBER)),
        GEOMETRY,
        "The stretch of a line between two fractions of its length.",
        (v, cancellation) -> {
          LengthIndexedLine line = line(v, cancellation);
          if (line == null) {
            return null;
          }
          double from = along(line, v, 1);
          double to = along(line, v, 2);
          return Shape.of(
              from == to
                  ? FACTORY.createPoint(line.extractPoint(from))
                  : line.extractLine(from, to),
              shape(v, 0).crs());
        });
  }

  /** Null for an empty one. The parts of a multi-line count one after another. */
  private static @Nullable LengthIndexedLine line(List<Object> values, Cancellation cancellation) {
    Geometry line = Accessors.single(shape(values, 0).geometry(cancellation));
    if (!line.isEmpty() && !(line instanceof Lineal)) {
      throw new IllegalArgumentException("it takes a line, not a " + line.getGeometryType());
    }
    return line.isEmpty() ? null : new LengthIndexedLine(line);
  }

  private static double along(LengthIndexedLine line, List<Object> values, int index) {
    double fraction = finite(values, index);
    if (fraction < 0 || fraction > 1) {
      throw new IllegalArgumentException(
          "a fraction lies from 0 to 1, and " + Decimals.format(fraction) + " does not");
    }
    return fraction * line.getEndIndex();
  }
}
