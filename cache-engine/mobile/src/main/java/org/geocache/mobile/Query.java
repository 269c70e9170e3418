package org.geocache.mobile;

import java.util.List;
import org.geocache.GeoCacheException;
import org.jspecify.annotations.Nullable;

/**
 * A question about a layer. Coordinates are x before y in the layer's CRS, and distances are planar
 * and in its units. Boundaries count as inside.
 */
public abstract sealed class Query {
  /** Squares of coordinates must not overflow, and index entries are floats. */
  private static final double MAX_MAGNITUDE = 1e30;

  final String layer;

  private Query(String layer) {
    require(!layer.isBlank(), "a query needs the name of a layer");
    this.layer = layer;
  }

  /** The features that intersect a rectangle, by key. */
  public static Query window(String layer, double minX, double minY, double maxX, double maxY) {
    return new Window(layer, Box.of(minX, minY, maxX, maxY));
  }

  /** The features at most {@code radius} from a position, nearest first. */
  public static Query circle(String layer, double x, double y, double radius) {
    return new Circle(layer, Box.point(x, y), radius, null);
  }

  /**
   * The features of a circle that pass a filter.
   *
   * @param filter {@code FIELD OPERATOR VALUE}, such as {@code POP >= 500} or {@code zip =
   *     '00100'}; an unquoted number compares as a number, all else as text
   */
  public static Query circle(String layer, double x, double y, double radius, String filter) {
    return new Circle(layer, Box.point(x, y), radius, Filter.parse(filter));
  }

  /** The {@code k} nearest features, nearest first; of equally near ones, the lower key first. */
  public static Query nearest(String layer, double x, double y, int k) {
    return new Nearest(layer, Box.point(x, y), k);
  }

  /**
   * Pairs each feature of a window with every feature of {@code other} at most {@code distance}
   * from it. A layer may be joined with itself; a feature is never paired with itself.
   *
   * @param window a query made by {@link #window}
   */
  public static Query join(Query window, String other, double distance) {
    require(window instanceof Window, "a join starts from a window query");
    return new Join((Window) window, other, distance);
  }

  /** The layers that it reads, without repeats. */
  List<String> layers() {
    return List.of(layer);
  }

  /** Where the client is taken to be. */
  abstract Box position();

  /** A query that each feature matches or not, whatever the others are. */
  abstract static sealed class Range extends Query {
    private Range(String layer) {
      super(layer);
    }

    /** A box that every match intersects. */
    abstract Box bounds();

    /** False only if nothing inside the box can match. */
    abstract boolean mayMatch(Box box);

    abstract boolean matches(Feature feature);

    abstract @Nullable Filter filter();

    /** The radius of the circle of the same area. */
    abstract double radius();
  }

  static final class Window extends Range {
    private final Box box;

    Window(String layer, Box box) {
      super(layer);
      this.box = checked(box);
    }

    @Override
    Box bounds() {
      return box;
    }

    @Override
    Box position() {
      return box.centre();
    }

    @Override
    boolean mayMatch(Box other) {
      return box.intersects(other);
    }

    @Override
    boolean matches(Feature feature) {
      return feature.intersects(box);
    }

    @Override
    @Nullable Filter filter() {
      return null;
    }

    @Override
    double radius() {
      return Math.sqrt(box.volume() / Math.PI);
    }

    @Override
    public String toString() {
      return layer + " in " + box;
    }
  }

  static final class Circle extends Range {
    private final Box centre;
    private final double radius;
    private final @Nullable Filter filter;

    Circle(String layer, Box centre, double radius, @Nullable Filter filter) {
      super(layer);
      this.centre = checked(centre);
      this.radius = checked("radius", radius);
      this.filter = filter;
    }

    @Override
    Box bounds() {
      return centre.grown(radius + centre.grown(radius).slack());
    }

    @Override
    Box position() {
      return centre;
    }

    @Override
    boolean mayMatch(Box box) {
      return box.lowerBound(centre) <= radius;
    }

    @Override
    boolean matches(Feature feature) {
      return mayMatch(feature.box)
          && (filter == null || filter.accepts(feature))
          && (feature.box.upperBound(centre) <= radius || feature.distance(centre) <= radius);
    }

    @Override
    @Nullable Filter filter() {
      return filter;
    }

    @Override
    double radius() {
      return radius;
    }

    @Override
    public String toString() {
      return layer + " within " + radius + " of " + centre + (filter == null ? "" : " " + filter);
    }
  }

  static final class Nearest extends Query {
    private final Box centre;
    final int k;

    Nearest(String layer, Box centre, int k) {
      super(layer);
      require(k >= 1, "k must be 1 or more, not " + k);
      this.centre = checked(centre);
      this.k = k;
    }

    @Override
    Box position() {
      return centre;
    }

    @Override
    public String toString() {
      return k + " of " + layer + " nearest to " + centre;
    }
  }

  static final class Join extends Query {
    final Window window;
    final String other;
    final double distance;

    Join(Window window, String other, double distance) {
      super(window.layer);
      require(!other.isBlank(), "a join needs the name of the other layer");
      this.window = window;
      this.other = other;
      this.distance = checked("distance", distance);
    }

    @Override
    List<String> layers() {
      return other.equals(layer) ? List.of(layer) : List.of(layer, other);
    }

    @Override
    Box position() {
      return window.position();
    }

    /** Whether a feature of the window has this partner. */
    boolean pairs(Feature first, Feature second) {
      return !(first.key() == second.key() && other.equals(layer))
          && first.box.lowerBound(second.box) <= distance
          && first.distance(second) <= distance;
    }

    @Override
    public String toString() {
      return window + " with " + other + " within " + distance;
    }
  }

  private static Box checked(Box box) {
    for (int axis = 0; axis < box.dimensions(); axis++) {
      double low = box.low(axis);
      double high = box.high(axis);
      if (!(Math.abs(low) <= MAX_MAGNITUDE && Math.abs(high) <= MAX_MAGNITUDE)) {
        throw refusal("a coordinate must be between -1e30 and 1e30, unlike " + box);
      }
      if (low > high) {
        throw refusal("a window's minimum " + low + " is above its maximum " + high);
      }
    }
    return box;
  }

  private static double checked(String name, double length) {
    if (!(length >= 0 && length <= MAX_MAGNITUDE)) {
      throw refusal("the " + name + " must be between 0 and 1e30, not " + length);
    }
    return length;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw refusal(message);
    }
  }

  private static GeoCacheException refusal(String message) {
    return new GeoCacheException(GeoCacheException.Kind.INPUT, message);
  }
}
