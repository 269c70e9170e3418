package org.geocache.mobile.model;

import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.mobile.rtree.Box;
import org.jspecify.annotations.Nullable;

/**
 * A question about a layer. Coordinates are x before y in the layer's CRS, and distances are planar
 * and in its units. Boundaries count as inside.
 */
public abstract sealed class LayerQuery {
  /** Squares of coordinates must not overflow, and index entries are floats. */
  private static final double MAX_MAGNITUDE = 1e30;

  public final String layer;

  private LayerQuery(String layer) {
    require(!layer.isBlank(), "a query needs the name of a layer");
    this.layer = layer;
  }

  /** The features that intersect a rectangle, by key. */
  public static LayerQuery window(
      String layer, double minX, double minY, double maxX, double maxY) {
    return new Window(layer, Box.of(minX, minY, maxX, maxY));
  }

  /** The features at most {@code radius} from a position, nearest first. */
  public static LayerQuery circle(String layer, double x, double y, double radius) {
    return new Circle(layer, Box.point(x, y), radius, null);
  }

  /**
   * The features of a circle that pass a filter.
   *
   * @param filter {@code FIELD OPERATOR VALUE}, such as {@code POP >= 500} or {@code zip =
   *     '00100'}; an unquoted number compares as a number, all else as text
   */
  public static LayerQuery circle(String layer, double x, double y, double radius, String filter) {
    return new Circle(layer, Box.point(x, y), radius, AttributeFilter.parse(filter));
  }

  /** The {@code k} nearest features, nearest first; of equally near ones, the lower key first. */
  public static LayerQuery nearest(String layer, double x, double y, int k) {
    return new Nearest(layer, Box.point(x, y), k);
  }

  /**
   * Pairs each feature of a window with every feature of {@code other} at most {@code distance}
   * from it. A layer may be joined with itself; a feature is never paired with itself.
   *
   * @param window a query made by {@link #window}
   */
  public static LayerQuery join(LayerQuery window, String other, double distance) {
    require(window instanceof Window, "a join starts from a window query");
    return new Join((Window) window, other, distance);
  }

  /** The layers that it reads, without repeats. */
  public List<String> layers() {
    return List.of(layer);
  }

  /** Where the client is taken to be. */
  public abstract Box position();

  /** A query that each feature matches or not, whatever the others are. */
  public abstract static sealed class Range extends LayerQuery {
    private Range(String layer) {
      super(layer);
    }

    /** A box that every match intersects. */
    public abstract Box bounds();

    /** False only if nothing inside the box can match. */
    public abstract boolean mayMatch(Box box);

    public abstract boolean matches(LayerFeature feature);

    public abstract @Nullable AttributeFilter filter();

    /** The radius of the circle of the same area. */
    public abstract double radius();
  }

  public static final class Window extends Range {
    private final Box box;

    public Window(String layer, Box box) {
      super(layer);
      this.box = checked(box);
    }

    @Override
    public Box bounds() {
      return box;
    }

    @Override
    public Box position() {
      return box.centre();
    }

    @Override
    public boolean mayMatch(Box other) {
      return box.intersects(other);
    }

    @Override
    public boolean matches(LayerFeature feature) {
      return feature.intersects(box);
    }

    @Override
    public @Nullable AttributeFilter filter() {
      return null;
    }

    @Override
    public double radius() {
      return Math.sqrt(box.volume() / Math.PI);
    }

    @Override
    public String toString() {
      return layer + " in " + box;
    }
  }

  public static final class Circle extends Range {
    private final Box centre;
    private final double radius;
    private final @Nullable AttributeFilter filter;

    public Circle(String layer, Box centre, double radius, @Nullable AttributeFilter filter) {
      super(layer);
      this.centre = checked(centre);
      this.radius = checked("radius", radius);
      this.filter = filter;
    }

    @Override
    public Box bounds() {
      return centre.grown(radius + centre.grown(radius).slack());
    }

    @Override
    public Box position() {
      return centre;
    }

    @Override
    public boolean mayMatch(Box box) {
      return box.lowerBound(centre) <= radius;
    }

    @Override
    public boolean matches(LayerFeature feature) {
      return mayMatch(feature.box)
          && (filter == null || filter.accepts(feature))
          && (feature.box.upperBound(centre) <= radius || feature.distance(centre) <= radius);
    }

    @Override
    public @Nullable AttributeFilter filter() {
      return filter;
    }

    @Override
    public double radius() {
      return radius;
    }

    @Override
    public String toString() {
      return layer + " within " + radius + " of " + centre + (filter == null ? "" : " " + filter);
    }
  }

  public static final class Nearest extends LayerQuery {
    private final Box centre;
    public final int k;

    public Nearest(String layer, Box centre, int k) {
      super(layer);
      require(k >= 1, "k must be 1 or more, not " + k);
      this.centre = checked(centre);
      this.k = k;
    }

    @Override
    public Box position() {
      return centre;
    }

    @Override
    public String toString() {
      return k + " of " + layer + " nearest to " + centre;
    }
  }

  public static final class Join extends LayerQuery {
    public final Window window;
    public final String other;
    public final double distance;

    Join(Window window, String other, double distance) {
      super(window.layer);
      require(!other.isBlank(), "a join needs the name of the other layer");
      this.window = window;
      this.other = other;
      this.distance = checked("distance", distance);
    }

    @Override
    public List<String> layers() {
      return other.equals(layer) ? List.of(layer) : List.of(layer, other);
    }

    @Override
    public Box position() {
      return window.position();
    }

    /** Whether a feature of the window has this partner. */
    boolean pairs(LayerFeature first, LayerFeature second) {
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
