package org.geocache.query.normal;

import java.util.List;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Selection;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.Scope;
import org.jspecify.annotations.Nullable;

/**
 * A sorted sequence of which only fixed positions are read, as in {@code $s[1], $s[2]}, ends there.
 */
public final class SharedPrefixRule implements Rule.OnOperator {
  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    if (!(pipeline.get(index) instanceof Let let && let.value() instanceof Pipeline value)) {
      return null;
    }
    int last = lastRead(pipeline.from(index + 1), let.variable());
    return last == 0
            || last == Integer.MAX_VALUE
            || !PrefixToTakeRule.mayLimit(value, Literal.of(last), scope)
        ? null
        : pipeline.replace(
            index,
            index + 1,
            List.of(new Let(let.variable(), PrefixToTakeRule.first(value, Literal.of(last)))));
  }

  private static int lastRead(Expr expr, Variable sequence) {
    if (sequence.equals(Call.argumentOf("head", expr))) {
      return 1;
    } else if (expr instanceof Selection selection
        && sequence.equals(selection.base())
        && Literal.count(selection.predicate()) > 0) {
      return Literal.count(selection.predicate());
    }
    int last = sequence.equals(expr) ? Integer.MAX_VALUE : 0;
    for (Expr operand : expr.operands()) {
      last = Math.max(last, lastRead(operand, sequence));
    }
    return last;
  }
}
