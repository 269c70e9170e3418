package org.geocache.query.normal;

import java.util.List;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.Scope;
import org.geocache.query.analysis.Walk;
import org.jspecify.annotations.Nullable;

/** Applies rules from the leaves up, until none matches. */
public final class NormalForm extends Walk {
  /** A query that takes more visits than this is left as it then is, which is only slower. */
  private static final int MAX_VISITS = 2_000_000;

  private final List<Rule> rules;
  private int visits;

  NormalForm(Scope scope, List<Rule> rules) {
    super(scope);
    this.rules = rules;
  }

  public static List<Rule> rules() {
    return List.of(
        new PathToLoopRule(),
        new StepRule(),
        new LayerScanRule(),
        new FeaturesRule(),
        new PrefixToTakeRule(),
        new PredicateToLoopRule(),
        new HigherOrderRule(),
        new InlineCallRule(),
        new LogicRule(),
        new WithinDistanceRule(),
        new DocumentNameRule(),
        new PruneRule(),
        new SplitFilterRule(),
        new BoundedPositionRule(),
        new UnnestRule(),
        new InlineLetRule(),
        new SharedPrefixRule(),
        new NarrowScanRule(),
        new FilterPushdownRule());
  }

  public static Program of(Program program, Scope scope, List<Rule> rules) {
    return PrologInliner.inline(program).map(new NormalForm(scope, rules));
  }

  @Override
  public Expr expr(Expr operand) {
    if (operand instanceof Variable || operand instanceof Literal) {
      return operand;
    }
    for (Expr current = operand; ; ) {
      current = descend(current);
      Expr next = ++visits > MAX_VISITS ? null : applyOne(current);
      if (next == null) {
        return current;
      }
      current = next;
    }
  }

  private @Nullable Expr applyOne(Expr expr) {
    // The rules on operators read the rest of the pipeline for each.
    visits += expr instanceof Pipeline pipeline ? pipeline.size() * pipeline.size() : 0;
    for (Rule rule : rules) {
      Expr changed = rule.apply(expr, scope);
      if (changed != null) {
        return changed;
      }
    }
    return null;
  }
}
