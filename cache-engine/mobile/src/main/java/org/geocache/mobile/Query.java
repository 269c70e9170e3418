package org.geocache.mobile;

import org.geocache.mobile.model.LayerQuery;

/**
 * A question about a layer. Coordinates are x before y in the layer's CRS, and distances are planar
 * and in its units. Boundaries count as inside.
 */
public final class Query {
  final LayerQuery model;

  Query(LayerQuery model) {
    this.model = model;
  }

  /** The features that intersect a rectangle, by key. */
  public static Query window(String layer, double minX, double minY, double maxX, double maxY) {
    return new Query(LayerQuery.window(layer, minX, minY, maxX, maxY));
  }

  /** The features at most {@code radius} from a position, nearest first. */
  public static Query circle(String layer, double x, double y, double radius) {
    return new Query(LayerQuery.circle(layer, x, y, radius));
  }

  /**
   * The features of a circle that pass a filter.
   *
   * @param filter {@code FIELD OPERATOR VALUE}, such as {@code POP >= 500} or {@code zip =
   *     '00100'}; an unquoted number compares as a number, all else as text
   */
  public static Query circle(String layer, double x, double y, double radius, String filter) {
    return new Query(LayerQuery.circle(layer, x, y, radius, filter));
  }

  /** The {@code k} nearest features, nearest first; of equally near ones, the lower key first. */
  public static Query nearest(String layer, double x, double y, int k) {
    return new Query(LayerQuery.nearest(layer, x, y, k));
  }

  /**
   * Pairs each feature of a window with every feature of {@code other} at most {@code distance}
   * from it. A layer may be joined with itself; a feature is never paired with itself.
   *
   * @param window a query made by {@link #window}
   */
  public static Query join(Query window, String other, double distance) {
    return new Query(LayerQuery.join(window.model, other, distance));
  }

  @Override
  public String toString() {
    return model.toString();
  }
}
