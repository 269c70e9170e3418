package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import net.sf.saxon.expr.ArithmeticExpression;
import net.sf.saxon.expr.Calculator;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.instruct.Block;
import net.sf.saxon.expr.parser.Token;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.SequenceExtent;
import net.sf.saxon.value.StringValue;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.semantic.saxon.Trees;
import org.jspecify.annotations.Nullable;

/** Works out the operands that are plain constants, such as {@code geo:box($x - 50, 0, $x, 9)}. */
final class Constants {
  /** Doubling a string in each of thirty variables is a short query. */
  private static final int LONGEST_TEXT = 10_000;

  private final Scope scope;
  private final GeoFunctions functions;
  private final IdentityHashMap<Expression, Optional<Object>> known = new IdentityHashMap<>();

  Constants(Scope scope, GeoFunctions functions) {
    this.scope = scope;
    this.functions = functions;
  }

  /**
   * A {@link Shape}, a {@link GroundedValue} of atomic values, or null if it is not such a
   * constant.
   */
  @Nullable Object of(Expression expression) {
    if (expression instanceof Literal literal) {
      return literal.getValue();
    }
    Optional<Object> value = known.get(expression);
    if (value == null) {
      known.put(expression, Optional.empty());
      value = Optional.ofNullable(compute(expression));
      known.put(expression, value);
    }
    return value.orElse(null);
  }

  /** Call it when a variable gets another definition. */
  void reset() {
    known.clear();
  }

  private @Nullable Object compute(Expression expression) {
    Scope.Placed definition = scope.definition(expression);
    if (definition != null) {
      return of(definition.expression());
    }
    if (Trees.function(expression).equals("true") || Trees.function(expression).equals("false")) {
      return BooleanValue.get(Trees.function(expression).equals("true"));
    }
    String geo = Trees.geoFunction(expression);
    boolean concat = Trees.function(expression).equals("concat");
    if (geo.isEmpty()
        && !concat
        && !(expression instanceof Block || expression instanceof ArithmeticExpression)) {
      return null;
    }
    List<Object> arguments = new ArrayList<>();
    for (Expression child : Trees.children(expression)) {
      Object argument = of(child);
      if (!(argument instanceof AtomicValue || (argument instanceof Shape && !geo.isEmpty()))) {
        return null;
      }
      arguments.add(argument);
    }
    if (expression instanceof ArithmeticExpression arithmetic) {
      return calculate(arithmetic.getOperator(), arguments);
    } else if (expression instanceof Block) {
      return new SequenceExtent<>(arguments.toArray(new AtomicValue[0])).reduce();
    }
    return concat ? concatenate(arguments) : call(geo, arguments);
  }

  private @Nullable Object calculate(int operator, List<Object> operands) {
    if (!(operands.get(0) instanceof NumericValue a && operands.get(1) instanceof NumericValue b)
        || Math.abs(a.getDoubleValue()) + Math.abs(b.getDoubleValue()) > 1e100) {
      return null;
    }
    try {
      var context = scope.query.module().makeEarlyEvaluationContext();
      return switch (operator) {
        case Token.PLUS -> ArithmeticExpression.compute(a, Calculator.PLUS, b, context);
        case Token.MINUS -> ArithmeticExpression.compute(a, Calculator.MINUS, b, context);
        case Token.MULT -> ArithmeticExpression.compute(a, Calculator.TIMES, b, context);
        case Token.NEGATE -> b.negate();
        default -> null;
      };
    } catch (XPathException leftForSaxonToReport) {
      return null;
    }
  }

  private static @Nullable Object concatenate(List<Object> parts) {
    StringBuilder text = new StringBuilder();
    for (Object part : parts) {
      text.append(((AtomicValue) part).getStringValue());
    }
    return text.length() > LONGEST_TEXT ? null : new StringValue(text.toString());
  }

  private @Nullable Object call(String name, List<Object> arguments) {
    for (GeoFunction function : functions.all()) {
      if (function.name().equals(name) && function.parameters().size() == arguments.size()) {
        List<@Nullable Object> values = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
          values.add(toJava(arguments.get(i), function.parameters().get(i).type()));
        }
        try {
          Object result =
              values.contains(null)
                  ? null
                  : function.body().apply(values, scope.session.cancellation());
          return result instanceof Double number
              ? new DoubleValue(number)
              : result instanceof Shape ? result : null;
        } catch (GeoCacheException leftForSaxonToReport) {
          return null;
        }
      }
    }
    return null;
  }

  private static @Nullable Object toJava(Object value, GeoFunction.Type type) {
    return switch (type) {
      case GEOMETRY -> value instanceof Shape ? value : null;
      case NUMBER -> value instanceof NumericValue number ? number.getDoubleValue() : null;
      case STRING -> value instanceof StringValue text ? text.getStringValue() : null;
      case CODE -> value instanceof AtomicValue code ? code.getStringValue() : null;
      default -> null;
    };
  }
}
