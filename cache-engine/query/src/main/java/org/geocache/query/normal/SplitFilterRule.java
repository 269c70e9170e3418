package org.geocache.query.normal;

import java.util.ArrayList;
import java.util.List;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Conditional;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Type;
import org.geocache.query.analysis.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Gives each conjunct a filter of its own, in the order written, and makes {@code if … else ()}
 * one.
 */
public final class SplitFilterRule implements Rule.OnOperator {
  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    List<Operator> parts =
        pipeline.get(index) instanceof Filter filter ? split(filter.test(), scope) : null;
    if (parts != null) {
      return pipeline.replace(index, index + 1, parts);
    } else if (index == pipeline.size() - 1 && pipeline.result() instanceof Conditional choice) {
      boolean negated = choice.then().equals(Concatenation.EMPTY);
      if (negated || choice.otherwise().equals(Concatenation.EMPTY)) {
        List<Operator> operators = new ArrayList<>(pipeline.operators());
        operators.add(
            new Filter(negated ? Call.standard("not", choice.test(), -1) : choice.test()));
        return Pipeline.of(operators, negated ? choice.otherwise() : choice.then());
      }
    }
    return null;
  }

  private static @Nullable List<Operator> split(Expr test, Scope scope) {
    Expr converted = Call.argumentOf("boolean", test);
    if (converted != null) {
      return List.of(new Filter(converted));
    } else if (Literal.is(test, true)) {
      return List.of();
    } else if (test instanceof Binary both && both.operator().equals("and")) {
      return List.of(new Filter(both.left()), new Filter(both.right()));
    } else if (test instanceof Conditional choice && Literal.is(choice.otherwise(), false)) {
      return List.of(new Filter(choice.test()), new Filter(choice.then()));
    } else if (!(test instanceof Pipeline inner)) {
      return null;
    } else if (inner.get(0) instanceof Let let) {
      return List.of(let, new Filter(inner.from(1)));
    }
    return scope.type(test).is(Type.Kind.NODE)
        ? List.of(new Filter(Call.standard("exists", test, -1)))
        : null;
  }
}
