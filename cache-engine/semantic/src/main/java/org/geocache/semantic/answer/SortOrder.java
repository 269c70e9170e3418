package org.geocache.semantic.answer;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compares the keys of an {@code order by} as eXist does. It departs from the standard in that
 * strings go by UTF-16 code units, NaN counts as empty, and two empty keys end the comparison, so
 * that later keys do not order them.
 */
public final class SortOrder implements Comparator<@Nullable Object[]> {
  /** How one key sorts. */
  public record Direction(boolean descending, boolean emptyLeast) {}

  private final List<Direction> directions;
  private final Comparator<Object> others;

  /** Keys are Strings, Doubles, null for none, or values for {@code others} to compare. */
  public SortOrder(List<Direction> directions, Comparator<Object> others) {
    this.directions = directions;
    this.others = others;
  }

  @Override
  public int compare(@Nullable Object[] first, @Nullable Object[] second) {
    for (int i = 0; i < directions.size(); i++) {
      Object a = present(first[i]);
      Object b = present(second[i]);
      int order;
      if (a == null && b == null) {
        return 0;
      } else if (a == null || b == null) {
        order = (a == null) == directions.get(i).emptyLeast() ? -1 : 1;
      } else if (a instanceof String x && b instanceof String y) {
        order = x.compareTo(y);
      } else if (a instanceof Double x && b instanceof Double y) {
        order = x.compareTo(y);
      } else {
        order = others.compare(a, b);
      }
      if (order != 0) {
        return directions.get(i).descending() ? -Integer.signum(order) : order;
      }
    }
    return 0;
  }

  private static @Nullable Object present(@Nullable Object key) {
    return key instanceof Double number && number.isNaN() ? null : key;
  }
}
