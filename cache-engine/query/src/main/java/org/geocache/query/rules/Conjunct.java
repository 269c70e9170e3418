package org.geocache.query.rules;

import java.util.ArrayList;
import java.util.List;
import org.geocache.query.algebra.Expr;
import org.geocache.query.analysis.Scope;
import org.geocache.query.plan.IndexCondition;
import org.geocache.semantic.predicate.Comparison;
import org.jspecify.annotations.Nullable;

/**
 * A filter as an index can take it.
 *
 * @param scans those that it reads, as bits
 * @param exact whether it is the filter, as opposed to something that the filter implies
 * @param selective whether an index can find what passes it without looking at the rest
 */
record Conjunct(IndexCondition condition, int scans, boolean exact, boolean selective) {
  static @Nullable Conjunct implied(@Nullable Conjunct part) {
    return part == null ? null : new Conjunct(part.condition, part.scans, false, part.selective);
  }

  static @Nullable Conjunct and(@Nullable Conjunct a, @Nullable Conjunct b) {
    return a == null || b == null ? implied(a == null ? b : a) : a.with(b, true);
  }

  static @Nullable Conjunct or(@Nullable Conjunct a, @Nullable Conjunct b) {
    return a == null || b == null ? null : a.with(b, false);
  }

  private Conjunct with(Conjunct other, boolean all) {
    return new Conjunct(
        new IndexCondition.Connective(all, condition, other.condition),
        scans | other.scans,
        exact && other.exact,
        all ? selective || other.selective : selective && other.selective);
  }

  static @Nullable Conjunct not(@Nullable Conjunct part) {
    if (part == null || !part.exact) {
      return null;
    }
    boolean together =
        part.condition instanceof IndexCondition.Spatial test
            && !part.selective
            && test.comparison() != Comparison.NE
            && test.own().present()
            && (test.other() == null || test.other().present());
    return new Conjunct(new IndexCondition.Negation(part.condition), part.scans, true, together);
  }

  List<Expr> operands() {
    List<Expr> operands = new ArrayList<>(2);
    condition.map(
        operand -> {
          operands.add(operand);
          return operand;
        });
    return operands;
  }

  /** Whether its operands have one value in the whole run. */
  boolean isConstant(Scope scope) {
    for (Expr operand : operands()) {
      if (scope.depthOf(operand) > 0) {
        return false;
      }
    }
    return true;
  }
}
