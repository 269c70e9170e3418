package org.geocache.etl.extract.shapefile;

import static org.geocache.etl.extract.GeometryBuilder.FACTORY;
import static org.geocache.etl.job.SourceFaults.bad;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geocache.etl.extract.GeometryBuilder;
import org.geocache.etl.extract.Warnings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;

/** Decodes one record of a {@code .shp}, as ESRI's Shapefile Technical Description lays it out. */
final class ShapeRecord {
  private static final int AFTER_BOX = 36;
  private static final double NO_DATA = -1e38;

  private final ByteBuffer bytes;
  private final GeometryBuilder shapes;
  private final Warnings warnings;

  ShapeRecord(ByteBuffer littleEndian, GeometryBuilder shapes, Warnings warnings) {
    this.bytes = littleEndian;
    this.shapes = shapes;
    this.warnings = warnings;
  }

  /** The geometry, or null for a null shape. */
  @Nullable Geometry geometry() {
    require(4);
    int type = bytes.getInt(0);
    boolean heights = type / 10 == 1;
    return switch (type) {
      case 0 -> null;
      case 1, 11, 21 -> point(heights);
      case 8, 18, 28 -> multiPoint(heights);
      case 3, 13, 23 -> {
        List<Geometry> lines = new ArrayList<>();
        parts(heights).forEach(part -> lines.add(shapes.line(part)));
        yield lines.isEmpty() ? FACTORY.createLineString() : FACTORY.buildGeometry(lines);
      }
      case 5, 15, 25 -> {
        List<LinearRing> rings = new ArrayList<>();
        parts(heights).forEach(part -> rings.add(shapes.ring(part)));
        yield rings.isEmpty() ? FACTORY.createPolygon() : RingNesting.polygons(rings, warnings);
      }
      case 31 -> throw bad("cannot compute with a MultiPatch");
      default -> throw bad("unknown shape type " + type);
    };
  }

  private @Nullable Point point(boolean heights) {
    int end = heights ? 28 : 20;
    require(end);
    noteMeasure(end);
    double x = bytes.getDouble(4);
    double y = bytes.getDouble(12);
    // ESRI writes an empty point as NaN or as "no data".
    if (!(x > NO_DATA) && !(y > NO_DATA)) {
      return null;
    }
    return shapes.point(new double[] {x, y, heights ? height(20) : Double.NaN});
  }

  private Geometry multiPoint(boolean heights) {
    require(AFTER_BOX + 4);
    double[] xyz = vertices(AFTER_BOX + 4, bytes.getInt(AFTER_BOX), heights);
    Point[] points = new Point[xyz.length / 3];
    Arrays.setAll(points, i -> shapes.point(Arrays.copyOfRange(xyz, 3 * i, 3 * i + 3)));
    return FACTORY.createMultiPoint(points);
  }

  private List<double[]> parts(boolean heights) {
    int starts = AFTER_BOX + 8;
    require(starts);
    int partCount = bytes.getInt(AFTER_BOX);
    int pointCount = bytes.getInt(AFTER_BOX + 4);
    require(starts + 4 * Integer.toUnsignedLong(partCount));
    double[] xyz = vertices(starts + 4 * partCount, pointCount, heights);
    List<double[]> parts = new ArrayList<>(partCount);
    for (int i = 0; i < partCount; i++) {
      int from = bytes.getInt(starts + 4 * i);
      int to = i + 1 < partCount ? bytes.getInt(starts + 4 * i + 4) : pointCount;
      if (from < 0 || from > to || to > pointCount || (i == 0 && from != 0)) {
        throw bad("the shape is damaged: part " + (i + 1) + " lies outside its points");
      }
      if (from < to) {
        parts.add(partCount == 1 ? xyz : Arrays.copyOfRange(xyz, 3 * from, 3 * to));
      }
    }
    return parts;
  }

  /** The x and y of all points come first; then a range and the z of each; then likewise M. */
  private double[] vertices(int at, int count, boolean heights) {
    long points = Integer.toUnsignedLong(count);
    require(at + 16 * points + (heights && count > 0 ? 16 + 8 * points : 0));
    GeometryBuilder.requireWithinLimit(count);
    int afterXy = at + 16 * count;
    double[] xyz = new double[3 * count];
    for (int i = 0; i < count; i++) {
      xyz[3 * i] = bytes.getDouble(at + 16 * i);
      xyz[3 * i + 1] = bytes.getDouble(at + 16 * i + 8);
      xyz[3 * i + 2] = heights ? height(afterXy + 16 + 8 * i) : Double.NaN;
    }
    noteMeasure(afterXy + (heights ? 16 + 8 * count : 0) + 16);
    return xyz;
  }

  private double height(int at) {
    double z = bytes.getDouble(at);
    return z > NO_DATA ? z : Double.NaN;
  }

  private void noteMeasure(int at) {
    if (bytes.getInt(0) > 10 && at + 8 <= bytes.limit() && bytes.getDouble(at) > NO_DATA) {
      warnings.add(GeometryBuilder.MEASURES_DROPPED);
    }
  }

  private void require(long length) {
    if (length > bytes.limit()) {
      throw bad("the shape is damaged: it needs " + length + " bytes but has " + bytes.limit());
    }
  }
}
