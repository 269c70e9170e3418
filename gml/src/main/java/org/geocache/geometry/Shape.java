package org.geocache.geometry;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/**
 * An immutable planar geometry, x before y, with its CRS. Threads may share it.
 *
 * <p>The vertices lie in one array, so a shape is read from disk in one copy and its size is known
 * exactly. {@link #geometry} gives the JTS form.
 */
public final class Shape {
  /** A generous bound on the rounding of a distance, as a share of the coordinates' size. */
  public static final double RELATIVE_ERROR = 1e-12;

  private static final int[] ONE_POINT = {Structure.POINT, 1};

  /** x0, y0, x1, y1, … of all parts. */
  final double[] xy;

  /** The tree of parts, as {@link Structure} lays it out. */
  final int[] structure;

  private final @Nullable String crs;
  final double minX;
  final double minY;
  final double maxX;
  final double maxY;

  private final boolean rectangle;
  private final boolean hasArea;

  /** Built on first use. Its tree is in final fields, so a race only builds it twice. */
  private @Nullable Facets facets;

  private @Nullable Fingerprint fingerprint;
  private @Nullable Validity validity;

  /** Only the few functions that read or give heights set this, and equality ignores it. */
  private @Nullable Geometry inSpace;

  Shape(double[] xy, int[] structure, @Nullable String crs) {
    this.xy = xy;
    this.structure = structure;
    this.crs = crs;
    double west = Double.POSITIVE_INFINITY;
    double south = Double.POSITIVE_INFINITY;
    double east = Double.NEGATIVE_INFINITY;
    double north = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < xy.length; i += 2) {
      west = xy[i] < west ? xy[i] : west;
      east = xy[i] > east ? xy[i] : east;
      south = xy[i + 1] < south ? xy[i + 1] : south;
      north = xy[i + 1] > north ? xy[i + 1] : north;
    }
    minX = west;
    minY = south;
    maxX = east;
    maxY = north;
    boolean anyRing = false;
    for (int i = 0; i < structure.length && !anyRing; i += 2) {
      anyRing = structure[i] == Structure.RING && structure[i + 1] > 0;
    }
    hasArea = anyRing;
    rectangle = structure.length == 4 && anyRing && xy.length == 10 && turnsSquarely(xy);
  }

  /** Whether the four sides of a ring run along the two axes by turns. */
  private static boolean turnsSquarely(double[] ring) {
    boolean upright = ring[0] == ring[2];
    for (int i = 0; i < 8; i += 2, upright = !upright) {
      if ((ring[i] == ring[i + 2]) != upright || (ring[i + 1] == ring[i + 3]) == upright) {
        return false;
      }
    }
    return true;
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

  /** A point whose ordinates are finite. */
  public static Shape point(double x, double y, @Nullable String crs) {
    return new Shape(new double[] {x, y}, ONE_POINT, crs);
  }

  /** The shapes as the parts of one: a multi-geometry if all are single and of one kind. */
  public static Shape collect(List<Shape> parts, @Nullable String crs) {
    ShapeBuilder builder = new ShapeBuilder();
    int ordinates = 0;
    for (Shape part : parts) {
      ordinates = Math.addExact(ordinates, part.xy.length);
    }
    builder.reserve(ordinates);
    parts.forEach(builder::add);
    return builder.collection(crs);
  }

  /** Reads what {@link #encode} wrote at {@code offset}, without moving the buffer's position. */
  public static Shape decode(ByteBuffer bigEndian, int offset, @Nullable String crs) {
    int[] structure = new int[bigEndian.getInt(offset)];
    double[] xy = new double[bigEndian.getInt(offset + 4)];
    int at = offset + 8;
    for (int i = 0; i < structure.length; i++, at += 4) {
      structure[i] = bigEndian.getInt(at);
    }
    if (xy.length > 16) {
      bigEndian.slice(at, 8 * xy.length).asDoubleBuffer().get(xy);
    } else {
      for (int i = 0; i < xy.length; i++, at += 8) {
        xy[i] = bigEndian.getDouble(at);
      }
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
    return Structure.build(structure, xy, null);
  }

  /** A JTS form on which JTS's operations throw the reason soon after they are cancelled. */
  public Geometry geometry(Cancellation cancellation) {
    boolean small = vertices() <= CancellableCoordinate.MAX_UNCHECKED_VERTICES;
    return Structure.build(structure, xy, small ? null : cancellation);
  }

  /**
   * The same parts with other vertices.
   *
   * @param move changes each pair of x and y in place, and leaves both finite
   */
  public Shape mapVertices(Consumer<double[]> move, @Nullable String newCrs) {
    double[] moved = new double[xy.length];
    double[] vertex = new double[2];
    for (int i = 0; i < xy.length; i += 2) {
      System.arraycopy(xy, i, vertex, 0, 2);
      move.accept(vertex);
      System.arraycopy(vertex, 0, moved, i, 2);
    }
    return new Shape(moved, structure, newCrs);
  }

  public @Nullable String crs() {
    return crs;
  }

  public Shape withCrs(@Nullable String other) {
    if (Objects.equals(crs, other)) {
      return this;
    }
    Shape same = new Shape(xy, structure, other);
    same.facets = facets;
    same.validity = validity;
    same.inSpace = inSpace;
    return same;
  }

  /** This shape as the plan of a geometry with heights, which nobody may change afterwards. */
  public Shape withHeights(Geometry geometry) {
    Shape raised = new Shape(xy, structure, crs);
    raised.inSpace = geometry;
    return raised;
  }

  public boolean hasHeights() {
    return inSpace != null;
  }

  /** The geometry that this is the plan of, or else its own. It must not be changed. */
  public Geometry geometryWithHeights() {
    return inSpace == null ? geometry() : inSpace;
  }

  public Shape flat() {
    return inSpace == null ? this : new Shape(xy, structure, crs);
  }

  public boolean isEmpty() {
    return xy.length == 0;
  }

  public int vertices() {
    return xy.length / 2;
  }

  /** Whether it is one point, and no collection. */
  public boolean isPoint() {
    return structure[0] == Structure.POINT && xy.length == 2;
  }

  /** Stands for its parts and vertices, without its CRS. */
  public Fingerprint fingerprint() {
    Fingerprint known = fingerprint;
    if (known == null) {
      known = Fingerprint.of(structure, xy);
      fingerprint = known;
    }
    return known;
  }

  public Envelope envelope() {
    return isEmpty() ? new Envelope() : new Envelope(minX, maxX, minY, maxY);
  }

  /** The x of its first vertex. It may not be empty. */
  public double x() {
    return xy[0];
  }

  /** The y of its first vertex. It may not be empty. */
  public double y() {
    return xy[1];
  }

  public double area() {
    return Measures.area(this);
  }

  /** The length of its lines and rings. */
  public double length() {
    return Measures.length(this);
  }

  /** The centre of mass of its parts of the highest dimension. */
  public Shape centroid() {
    return Measures.centroid(this);
  }

  public Shape convexHull(Cancellation cancellation) {
    return ConvexHull.of(this, cancellation);
  }

  /** Whether it is valid by the OGC's rules. The answer is remembered. */
  public boolean isValid(Cancellation cancellation) {
    return validity(cancellation) != Validity.INVALID;
  }

  /** The least planar distance to a shape; 0 whenever they intersect. Neither may be empty. */
  public double distance(Shape other, Cancellation cancellation) {
    return Proximity.distance(this, other, cancellation);
  }

  /** For work that nobody cancels. */
  public double distance(Shape other) {
    return distance(other, new Cancellation());
  }

  /** Whether {@code distance(other) <= limit}, found sooner. Neither may be empty. */
  public boolean isWithinDistance(Shape other, double limit, Cancellation cancellation) {
    return Proximity.within(this, other, limit, cancellation);
  }

  /** For work that nobody cancels. */
  public boolean isWithinDistance(Shape other, double limit) {
    return isWithinDistance(other, limit, new Cancellation());
  }

  /** Whether this is a polygon that fills its envelope. */
  public boolean isRectangle() {
    return rectangle;
  }

  /**
   * Whether this certainly has every point of another shape. Unlike {@link Relation#COVERS} it
   * computes no intersection point, so it may miss a case but is never wrong by rounding.
   */
  public boolean encloses(Shape other, Cancellation cancellation) {
    return !other.isEmpty()
        && boxCovers(other)
        && (rectangle
            || hasSameVertices(other)
            || (isAreal()
                && !Proximity.facetsMeet(other, this, cancellation)
                && Containment.liesClearInside(other, this, cancellation)));
  }

  /** For work that nobody cancels. */
  public boolean encloses(Shape other) {
    return encloses(other, new Cancellation());
  }

  /** The heap that this shape takes once it is prepared, with compressed references. */
  public long retainedBytes() {
    long own = 72 + 16 + 8L * xy.length + 16 + 4L * structure.length;
    return vertices() <= 1 ? own : own + Facets.retainedBytes(this);
  }

  Facets facets() {
    Facets built = facets;
    if (built == null) {
      built = new Facets(xy, structure);
      if (vertices() > 1) {
        facets = built;
      }
    }
    return built;
  }

  Validity validity(Cancellation cancellation) {
    Validity known = validity;
    if (known == null) {
      known = ValidityCheck.of(this, cancellation);
      validity = known;
    }
    return known;
  }

  /** Spares the check of a shape that was just built, and that no caller will see. */
  Shape knownToBe(Validity known) {
    validity = known;
    return this;
  }

  Shape withoutNegativeZeros() {
    for (double ordinate : xy) {
      if (Double.compare(ordinate, -0.0) == 0) {
        return new Shape(Arrays.stream(xy).map(each -> each + 0.0).toArray(), structure, crs);
      }
    }
    return this;
  }

  boolean hasArea() {
    return hasArea;
  }

  /** Whether it is made of polygons alone. */
  boolean isAreal() {
    return structure[0] == Structure.POLYGON || structure[0] == Structure.MULTI_POLYGON;
  }

  /** Whether it is made of line strings alone. */
  boolean isLineal() {
    return structure[0] == Structure.LINE || structure[0] == Structure.MULTI_LINE;
  }

  boolean boxMeets(Shape other) {
    return minX <= other.maxX && other.minX <= maxX && minY <= other.maxY && other.minY <= maxY;
  }

  boolean boxCovers(double x, double y) {
    return minX <= x && x <= maxX && minY <= y && y <= maxY;
  }

  /** Where a point lies against its polygons, as {@link Facets#locate} says. */
  int locate(double x, double y) {
    return hasArea && boxCovers(x, y) ? facets().locate(x, y) : Location.EXTERIOR;
  }

  /** Whether it is one line string whose ends differ. */
  boolean isOpenLine() {
    boolean single =
        structure[0] == Structure.LINE
            || (structure[0] == Structure.MULTI_LINE && structure[1] == 1);
    return single && !Proximity.same(xy, 0, xy, xy.length - 2);
  }

  boolean boxCovers(Shape other) {
    return minX <= other.minX && other.maxX <= maxX && minY <= other.minY && other.maxY <= maxY;
  }

  boolean hasSameVertices(Shape other) {
    return Arrays.equals(xy, other.xy) && Arrays.equals(structure, other.structure);
  }

  /** An arbitrary total order. */
  boolean precedes(Shape other) {
    int order = Arrays.compare(xy, other.xy);
    return (order != 0 ? order : Arrays.compare(structure, other.structure)) < 0;
  }

  double magnitude() {
    return Math.abs(minX) + Math.abs(maxX) + Math.abs(minY) + Math.abs(maxY);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Shape other
        && hasSameVertices(other)
        && Objects.equals(crs, other.crs);
  }

  @Override
  public int hashCode() {
    long hash = xy.length;
    // A sample of the ordinates, taken at an odd step to get both x and y.
    for (int i = 0, step = xy.length / 16 | 1; i < xy.length; i += step) {
      hash = (hash ^ Double.doubleToLongBits(xy[i])) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return (int) hash;
  }

  @Override
  public String toString() {
    return geometry().toText();
  }
}
