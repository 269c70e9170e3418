package org.geocache.query.normal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Sort;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Moves a filter before the loops and sorts that it does not read. It never passes another filter,
 * which may be what keeps it from failing.
 */
public final class FilterPushdownRule implements Rule.OnOperator {
  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    if (!(pipeline.get(index) instanceof Filter filter)) {
      return null;
    }
    Set<Variable> read = Variables.free(filter.test());
    int target = index;
    for (int i = index - 1; i >= 0; i--) {
      Operator before = pipeline.get(i);
      boolean worthPassing = before.loops() || before instanceof Sort;
      if (!(worthPassing || before instanceof Let)
          || !Collections.disjoint(before.variables(), read)) {
        break;
      }
      target = worthPassing ? i : target;
    }
    if (target == index) {
      return null;
    }
    List<Operator> reordered = new ArrayList<>(pipeline.operators().subList(target, index));
    reordered.add(0, filter);
    return pipeline.replace(target, index + 1, reordered);
  }
}
