package org.geocache.semantic.answer;

import java.util.List;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Term;
import org.jspecify.annotations.Nullable;

/**
 * A query that is wholly a selection or join, a sort, and a {@link Template}. It holds nothing of
 * Saxon's or of a layer's, so it can be kept for the next query with the same text.
 *
 * @param items the return clause; null to answer with the number of tuples
 * @param limit how many tuples to keep after sorting; each gives one item if there is a limit
 */
public record DirectPlan(
    Descriptor descriptor, List<Key> keys, @Nullable List<Template> items, int limit) {
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  /**
   * A key of the {@code order by}.
   *
   * @param from for a distance, the other operand; else null
   * @param numeric whether the field is read as a number
   */
  public record Key(
      Term.Field field, @Nullable Term from, boolean numeric, SortOrder.Direction direction) {}
}
