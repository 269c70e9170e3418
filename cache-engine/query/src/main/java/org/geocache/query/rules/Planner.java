package org.geocache.query.rules;

import java.util.List;
import org.geocache.gxq.Advice;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Program;
import org.geocache.query.analysis.Scope;
import org.geocache.query.analysis.Walk;
import org.geocache.query.normal.NormalForm;
import org.geocache.query.normal.Rule;
import org.geocache.query.parse.QueryText;
import org.geocache.query.plan.Plan;

/** Turns a program into a physical plan. It applies its rules from the outermost loop inwards. */
public final class Planner extends Walk {
  private final List<Rule> rules;

  public Planner(Scope scope, List<Rule> rules) {
    super(scope);
    this.rules = rules;
  }

  public static List<Rule> rules() {
    return List.of(
        new MembershipRule(),
        new TransitiveJoinRule(),
        new IdLookupRule(),
        new LookupJoinRule(),
        new IndexJoinRule(),
        new NearestRule(),
        new TopKRule(),
        new AggregateRule(),
        new FeatureFilterRule());
  }

  /** The program with the best operators that the rules find. */
  public static Program optimized(Program program, Scope scope) {
    return NormalForm.of(program, scope, NormalForm.rules()).map(new Planner(scope, rules()));
  }

  /** The plan that runs a program as it is. */
  public static Plan literal(QueryText text, Program program, Scope scope, List<Advice> advice) {
    return Lowering.plan(text, program, scope, advice);
  }

  @Override
  public Expr expr(Expr operand) {
    Expr current = operand;
    if (operand instanceof Pipeline || operand instanceof Binary) {
      scope.declareAll(current);
      for (Rule rule : rules) {
        for (Expr next = rule.apply(current, scope);
            next != null;
            next = rule.apply(current, scope)) {
          current = next;
          scope.declareAll(current);
        }
      }
    }
    return descend(current);
  }
}
