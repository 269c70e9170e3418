package org.geocache.semantic.plan;

import java.util.List;
import net.sf.saxon.expr.Expression;
import org.geocache.semantic.predicate.Condition;
import org.jspecify.annotations.Nullable;

/**
 * A conjunct that the planner understands.
 *
 * @param variables the ranges that it reads, as bits
 * @param operands those that are known only when the query runs
 * @param exact whether the condition is the conjunct; else it is only implied by it
 */
record Conjunct(int variables, List<Deferred> operands, boolean exact, Binder binder) {
  /** An operand to evaluate before the scan starts. */
  record Deferred(Expression expression, boolean geometry) {}

  /** Makes the condition. */
  interface Binder {
    /**
     * Returns null if the values are of a kind that no condition expresses.
     *
     * @param values for each operand, a Shape or a GroundedValue; the empty one for no geometry
     */
    @Nullable Condition bind(List<Object> values);
  }

  /** The condition, if it has no deferred operand. */
  @Nullable Condition fixed() {
    return operands.isEmpty() ? binder.bind(List.of()) : null;
  }
}
