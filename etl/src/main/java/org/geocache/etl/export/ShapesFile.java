package org.geocache.etl.export;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The {@code .shp} and {@code .shx} of shapes of one dimension, as ESRI's Shapefile Technical
 * Description lays them out. A shape is a list of points, lines or rings; an empty list is a null.
 */
final class ShapesFile {
  private static final int HEADER_BYTES = 100;
  private static final int RECORD_HEADER_BYTES = 8;
  private static final int NULL_BYTES = 4;
  private static final int FILE_CODE = 9994;
  private static final int VERSION = 1000;

  private final int dimension;
  private final Envelope extent = new Envelope();
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;
  private boolean multiPoints;
  private long shapes;
  private long nulls;
  private long parts;
  private long vertices;
  private long flatShapes;
  private int written;
  private long offset = HEADER_BYTES;

  ShapesFile(int dimension) {
    this.dimension = dimension;
  }

  void measure(List<Geometry> shape) {
    boolean flat = false;
    for (Coordinate vertex : verticesOf(shape)) {
      extent.expandToInclude(vertex);
      vertices++;
      if (Double.isFinite(vertex.getZ())) {
        lowest = Math.min(lowest, vertex.getZ());
        highest = Math.max(highest, vertex.getZ());
      } else {
        flat = true;
      }
    }
    shapes++;
    parts += shape.size();
    flatShapes += flat ? 1 : 0;
    multiPoints |= shape.size() > 1;
  }

  void useMultiPoints() {
    multiPoints = true;
  }

  void addNulls(long count) {
    nulls += count;
  }

  long records() {
    return shapes + nulls;
  }

  long lackingHeights() {
    return hasHeights() ? flatShapes : 0;
  }

  long bytes() {
    return HEADER_BYTES
        + RECORD_HEADER_BYTES * records()
        + NULL_BYTES * nulls
        + contentBytes(shapes, parts, vertices);
  }

  void startShapes(OutputStream out) throws IOException {
    out.write(header(bytes()));
  }

  void startIndex(OutputStream out) throws IOException {
    out.write(header(HEADER_BYTES + RECORD_HEADER_BYTES * records()));
  }

  void writeShape(List<Geometry> shape, OutputStream out) throws IOException {
    int length = contentBytes(shape);
    ByteBuffer bytes =
        ByteBuffer.allocate(RECORD_HEADER_BYTES + length).putInt(++written).putInt(length / 2);
    bytes.order(LITTLE_ENDIAN).putInt(shape.isEmpty() ? 0 : type());
    List<Coordinate> all = verticesOf(shape);
    boolean boxed = !shape.isEmpty() && !isSinglePoints();
    if (boxed) {
      Envelope box = new Envelope();
      all.forEach(box::expandToInclude);
      putBox(bytes, box);
      putCounts(bytes, shape, all.size());
    }
    all.forEach(vertex -> bytes.putDouble(vertex.x).putDouble(vertex.y));
    if (hasHeights()) {
      double[] heights =
          all.stream()
              .mapToDouble(vertex -> Double.isFinite(vertex.getZ()) ? vertex.getZ() : 0)
              .toArray();
      if (boxed) {
        bytes
            .putDouble(Arrays.stream(heights).min().orElse(0))
            .putDouble(Arrays.stream(heights).max().orElse(0));
      }
      Arrays.stream(heights).forEach(bytes::putDouble);
    }
    out.write(bytes.array());
  }

  void writeIndexEntry(List<Geometry> shape, OutputStream out) throws IOException {
    int length = contentBytes(shape);
    out.write(ByteBuffer.allocate(8).putInt((int) (offset / 2)).putInt(length / 2).array());
    offset += RECORD_HEADER_BYTES + length;
  }

  private void putCounts(ByteBuffer bytes, List<Geometry> shape, int vertexCount) {
    if (dimension == 0) {
      bytes.putInt(vertexCount);
      return;
    }
    bytes.putInt(shape.size()).putInt(vertexCount);
    int start = 0;
    for (Geometry part : shape) {
      bytes.putInt(start);
      start += part.getNumPoints();
    }
  }

  private byte[] header(long fileBytes) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).putInt(FILE_CODE);
    header
        .position(24)
        .putInt((int) (fileBytes / 2))
        .order(LITTLE_ENDIAN)
        .putInt(VERSION)
        .putInt(type());
    putBox(header, extent.isNull() ? new Envelope(0, 0, 0, 0) : extent);
    if (hasHeights()) {
      header
          .putDouble(flatShapes > 0 ? Math.min(0, lowest) : lowest)
          .putDouble(flatShapes > 0 ? Math.max(0, highest) : highest);
    }
    return header.array();
  }

  private int contentBytes(List<Geometry> shape) {
    return shape.isEmpty()
        ? NULL_BYTES
        : (int)
            contentBytes(1, shape.size(), shape.stream().mapToInt(Geometry::getNumPoints).sum());
  }

  /** Each shape has its type, and unless it is a point a box, counts, and a range of heights. */
  private long contentBytes(long shapeCount, long partCount, long vertexCount) {
    long fixed =
        4L + (isSinglePoints() ? 0 : 32 + (dimension == 0 ? 4 : 8) + (hasHeights() ? 16 : 0));
    return fixed * shapeCount
        + (dimension == 0 ? 0 : 4 * partCount)
        + (hasHeights() ? 24 : 16) * vertexCount;
  }

  private int type() {
    int flat = dimension == 2 ? 5 : dimension == 1 ? 3 : multiPoints ? 8 : 1;
    return hasHeights() ? flat + 10 : flat;
  }

  private boolean isSinglePoints() {
    return dimension == 0 && !multiPoints;
  }

  private boolean hasHeights() {
    return lowest <= highest;
  }

  private static void putBox(ByteBuffer bytes, Envelope box) {
    bytes
        .putDouble(box.getMinX())
        .putDouble(box.getMinY())
        .putDouble(box.getMaxX())
        .putDouble(box.getMaxY());
  }

  private static List<Coordinate> verticesOf(List<Geometry> shape) {
    List<Coordinate> all = new ArrayList<>();
    shape.forEach(part -> all.addAll(Arrays.asList(part.getCoordinates())));
    return all;
  }
}
