package org.geocache.query.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Operator.Gathering;
import org.geocache.query.algebra.Operator.Group;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.Scope;
import org.geocache.query.analysis.Uses;
import org.geocache.query.normal.Rule;
import org.geocache.query.plan.AsNumbers;
import org.jspecify.annotations.Nullable;

/** A group gathers numbers in the place of nodes that are only added up, compared or counted. */
public final class AggregateRule implements Rule.OnOperator {
  /** The functions that take untyped text for a double. */
  static final Set<String> AGGREGATES = Set.of("sum", "avg", "min", "max");

  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    if (!(pipeline.get(index) instanceof Group group)) {
      return null;
    }
    Expr rest = pipeline.from(index + 1);
    for (int i = 0; i < group.gathered().size(); i++) {
      Gathering each = group.gathered().get(i);
      int summed = calls(AGGREGATES, each.variable(), rest);
      if (summed > 0
          && scope.type(each.value()).is(Type.Kind.NODE)
          && summed + calls(Set.of("count", "exists"), each.variable(), rest)
              == Uses.of(each.variable(), rest).count()) {
        List<Gathering> gathered = new ArrayList<>(group.gathered());
        gathered.set(i, new Gathering(each.variable(), new AsNumbers(each.value())));
        return pipeline.replace(
            index, index + 1, List.of(new Group(group.keys(), List.copyOf(gathered))));
      }
    }
    return null;
  }

  private static int calls(Set<String> functions, Variable argument, Expr in) {
    int calls =
        in instanceof Call call
                && functions.contains(call.standardName())
                && call.arguments().equals(List.of(argument))
            ? 1
            : 0;
    for (Expr operand : in.operands()) {
      calls += calls(functions, argument, operand);
    }
    return calls;
  }
}
