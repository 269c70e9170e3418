package org.geocache.query.normal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Conditional;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Place;
import org.geocache.query.analysis.Scope;
import org.geocache.semantic.predicate.Comparison;
import org.jspecify.annotations.Nullable;

/** Spells each kind of test in one way: with {@code exists}, and with {@code not} on the atoms. */
public final class LogicRule implements Rule {
  @Override
  public @Nullable Expr apply(Expr expr, Scope scope) {
    if (expr instanceof Binary binary) {
      return binary.comparison() == null ? null : comparison(binary, scope);
    }
    if (!(expr instanceof Call call) || call.arguments().size() != 1) {
      return null;
    }
    Expr argument = call.argument(0);
    return switch (call.standardName()) {
      case "empty" -> not(exists(argument));
      case "boolean" -> scope.type(argument).fits(Type.BOOLEAN) ? argument : null;
      case "not" -> negation(argument, scope);
      case "exists" -> argument instanceof Pipeline loop ? witness(loop, scope) : null;
      default -> null;
    };
  }

  private static Expr not(Expr test) {
    return Call.standard("not", test, -1);
  }

  private static Expr exists(Expr items) {
    return Call.standard("exists", items, -1);
  }

  private static @Nullable Expr negation(Expr test, Scope scope) {
    Expr negated = Call.argumentOf("not", test);
    if (negated != null) {
      return Call.standard("boolean", negated, test.at());
    } else if (test instanceof Binary either && either.operator().equals("or")) {
      return new Binary(not(either.left()), "and", not(either.right()), either.at());
    }
    return test instanceof Pipeline && scope.type(test).is(Type.Kind.NODE)
        ? not(exists(test))
        : null;
  }

  /** Reads {@code P = true()} as P, and {@code count(E) > 0} as {@code exists(E)}. */
  private static @Nullable Expr comparison(Binary test, Scope scope) {
    for (int side = 0; side < 2; side++) {
      Expr operand = test.side(side);
      Comparison written = requireNonNull(test.comparison());
      Comparison comparison = side == 0 ? written : written.converse();
      if (test.side(1 - side) instanceof Literal literal
          && literal.value() instanceof Boolean truth
          && (comparison == Comparison.EQ || comparison == Comparison.NE)
          && scope.type(operand).fits(Type.BOOLEAN)) {
        return truth == (comparison == Comparison.EQ) ? operand : not(operand);
      }
      if (Literal.is(test.side(1 - side), true)
          && test.operator().equals("=")
          && operand instanceof Pipeline loop
          && scope.type(loop.result()).fits(Type.BOOLEAN)) {
        List<Operator> operators = new ArrayList<>(loop.operators());
        operators.add(new Filter(loop.result()));
        return exists(Pipeline.of(operators, Literal.TRUE));
      }
      Expr counted = Call.argumentOf("count", operand);
      if (counted != null) {
        switch (comparison.name() + Literal.count(test.side(1 - side))) {
          case "GT0", "NE0", "GE1" -> {
            return exists(counted);
          }
          case "EQ0", "LE0", "LT1" -> {
            return not(exists(counted));
          }
          default -> {}
        }
      }
    }
    return null;
  }

  /** Whether a pipeline gives anything depends on its filters alone. */
  private static @Nullable Expr witness(Pipeline loop, Scope scope) {
    if (!Literal.is(loop.result(), true)) {
      List<Operator> operators = new ArrayList<>(loop.operators());
      if (!scope.type(loop.result()).atLeastOne()) {
        operators.add(new Filter(exists(loop.result())));
      }
      return exists(Pipeline.of(operators, Literal.TRUE));
    } else if (!loop.isTupleAtATime()) {
      return null;
    }
    Expr rest = loop.size() == 1 ? Literal.TRUE : exists(loop.from(1));
    if (loop.get(0) instanceof Filter filter) {
      return loop.size() == 1
          ? Call.standard("boolean", filter.test(), -1)
          : new Conditional(filter.test(), rest, new Literal(false));
    } else if (loop.get(0) instanceof Let let) {
      return new Pipeline(List.of(let), rest);
    }
    // A loop over a few fields is a choice among them.
    List<Expr> fields =
        loop.get(0) instanceof For first && first.isPlain()
            ? fields(first.source(), scope)
            : List.of();
    Expr either = null;
    for (int i = 0; fields.size() > 1 && i < fields.size(); i++) {
      For each = ((For) loop.get(0)).over(fields.get(i));
      Expr one = exists(Variables.copy(loop.replace(0, 1, List.of(each))));
      either = either == null ? one : new Binary(either, "or", one, -1);
    }
    return either;
  }

  private static List<Expr> fields(Expr source, Scope scope) {
    if (!(source instanceof Concatenation
        || (source instanceof Binary set && set.operator().equals("|")))) {
      return source instanceof AxisStep && Place.of(source, scope) != null
          ? List.of(source)
          : List.of();
    }
    List<Expr> all = new ArrayList<>();
    for (Expr part : source.operands()) {
      List<Expr> some = fields(part, scope);
      if (some.isEmpty()) {
        return List.of();
      }
      all.addAll(some);
    }
    return all;
  }
}
