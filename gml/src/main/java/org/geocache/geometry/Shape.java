package org.geocache.geometry;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * An immutable planar geometry, x before y, with its CRS. Threads may share it.
 *
 * <p>The vertices lie in one array, so a shape is read from disk in one copy and its size is known
 * exactly. {@link #geometry} gives the JTS form.
 */
public final class Shape {
  /** x0, y0, x1, y1, … of all parts. */
  final double[] xy;

  /** The tree of parts, as {@link Structure} lays it out. */
  final int[] structure;

  private final @Nullable String crs;
  final double minX;
  final double minY;
  final double maxX;
  final double maxY;

  private Shape(double[] xy, int[] structure, @Nullable String crs) {
    this.xy = xy;
    this.structure = structure;
    this.crs = crs;
    Envelope box = new Envelope();
    for (int i = 0; i < xy.length; i += 2) {
      box.expandToInclude(xy[i], xy[i + 1]);
    }
    minX = box.getMinX();
    minY = box.getMinY();
    maxX = box.getMaxX();
    maxY = box.getMaxY();
  }

  /**
   * Flattens a JTS geometry. Z and M are dropped.
   *
   * @param crs {@code EPSG:n}, another {@code srsName} as written, or null for none
   * @throws IllegalArgumentException if a coordinate is not finite
   */
  public static Shape of(Geometry geometry, @Nullable String crs) {
    double[] xy = new double[geometry.getNumPoints() * 2];
    List<Integer> structure = new ArrayList<>();
    Structure.flatten(geometry, xy, 0, structure);
    int[] codes = new int[structure.size()];
    Arrays.setAll(codes, structure::get);
    return new Shape(xy, codes, crs);
  }

  /** Reads what {@link #encode} wrote at {@code offset}, without moving the buffer's position. */
  public static Shape decode(ByteBuffer bigEndian, int offset, @Nullable String crs) {
    int[] structure = new int[bigEndian.getInt(offset)];
    double[] xy = new double[bigEndian.getInt(offset + 4)];
    int at = offset + 8;
    for (int i = 0; i < structure.length; i++, at += 4) {
      structure[i] = bigEndian.getInt(at);
    }
    for (int i = 0; i < xy.length; i++, at += 8) {
      xy[i] = bigEndian.getDouble(at);
    }
    return new Shape(xy, structure, crs);
  }

  /** The shape without its CRS: two lengths, the structure and the vertices, big-endian. */
  public byte[] encode() {
    ByteBuffer out = ByteBuffer.allocate(8 + 4 * structure.length + 8 * xy.length);
    out.putInt(structure.length).putInt(xy.length);
    for (int code : structure) {
      out.putInt(code);
    }
    for (double ordinate : xy) {
      out.putDouble(ordinate);
    }
    return out.array();
  }

  /** Builds the JTS form anew. */
  public Geometry geometry() {
    return Structure.build(structure, xy);
  }

  public @Nullable String crs() {
    return crs;
  }

  public Shape withCrs(@Nullable String other) {
    return Objects.equals(crs, other) ? this : new Shape(xy, structure, other);
  }

  public boolean isEmpty() {
    return xy.length == 0;
  }

  public int vertices() {
    return xy.length / 2;
  }

  public Envelope envelope() {
    return isEmpty() ? new Envelope() : new Envelope(minX, maxX, minY, maxY);
  }

  /** The least planar distance to a shape; 0 whenever they intersect. Neither may be empty. */
  public double distance(Shape other) {
    return Relation.INTERSECTS.holds(this, other) ? 0 : geometry().distance(other.geometry());
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Shape other
        && Arrays.equals(xy, other.xy)
        && Arrays.equals(structure, other.structure)
        && Objects.equals(crs, other.crs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(xy);
  }

  @Override
  public String toString() {
    return geometry().toText();
  }
}
