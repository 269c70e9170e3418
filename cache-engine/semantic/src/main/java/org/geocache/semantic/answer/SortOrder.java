package org.geocache.semantic.answer;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compares the keys of an {@code order by}. Strings go by UTF-16 code units, as in eXist. */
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
      Object a = first[i];
      Object b = second[i];
      int order;
      if (a == null || b == null || absence(a) + absence(b) > 0) {
        order = (absence(a) - absence(b)) * (directions.get(i).emptyLeast() ? -1 : 1);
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

  /** NaN sorts between the values and the empty key. */
  private static int absence(@Nullable Object key) {
    return key == null ? 2 : key instanceof Double number && number.isNaN() ? 1 : 0;
  }
}
