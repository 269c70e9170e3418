package org.geocache.query.normal;

import java.util.List;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Focus;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Take;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Selection;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Scope;
import org.jspecify.annotations.Nullable;

/**
 * {@code head}, {@code subsequence} and {@code [k]} stop a pipeline after the items that they need.
 */
public final class PrefixToTakeRule implements Rule {
  @Override
  public @Nullable Expr apply(Expr expr, Scope scope) {
    if (expr instanceof Selection selection && selection.base() instanceof Pipeline base) {
      Expr position = selection.predicate();
      Focus focus = selection.focus();
      if (Literal.count(position) == 1) {
        return first(base, position);
      }
      return focus.isCountedIn(position)
              || Variables.occurs(focus.item(), position)
              || scope.type(position).is(Type.Kind.BOOLEAN)
              || scope.type(position).is(Type.Kind.NODE)
              || !mayLimit(base, position, scope)
          ? null
          : new Selection(first(base, position), focus, position);
    }
    if (!(expr instanceof Call call)
        || call.arguments().isEmpty()
        || !(call.argument(0) instanceof Pipeline base)) {
      return null;
    } else if (call.standardName().equals("head")) {
      return first(base, Literal.of(1));
    } else if (!call.standardName().equals("subsequence") || call.arguments().size() < 3) {
      return null;
    }
    int start = Literal.count(call.argument(1));
    int length = Literal.count(call.argument(2));
    if (start == 1 && length >= 0) {
      return first(base, call.argument(2));
    }
    Expr end =
        start >= 1 && length >= 0
            ? Literal.of(start + length - 1L)
            : new Binary(call.argument(1), "+", call.argument(2), call.at());
    return mayLimit(base, end, scope) ? call.with(0, first(base, end)) : null;
  }

  /** A count that changes more often than the items would have them computed again and again. */
  static boolean mayLimit(Pipeline items, Expr count, Scope scope) {
    return !endsInTake(items) && scope.depthOf(count) <= scope.depthOf(items);
  }

  private static boolean endsInTake(Pipeline pipeline) {
    int last = pipeline.size() - 1;
    while (last > 0 && pipeline.get(last) instanceof Let) {
      last--;
    }
    return pipeline.get(last) instanceof Take || !pipeline.loopsBefore(pipeline.size());
  }

  static Expr first(Expr items, Expr count) {
    Variable item = Variable.unnamed();
    return new Pipeline(List.of(new For(item, items), new Take(Variables.copy(count))), item);
  }
}
