package org.geocache.query.normal;

import java.util.ArrayList;
import java.util.List;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.DynamicCall;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Sort;
import org.geocache.query.algebra.Operator.SortKey;
import org.geocache.query.algebra.Operator.Take;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.SequenceType;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Scope;
import org.geocache.query.analysis.SpatialComparison;
import org.jspecify.annotations.Nullable;

/**
 * {@code filter}, {@code for-each} and {@code sort} with a known function become loops, and the
 * least of some distances becomes the first of them in order.
 */
public final class HigherOrderRule implements Rule {
  @Override
  public @Nullable Expr apply(Expr expr, Scope scope) {
    if (!(expr instanceof Call call) || call.arguments().isEmpty()) {
      return null;
    } else if (call.standardName().equals("min")) {
      return call.arguments().size() == 1 ? leastDistance(call, scope) : null;
    }
    Expr function = call.argument(call.arguments().size() - 1);
    if (call.arguments().size() < 2 || InlineCallRule.arity(function) != 1) {
      return null;
    }
    Variable item = Variable.unnamed();
    For loop = new For(item, call.argument(0));
    Expr applied = new DynamicCall(function, List.of(item), call.at());
    return switch (call.standardName()) {
      case "for-each" -> new Pipeline(List.of(loop), applied);
      case "filter" -> {
        Expr test = new TypeCheck(applied, SequenceType.BOOLEAN, true, call.at());
        yield new Pipeline(List.of(loop, new Filter(test)), item);
      }
      case "sort" -> call.arguments().size() == 3 ? sorted(call, loop, applied, scope) : null;
      default -> null;
    };
  }

  /** A key of several items compares item by item, which {@code order by} cannot do. */
  private static @Nullable Expr sorted(Call call, For loop, Expr key, Scope scope) {
    String collation =
        call.argument(1).equals(Concatenation.EMPTY)
            ? scope.program().collation()
            : Literal.text(call.argument(1));
    if (collation == null) {
      return null;
    }
    Pipeline keys =
        (Pipeline)
            new NormalForm(scope, List.of(new InlineCallRule()))
                .expr(new Pipeline(List.of(loop), Variables.copy(key)));
    Type type = scope.type(keys.result());
    if (!type.atMostOne() || !(type.is(Type.Kind.ATOMIC) || type.is(Type.Kind.NODE))) {
      return null;
    }
    Sort sort = new Sort(List.of(new SortKey(key, false, true, collation, call.at())), null);
    return new Pipeline(List.of(loop, sort), loop.variable());
  }

  private static @Nullable Expr leastDistance(Call call, Scope scope) {
    if (!(call.argument(0) instanceof Pipeline all)
        || !all.isTupleAtATime()
        || SpatialComparison.distance(all.result(), scope) == null) {
      return null;
    }
    Variable distance = Variable.local("distance");
    List<Operator> operators = new ArrayList<>(all.operators());
    operators.add(new Let(distance, all.result()));
    SortKey key = new SortKey(distance, false, false, Names.CODEPOINT_COLLATION, call.at());
    operators.add(new Sort(List.of(key), null));
    operators.add(new Take(Literal.of(1)));
    return Pipeline.of(operators, distance);
  }
}
