package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.sf.saxon.expr.AxisExpression;
import net.sf.saxon.expr.BooleanExpression;
import net.sf.saxon.expr.CastableExpression;
import net.sf.saxon.expr.ComparisonExpression;
import net.sf.saxon.expr.ContextItemExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FilterExpression;
import net.sf.saxon.expr.HomogeneityChecker;
import net.sf.saxon.expr.IdentityComparison;
import net.sf.saxon.expr.InstanceOfExpression;
import net.sf.saxon.expr.LocalBinding;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.QuantifiedExpression;
import net.sf.saxon.expr.RootExpression;
import net.sf.saxon.expr.SlashExpression;
import net.sf.saxon.expr.SystemFunctionCall;
import net.sf.saxon.type.BuiltInAtomicType;
import org.geocache.geometry.Relation;
import org.geocache.semantic.saxon.Trees;
import org.jspecify.annotations.Nullable;

/** What a parsed expression reads, judged by its syntax, as Saxon has not yet typed it. */
final class Dependencies {
  private static final Set<String> OF_POSITION = Set.of("position", "last");

  private Dependencies() {}

  static @Nullable Relation relation(Expression call) {
    String name = Trees.geoFunction(call);
    for (Relation relation : Relation.values()) {
      if (relation.functionName().equals(name)) {
        return relation;
      }
    }
    return null;
  }

  /** Whether a predicate certainly is no number, and does not ask for a position. */
  static boolean isTest(Expression predicate) {
    return isBooleanOrNodes(predicate) && !readsFocus(predicate, true);
  }

  private static boolean isBooleanOrNodes(Expression expression) {
    if (expression instanceof HomogeneityChecker checker) {
      return isBooleanOrNodes(checker.getBaseExpression());
    } else if (expression instanceof SlashExpression slash) {
      return isBooleanOrNodes(slash.getStep());
    } else if (expression instanceof FilterExpression filter) {
      return isBooleanOrNodes(filter.getBase());
    } else if (expression instanceof SystemFunctionCall call) {
      return call.getTargetFunction().getResultItemType() == BuiltInAtomicType.BOOLEAN;
    } else if (expression instanceof UserCall call) {
      return isOperatorOfTruth(call.function().getBody());
    }
    return expression instanceof AxisExpression || isOperatorOfTruth(expression);
  }

  private static boolean isOperatorOfTruth(Expression expression) {
    return expression instanceof ComparisonExpression
        || expression instanceof BooleanExpression
        || expression instanceof QuantifiedExpression
        || expression instanceof IdentityComparison
        || expression instanceof InstanceOfExpression
        || expression instanceof CastableExpression
        || relation(expression) != null
        || Set.of("relate", "is-valid").contains(Trees.geoFunction(expression));
  }

  static boolean readsFocus(Expression expression) {
    return readsFocus(expression, false);
  }

  private static boolean readsFocus(Expression expression, boolean positionOnly) {
    boolean item =
        expression instanceof AxisExpression
            || expression instanceof ContextItemExpression
            || expression instanceof RootExpression;
    if ((item && !positionOnly) || OF_POSITION.contains(Trees.function(expression))) {
      return true;
    }
    for (Operand operand : expression.operands()) {
      if (operand.hasSameFocus() && readsFocus(operand.getChildExpression(), positionOnly)) {
        return true;
      }
    }
    return false;
  }

  /** The local variables that it reads and does not itself bind. */
  static List<LocalBinding> freeVariables(Expression expression) {
    List<LocalBinding> free = new ArrayList<>();
    if (expression instanceof LocalVariableReference reference) {
      free.add(reference.getBinding());
    }
    for (Operand operand : expression.operands()) {
      for (LocalBinding variable : freeVariables(operand.getChildExpression())) {
        if (!free.contains(variable) && !expression.hasVariableBinding(variable)) {
          free.add(variable);
        }
      }
    }
    return free;
  }
}
