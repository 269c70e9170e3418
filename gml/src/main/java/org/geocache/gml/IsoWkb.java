package org.geocache.gml;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes ISO's well-known binary, which a GeoPackage needs. JTS marks heights as PostGIS does. */
public final class IsoWkb {
  /** In the order of their codes, from 1. */
  private static final List<String> TYPES =
      List.of(
          "Point",
          "LineString",
          "Polygon",
          "MultiPoint",
          "MultiLineString",
          "MultiPolygon",
          "GeometryCollection");

  private static final int WITH_Z = 1000;

  private final boolean heights;
  private ByteBuffer bytes = ByteBuffer.allocate(64).order(LITTLE_ENDIAN);

  private IsoWkb(boolean heights) {
    this.heights = heights;
  }

  /** With z if any vertex has one. */
  public static byte[] write(Geometry geometry) {
    IsoWkb wkb =
        new IsoWkb(
            Arrays.stream(geometry.getCoordinates())
                .anyMatch(vertex -> Double.isFinite(vertex.getZ())));
    wkb.geometry(geometry);
    return Arrays.copyOf(wkb.bytes.array(), wkb.bytes.position());
  }

  private void geometry(Geometry geometry) {
    int type = geometry instanceof LineString ? 2 : TYPES.indexOf(geometry.getGeometryType()) + 1;
    room(5).put((byte) 1).putInt(type + (heights ? WITH_Z : 0));
    if (geometry instanceof Point point) {
      vertex(point.isEmpty() ? new Coordinate(Double.NaN, Double.NaN) : point.getCoordinate());
    } else if (geometry instanceof LineString line) {
      vertices(line);
    } else if (geometry instanceof Polygon polygon) {
      int rings = polygon.isEmpty() ? 0 : 1 + polygon.getNumInteriorRing();
      room(4).putInt(rings);
      for (int i = 0; i < rings; i++) {
        vertices(i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1));
      }
    } else {
      room(4).putInt(geometry.getNumGeometries());
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        geometry(geometry.getGeometryN(i));
      }
    }
  }

  private void vertices(LineString line) {
    room(4).putInt(line.getNumPoints());
    for (Coordinate vertex : line.getCoordinates()) {
      vertex(vertex);
    }
  }

  private void vertex(Coordinate vertex) {
    room(24).putDouble(vertex.x).putDouble(vertex.y);
    if (heights) {
      bytes.putDouble(vertex.getZ());
    }
  }

  private ByteBuffer room(int more) {
    if (bytes.remaining() < more) {
      bytes = ByteBuffer.allocate(2 * bytes.capacity()).order(LITTLE_ENDIAN).put(bytes.flip());
    }
    return bytes;
  }
}
