package org.geocache.query.rules;

import java.util.Set;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Conditional;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.MemberOf;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Parameter;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.RankOf;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.Place;
import org.geocache.query.analysis.Scope;
import org.geocache.query.plan.AsNumbers;
import org.geocache.query.plan.FieldRead;
import org.geocache.query.scalar.Scalar;
import org.geocache.semantic.predicate.Step;
import org.jspecify.annotations.Nullable;

/** Says which expressions the engine evaluates itself, and so which are Saxon's. */
record OwnExpressions(Scope scope) {
  private static final Set<String> CONNECTIVES = Set.of("boolean", "count", "exists", "not");

  /** Whether Saxon cannot evaluate it. */
  static boolean must(Expr expr) {
    return expr instanceof Parameter
        || expr instanceof MemberOf
        || expr instanceof RankOf
        || expr instanceof AsNumbers
        || (expr instanceof Pipeline && expr.contains(OwnExpressions::hasOwnOperator));
  }

  private static boolean hasOwnOperator(Expr expr) {
    if (expr instanceof Pipeline pipeline) {
      for (Operator operator : pipeline.operators()) {
        if (!(operator instanceof For || operator instanceof Let || operator instanceof Filter)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether it is worth a call back from Saxon: it goes through many features, whose columns the
   * engine can read.
   */
  boolean isCalledBack(Expr expr) {
    return must(expr)
        || loopsOverFeatures(expr)
        || (isAggregate(expr) && isCalledBack(((Call) expr).argument(0)))
        || (expr instanceof AxisStep && isStepsFromMany(expr))
        || isStepFromOwn(expr);
  }

  private boolean loopsOverFeatures(Expr expr) {
    return expr instanceof Pipeline pipeline
        && pipeline.get(0) instanceof For loop
        && loop.source() instanceof Variable
        && scope.featuresOf(loop.variable()) != null;
  }

  private boolean isAggregate(Expr expr) {
    return expr instanceof Call call
        && call.arguments().size() == 1
        && AggregateRule.AGGREGATES.contains(call.standardName())
        && hasUsualCollation();
  }

  private boolean hasUsualCollation() {
    return scope.program().collation().equals(Names.CODEPOINT_COLLATION);
  }

  /** A step to children or attributes, from nodes that only the engine can find. */
  boolean isStepFromOwn(Expr expr) {
    if (!(expr instanceof AxisStep written)) {
      return false;
    }
    Step step = written.asStep();
    Expr context = written.context();
    return step != null
        && (step.axis() == Step.Axis.CHILD || step.axis() == Step.Axis.ATTRIBUTE)
        && (isStepFromOwn(context)
            || (context instanceof Call call && call.geoName().equals("follow"))
            || (context instanceof Pipeline
                && must(context)
                && scope.type(context).is(Type.Kind.NODE)));
  }

  /** Steps to children and attributes, from a variable that holds features. */
  private boolean isStepsFromMany(Expr expr) {
    if (expr instanceof AxisStep written) {
      Step step = written.asStep();
      return step != null
          && step.axis() != Step.Axis.DESCENDANT
          && isStepsFromMany(written.context());
    }
    return expr instanceof Variable variable && scope.featuresIn(variable) != null;
  }

  /** Whether the engine evaluates an expression, where it has the choice. */
  boolean has(Expr expr) {
    if (expr instanceof Variable variable) {
      return !variable.isGlobal();
    } else if (expr instanceof Literal
        || isCalledBack(expr)
        || field(expr) != null
        || (expr instanceof Call call && !call.geoName().isEmpty())) {
      return true;
    }
    boolean connective =
        expr instanceof Concatenation
            || expr instanceof Conditional
            || (expr instanceof Binary binary && (binary.isLogical() || comparesFeatures(binary)))
            || (expr instanceof Call call && CONNECTIVES.contains(call.standardName()));
    if (!connective && !isAggregate(expr) && !isScalar(expr)) {
      return false;
    }
    for (Expr operand : expr.operands()) {
      if (!has(operand)) {
        return expr.contains(part -> isCalledBack(part) || field(part) != null);
      }
    }
    return true;
  }

  private boolean comparesFeatures(Binary test) {
    if (!Set.of("is", "<<", ">>").contains(test.operator())
        || !(test.left() instanceof Variable a && test.right() instanceof Variable b)) {
      return false;
    }
    return scope.featuresOf(a) != null && scope.featuresOf(b) != null;
  }

  private boolean isScalar(Expr expr) {
    if (!hasUsualCollation() || Scalar.of(expr) == null) {
      return false;
    } else if (expr instanceof Binary test && test.isGeneralComparison()) {
      // Saxon stops at the first pair that matches.
      return isShort(test.left()) && isShort(test.right());
    } else if (expr instanceof Call call && call.standardName().equals("data")) {
      return isShort(call.argument(0));
    }
    // The string of an array is an error, but an array can be atomized.
    Expr stringified = Call.argumentOf("string", expr);
    return stringified == null
        || scope.type(stringified).is(Type.Kind.NODE)
        || scope.type(stringified).is(Type.Kind.ATOMIC);
  }

  private boolean isShort(Expr operand) {
    return operand instanceof Variable
        || scope.type(operand).atMostOne()
        || field(operand) != null
        || (operand instanceof Concatenation all && all.parts().stream().allMatch(this::isShort));
  }

  @Nullable Expr field(Expr expr) {
    Place place = expr instanceof AxisStep ? Place.of(expr, scope) : null;
    return place != null && place.exact() ? new FieldRead(place.feature(), place.steps()) : null;
  }
}
