package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.AndExpression;
import net.sf.saxon.expr.BooleanExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.instruct.Choose;
import net.sf.saxon.expr.instruct.UserFunctionParameter;
import net.sf.saxon.query.XQueryFunction;
import net.sf.saxon.value.BooleanValue;
import org.geocache.semantic.plan.Conjunct.Deferred;
import org.geocache.semantic.plan.Scope.Focus;
import org.geocache.semantic.plan.Scope.Placed;
import org.geocache.semantic.predicate.Comparison;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.saxon.Trees;
import org.jspecify.annotations.Nullable;

/**
 * Reads a test of some ranges as a {@link Conjunct}: its logic here, its atoms in {@link
 * AtomReader}.
 */
final class ConjunctReader {
  private static final int MOST_PARTS = 400;

  private final Scope scope;
  private final List<Range> ranges;
  private final List<XQueryFunction> entered = new ArrayList<>();
  private Hoisting hoisting;
  private int partsLeft;

  /** Range i becomes variable i. Other operands are evaluated where {@code hoisting} leads. */
  ConjunctReader(Scope scope, List<Range> ranges, Hoisting hoisting) {
    this.scope = scope;
    this.ranges = ranges;
    this.hoisting = hoisting;
  }

  /** Splits a test at its top-level {@code and}s. */
  static void split(Expression test, Focus focus, List<Placed> conjuncts) {
    if (test instanceof AndExpression and) {
      split(and.getLhsExpression(), focus, conjuncts);
      split(and.getRhsExpression(), focus, conjuncts);
    } else {
      conjuncts.add(new Placed(test, focus));
    }
  }

  /** Null if it is not understood, reads no range, or could fail. */
  @Nullable Conjunct read(Placed test) {
    partsLeft = MOST_PARTS;
    Conjunct conjunct = part(test.expression(), test.focus());
    return conjunct == null || (conjunct.operands().isEmpty() && conjunct.fixed() == null)
        ? null
        : conjunct;
  }

  private @Nullable Conjunct part(Expression written, Focus where) {
    if (partsLeft-- <= 0) {
      return null;
    }
    Placed placed = scope.resolve(written, where);
    Expression test = placed.expression();
    List<Expression> children = Trees.children(test);
    if (test instanceof BooleanExpression) {
      return connected(
          part(children.get(0), placed.focus()),
          part(children.get(1), placed.focus()),
          test instanceof AndExpression);
    } else if (SpatialTest.comparison(test) == Comparison.EQ
        && Dependencies.relation(children.get(0)) != null
        && scope.constants.of(children.get(1)) instanceof BooleanValue wanted) {
      Conjunct predicate = part(children.get(0), placed.focus());
      return wanted.getBooleanValue() ? predicate : negated(predicate);
    } else if (test instanceof Choose choice
        && choice.size() == 2
        && BooleanValue.FALSE.equals(scope.constants.of(choice.getAction(1)))) {
      return implied(
          connected(
              part(choice.getCondition(0), placed.focus()),
              part(choice.getAction(0), placed.focus()),
              true));
    } else if (test instanceof UserCall call) {
      return throughFunction(call, placed.focus());
    }
    AtomReader atoms = new AtomReader(scope, ranges, hoisting, placed.focus(), entered.isEmpty());
    return switch (Trees.function(test)) {
      case "not" -> {
        Conjunct part = part(children.get(0), placed.focus());
        Condition together = part == null || !part.exact() ? null : atoms.together(part.fixed());
        yield together == null
            ? negated(part)
            : new Conjunct(together.variables(), List.of(), true, none -> together);
      }
      case "boolean" -> part(children.get(0), placed.focus());
      case "exists" -> atoms.exists(children.get(0));
      case "empty" -> negated(atoms.exists(children.get(0)));
      default -> atoms.read(test);
    };
  }

  static @Nullable Conjunct negated(@Nullable Conjunct part) {
    if (part == null || !part.exact()) {
      return null;
    }
    return new Conjunct(
        part.variables(),
        part.operands(),
        true,
        values -> {
          Condition condition = part.binder().bind(values);
          return condition == null ? null : Conditions.not(condition);
        });
  }

  private static @Nullable Conjunct connected(
      @Nullable Conjunct a, @Nullable Conjunct b, boolean and) {
    if (a == null || b == null) {
      return and ? implied(a == null ? b : a) : null;
    }
    List<Deferred> operands = new ArrayList<>(a.operands());
    operands.addAll(b.operands());
    int split = a.operands().size();
    return new Conjunct(
        a.variables() | b.variables(),
        operands,
        a.exact() && b.exact(),
        values -> {
          Condition first = a.binder().bind(values.subList(0, split));
          Condition second = b.binder().bind(values.subList(split, values.size()));
          if (first == null || second == null) {
            return null;
          }
          return and
              ? Conditions.all(List.of(first, second))
              : Conditions.any(List.of(first, second));
        });
  }

  private static @Nullable Conjunct implied(@Nullable Conjunct part) {
    return part == null
        ? null
        : new Conjunct(part.variables(), part.operands(), false, part.binder());
  }

  /** Looks into a declared function. The call stays, for its checks of types. */
  private @Nullable Conjunct throughFunction(UserCall call, Focus focus) {
    XQueryFunction function = call.function();
    if (entered.contains(function)) {
      return null;
    }
    List<UserFunctionParameter> parameters = List.of(function.getParameterDefinitions());
    for (int i = 0; i < parameters.size(); i++) {
      scope.define(parameters.get(i), new Placed(call.argument(i), focus));
    }
    Hoisting outside = hoisting;
    hoisting = outside.without(parameters);
    entered.add(function);
    scope.constants.reset();
    try {
      return implied(part(function.getBody(), new Focus(null)));
    } finally {
      hoisting = outside;
      entered.remove(function);
      parameters.forEach(scope::forget);
      scope.constants.reset();
    }
  }
}
