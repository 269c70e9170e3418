package org.geocache.query.rules;

import java.util.ArrayList;
import java.util.List;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Scope;
import org.geocache.query.normal.Rule;
import org.geocache.query.plan.JoinKey;
import org.jspecify.annotations.Nullable;

/**
 * In {@code for $a, $b, $c}, where only {@code $c} ties the other two together, {@code $b} loops
 * over the features that some {@code $c} leads to, and not over all. The order of the tuples stays.
 */
public final class TransitiveJoinRule implements Rule.OnOperator {
  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    if (!(pipeline.get(index) instanceof Scan untied)
        || (scope.depth() == 0 && !pipeline.loopsBefore(index))) {
      return null;
    }
    LoopBody body = LoopBody.of(pipeline, index);
    List<Operator> detour = new ArrayList<>(List.of(untied));
    Scan link = null;
    for (Operator operator : body.operators().subList(1, body.operators().size())) {
      if (operator instanceof Scan scan && link == null) {
        link = scan;
        detour.add(0, scan);
      } else if (operator instanceof Let || operator instanceof Filter) {
        detour.add(operator);
      } else {
        break;
      }
    }
    if (link == null || !new JoinKeys(untied, scope).in(body).isEmpty()) {
      return null;
    }
    Pipeline reordered = (Pipeline) Variables.copy(Pipeline.of(detour, untied.variable()));
    scope.declareAll(reordered);
    List<List<JoinKey>> keys = new ArrayList<>();
    for (int loop = 0; loop < 2; loop++) {
      List<List<JoinKey>> found =
          new JoinKeys(reordered.get(loop), scope).in(LoopBody.of(reordered, loop));
      if (found.isEmpty()) {
        return null;
      }
      keys.addAll(found);
    }
    // An index join orders its scans itself, if geometries alone tie them.
    if (keys.stream().flatMap(List::stream).noneMatch(JoinKey.Equal.class::isInstance)) {
      return null;
    }
    Expr inOrder = new AxisStep(reordered, AxisStep.SELF, NodeTest.ANY_NODE, -1);
    return pipeline.replace(index, index + 1, List.of(new For(untied.variable(), inOrder)));
  }
}
