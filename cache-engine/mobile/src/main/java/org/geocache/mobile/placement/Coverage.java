package org.geocache.mobile.placement;

import java.util.List;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.rtree.Box;

/** Whether known ranges leave nothing of a query to ask. A doubt counts as no. */
public final class Coverage {
  /** How often a circle's box is halved before a sliver counts as uncovered. */
  private static final int HALVINGS = 12;

  /** Remainders of more boxes than this cost more to keep and send than they save. */
  public static final int MAX_PIECES = 128;

  private Coverage() {}

  /** The ranges are of the query's type, and have its filter or none. */
  static boolean covers(List<LayerQuery.Range> known, LayerQuery.Range query) {
    if (query instanceof LayerQuery.Window) {
      List<Box> remainder = List.of(query.bounds());
      for (LayerQuery.Range window : known) {
        List<Box> less = window.bounds().removedFrom(remainder);
        remainder = less.size() <= MAX_PIECES ? less : remainder;
      }
      return remainder.isEmpty();
    }
    for (LayerQuery.Range circle : known) {
      if (contains(circle, query.position(), query.radius())) {
        return true;
      }
    }
    return known.size() > 1 && covers(known, query, query.bounds(), HALVINGS);
  }

  /** Whether a circle contains the one of this centre and radius. */
  static boolean contains(LayerQuery.Range circle, Box centre, double radius) {
    return centre.equals(circle.position())
        ? radius <= circle.radius()
        : centre.upperBound(circle.position()) + radius + circle.bounds().slack()
            <= circle.radius();
  }

  private static boolean covers(
      List<LayerQuery.Range> circles, LayerQuery.Range query, Box cell, int halvings) {
    if (!query.mayMatch(cell)) {
      return true;
    }
    for (LayerQuery.Range circle : circles) {
      if (cell.upperBound(circle.position()) <= circle.radius()) {
        return true;
      }
    }
    return halvings > 0
        && cell.halves().stream().allMatch(half -> covers(circles, query, half, halvings - 1));
  }
}
