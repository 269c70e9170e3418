package org.geocache.geometry;

import java.util.List;
import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateXY;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * The tree of a shape's parts, as pairs (kind, count) in preorder. A point, line or ring counts its
 * vertices; any other kind counts its children. The codes are part of the stored format.
 */
final class Structure {
  static final int POINT = 1;
  static final int LINE = 2;
  static final int RING = 3;
  static final int POLYGON = 4;
  static final int MULTI_POINT = 5;
  static final int MULTI_LINE = 6;
  static final int MULTI_POLYGON = 7;
  static final int COLLECTION = 8;

  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final int[] codes;
  private final double[] xy;
  private final @Nullable Cancellation cancellation;
  private int nextCode;
  private int nextOrdinate;

  private Structure(int[] codes, double[] xy, @Nullable Cancellation cancellation) {
    this.codes = codes;
    this.xy = xy;
    this.cancellation = cancellation;
  }

  /** Appends a geometry's codes and its vertices from {@code at}; returns where they end. */
  static int flatten(Geometry geometry, double[] xy, int at, List<Integer> codes) {
    if (geometry instanceof Point point) {
      return copy(POINT, point.getCoordinateSequence(), xy, at, codes);
    }
    if (geometry instanceof LineString line) {
      return copy(LINE, line.getCoordinateSequence(), xy, at, codes);
    }
    int end = at;
    if (geometry instanceof Polygon polygon) {
      int rings = polygon.isEmpty() ? 0 : 1 + polygon.getNumInteriorRing();
      codes.add(POLYGON);
      codes.add(rings);
      for (int i = 0; i < rings; i++) {
        LinearRing ring = i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1);
        end = copy(RING, ring.getCoordinateSequence(), xy, end, codes);
      }
      return end;
    }
    codes.add(collectionKind(geometry));
    codes.add(geometry.getNumGeometries());
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      end = flatten(geometry.getGeometryN(i), xy, end, codes);
    }
    return end;
  }

  static Geometry build(int[] codes, double[] xy, @Nullable Cancellation cancellation) {
    return new Structure(codes, xy, cancellation).next();
  }

  /** Whether the part at {@code i} is a point, line or ring, and is not empty. */
  static boolean hasVertices(int[] codes, int i) {
    return codes[i] <= RING && codes[i + 1] > 0;
  }

  /** For each of the {@code rings} of polygons that are not empty, the number of its shell. */
  static int[] shells(int[] codes, int rings) {
    int[] shells = new int[rings];
    int shell = 0;
    for (int i = 0, ring = 0; i < codes.length; i += 2) {
      if (codes[i] == POLYGON) {
        shell = ring;
      } else if (hasVertices(codes, i)) {
        shells[ring++] = shell;
      }
    }
    return shells;
  }

  private static int collectionKind(Geometry geometry) {
    if (geometry instanceof MultiPoint) {
      return MULTI_POINT;
    }
    if (geometry instanceof MultiLineString) {
      return MULTI_LINE;
    }
    return geometry instanceof MultiPolygon ? MULTI_POLYGON : COLLECTION;
  }

  private static int copy(
      int kind, CoordinateSequence vertices, double[] xy, int at, List<Integer> codes) {
    codes.add(kind);
    codes.add(vertices.size());
    int end = at;
    for (int i = 0; i < vertices.size(); i++) {
      double x = vertices.getX(i);
      double y = vertices.getY(i);
      if (!Double.isFinite(x) || !Double.isFinite(y)) {
        throw new IllegalArgumentException("the coordinate " + x + " " + y + " is not finite");
      }
      xy[end++] = x;
      xy[end++] = y;
    }
    return end;
  }

  private Geometry next() {
    int kind = codes[nextCode++];
    int count = codes[nextCode++];
    return switch (kind) {
      case POINT -> count == 0 ? FACTORY.createPoint() : FACTORY.createPoint(vertices(1)[0]);
      case LINE -> FACTORY.createLineString(vertices(count));
      case RING -> FACTORY.createLinearRing(vertices(count));
      case POLYGON ->
          count == 0
              ? FACTORY.createPolygon()
              : FACTORY.createPolygon((LinearRing) next(), fill(new LinearRing[count - 1]));
      case MULTI_POINT -> FACTORY.createMultiPoint(fill(new Point[count]));
      case MULTI_LINE -> FACTORY.createMultiLineString(fill(new LineString[count]));
      case MULTI_POLYGON -> FACTORY.createMultiPolygon(fill(new Polygon[count]));
      default -> FACTORY.createGeometryCollection(fill(new Geometry[count]));
    };
  }

  private <T extends Geometry> T[] fill(T[] parts) {
    Geometry[] slots = parts;
    for (int i = 0; i < slots.length; i++) {
      slots[i] = next();
    }
    return parts;
  }

  private Coordinate[] vertices(int count) {
    Coordinate[] vertices = new Coordinate[count];
    for (int i = 0; i < count; i++, nextOrdinate += 2) {
      double x = xy[nextOrdinate];
      double y = xy[nextOrdinate + 1];
      vertices[i] =
          cancellation == null
              ? new CoordinateXY(x, y)
              : new CancellableCoordinate(x, y, cancellation);
    }
    return vertices;
  }
}
