package org.geocache.query.rules;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Count;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Sort;
import org.geocache.query.algebra.Operator.Take;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Scope;
import org.geocache.query.normal.Rule;
import org.jspecify.annotations.Nullable;

/** A sort of which only the start is taken keeps no more tuples than that. */
public final class TopKRule implements Rule.OnOperator {
  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    if (!(pipeline.get(index) instanceof Sort sort) || sort.keep() != null) {
      return null;
    }
    for (int i = index + 1; i < pipeline.size(); i++) {
      Operator next = pipeline.get(i);
      if (next instanceof Take take) {
        Set<Variable> read = Variables.free(take.count());
        boolean known =
            pipeline.operators().subList(0, i).stream()
                .skip(firstLoop(pipeline))
                .allMatch(operator -> Collections.disjoint(operator.variables(), read));
        return known
            ? pipeline.replace(
                index, index + 1, List.of(new Sort(sort.keys(), Variables.copy(take.count()))))
            : null;
      } else if (!(next instanceof Let
          || next instanceof Count
          || (next instanceof For loop && scope.type(loop.source()).atLeastOne()))) {
        return null;
      }
    }
    return null;
  }

  private static long firstLoop(Pipeline pipeline) {
    return pipeline.operators().stream().takeWhile(operator -> !operator.loops()).count();
  }
}
