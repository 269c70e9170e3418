package org.geocache.query.normal;

import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Count;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Gathering;
import org.geocache.query.algebra.Operator.Group;
import org.geocache.query.algebra.Operator.Take;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Scope;
import org.jspecify.annotations.Nullable;

/** Removes the variables that nothing reads, and operators that change nothing. */
public final class PruneRule implements Rule.OnOperator {
  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    Operator operator = pipeline.get(index);
    List<Operator> pruned = null;
    if (operator instanceof For loop && loop.position() != null) {
      if (!Variables.occurs(loop.position(), pipeline.from(index + 1))) {
        pruned = List.of(new For(loop.variable(), null, loop.source(), loop.allowingEmpty()));
      }
    } else if (operator instanceof Count count) {
      pruned = Variables.occurs(count.variable(), pipeline.from(index + 1)) ? null : List.of();
    } else if (operator instanceof Take take) {
      pruned = Literal.count(take.count()) > 0 && !pipeline.loopsBefore(index) ? List.of() : null;
    } else if (operator instanceof Group group) {
      Set<Variable> read = Variables.free(pipeline.from(index + 1));
      List<Gathering> used =
          group.gathered().stream().filter(each -> read.contains(each.variable())).toList();
      pruned =
          used.size() == group.gathered().size() ? null : List.of(new Group(group.keys(), used));
    }
    return pruned == null ? null : pipeline.replace(index, index + 1, pruned);
  }
}
