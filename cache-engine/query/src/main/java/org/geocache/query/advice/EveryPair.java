package org.geocache.query.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.geocache.geometry.Relation;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Features;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.Scope;
import org.geocache.query.plan.FeatureFilter;
import org.geocache.query.plan.IndexCondition;
import org.geocache.query.plan.IndexJoin;
import org.geocache.query.plan.LookupJoin;
import org.geocache.query.plan.Nearest;
import org.geocache.query.plan.Recheck;
import org.geocache.semantic.predicate.Comparison;

/**
 * Points out a plan in which nothing ties a loop over one whole layer to that over another around
 * it.
 */
record EveryPair(Scope scope, ObjIntConsumer<String> advice) {
  private static final long MIN_PAIRS = 1_000_000;

  void check(Program planned) {
    if (planned.body().contains(part -> part instanceof Pipeline)) {
      visit(planned.body(), List.of());
    }
  }

  private void visit(Expr expr, List<Operator.Scan> outer) {
    if (!(expr instanceof Pipeline pipeline)) {
      expr.operands().forEach(operand -> visit(operand, outer));
      return;
    }
    // What reads no enclosing loop is computed once.
    List<Operator.Scan> loops = new ArrayList<>(outer);
    if (!loops.isEmpty()) {
      Set<Variable> roots = scope.roots(pipeline);
      loops.removeIf(loop -> !roots.contains(loop.variable()));
    }
    for (int i = 0; i < pipeline.size(); i++) {
      Operator operator = pipeline.get(i);
      if (!(operator instanceof Recheck
          || operator instanceof Nearest
          || operator instanceof LookupJoin)) {
        operator.asExpr().operands().forEach(operand -> visit(operand, loops));
      }
      for (Operator.Scan scan : wholeLoops(operator)) {
        if (!isCutShort(pipeline, i, scan.variable())) {
          loops.forEach(around -> tell(around.features(), scan.features(), pipeline));
          loops.add(scan);
        }
      }
      if (operator instanceof Operator.Group || operator instanceof Operator.Take) {
        loops.clear();
      }
    }
    visit(pipeline.result(), loops);
  }

  /** The loops of an operator that go through all their features. */
  private List<Operator.Scan> wholeLoops(Operator operator) {
    if (operator instanceof IndexJoin join
        && join.conditions().stream().allMatch(EveryPair::keepsFarPairs)) {
      return join.scans();
    } else if (operator instanceof Operator.For loop
        && scope.resolve(loop.source()) instanceof Pipeline all
        && all.size() == 1
        && all.get(0) instanceof Operator.Scan scan) {
      return List.of(new Operator.Scan(loop.variable(), scan.features()));
    }
    return operator instanceof Operator.Scan scan ? List.of(scan) : List.of();
  }

  private static boolean keepsFarPairs(IndexCondition condition) {
    if (condition instanceof IndexCondition.Spatial spatial && spatial.other() != null) {
      return spatial.relation() == null
          ? spatial.comparison() == Comparison.GT || spatial.comparison() == Comparison.GE
          : spatial.relation() == Relation.DISJOINT;
    }
    return condition instanceof IndexCondition.Negation negation
        && negation.part() instanceof IndexCondition.Spatial spatial
        && spatial.other() != null
        && !keepsFarPairs(spatial);
  }

  /** Whether a limit, or a test of the feature alone, leaves an unknown share of a loop. */
  private boolean isCutShort(Pipeline pipeline, int index, Variable feature) {
    for (Operator later : pipeline.operators().subList(index + 1, pipeline.size())) {
      if (later instanceof Operator.Take
          || (later instanceof FeatureFilter filter && filter.feature().equals(feature))
          || (later instanceof Operator.Filter filter
              && scope.roots(filter.test()).equals(Set.of(feature)))) {
        return true;
      } else if (!later.isTupleAtATime()) {
        break;
      }
    }
    return false;
  }

  private void tell(Features outer, Features inner, Pipeline pipeline) {
    if (outer.size() * inner.size() >= MIN_PAIRS) {
      advice.accept(
          String.format(
              Locale.ROOT,
              "no index ties %s to %s, so all %,d pairs will be tried; a test such as geo:intersects($a, $b), geo:distance($a, $b) < d or $a/x = $b/y would use one",
              inner,
              outer,
              outer.size() * inner.size()),
          placeIn(pipeline));
    }
  }

  /** That of the last test, if it has one; else the start of the query. */
  private static int placeIn(Pipeline pipeline) {
    int at = pipeline.result().at();
    for (Operator operator : pipeline.operators()) {
      Expr test =
          operator instanceof Operator.Filter filter
              ? filter.test()
              : operator instanceof Recheck recheck ? recheck.test() : null;
      at = test != null && test.at() >= 0 ? test.at() : at;
    }
    return at;
  }
}
