package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.AxisExpression;
import net.sf.saxon.expr.ComparisonExpression;
import net.sf.saxon.expr.ContextItemExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FilterExpression;
import net.sf.saxon.expr.GeneralComparison;
import net.sf.saxon.expr.HomogeneityChecker;
import net.sf.saxon.expr.SlashExpression;
import net.sf.saxon.expr.StringLiteral;
import net.sf.saxon.expr.ValueComparison;
import net.sf.saxon.expr.parser.Token;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.pattern.AnyNodeTest;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.saxon.Trees;
import org.jspecify.annotations.Nullable;

/**
 * A downward path, taken apart.
 *
 * @param start what it starts from, or null for the context item
 * @param stepPredicates those of the last step; no earlier step may have any
 * @param pathPredicates those of the whole path, as in {@code (a/b)[c]}
 */
record PathParts(
    @Nullable Expression start,
    List<Step> steps,
    List<Expression> stepPredicates,
    List<Expression> pathPredicates) {
  static @Nullable PathParts of(Expression expression) {
    List<Expression> pathPredicates = new ArrayList<>(0);
    List<Expression> parts = new ArrayList<>();
    flatten(unfiltered(expression, pathPredicates), parts);
    Expression start = null;
    List<Step> steps = new ArrayList<>();
    List<Expression> stepPredicates = new ArrayList<>(0);
    boolean deep = false;
    for (int i = 0; i < parts.size(); i++) {
      if (!stepPredicates.isEmpty()) {
        return null;
      }
      Expression part = unfiltered(parts.get(i), stepPredicates);
      if (part instanceof AxisExpression axis) {
        if (isDoubleSlash(axis) && !deep && stepPredicates.isEmpty()) {
          deep = true;
          continue;
        }
        Step step = Trees.step(axis.getAxis(), axis.getNodeTest());
        if (step == null || (deep && step.axis() != Step.Axis.CHILD)) {
          return null;
        }
        steps.add(
            named(
                new Step(deep ? Step.Axis.DESCENDANT : step.axis(), step.namespace(), step.local()),
                stepPredicates));
        deep = false;
      } else if (i > 0 || !stepPredicates.isEmpty()) {
        return null;
      } else if (!(part instanceof ContextItemExpression)) {
        start = part;
      }
    }
    return deep ? null : new PathParts(start, steps, stepPredicates, pathPredicates);
  }

  boolean hasPredicates() {
    return !stepPredicates.isEmpty() || !pathPredicates.isEmpty();
  }

  private static boolean isDoubleSlash(AxisExpression axis) {
    return axis.getAxis() == AxisInfo.DESCENDANT_OR_SELF
        && (axis.getNodeTest() == null || axis.getNodeTest() instanceof AnyNodeTest);
  }

  private static Expression unfiltered(Expression expression, List<Expression> predicates) {
    Expression base = expression;
    while (base instanceof FilterExpression filter) {
      predicates.add(0, filter.getFilter());
      base = filter.getBase();
    }
    return base;
  }

  private static void flatten(Expression expression, List<Expression> parts) {
    if (expression instanceof HomogeneityChecker checker) {
      flatten(checker.getBaseExpression(), parts);
    } else if (expression instanceof SlashExpression slash) {
      flatten(slash.getStart(), parts);
      flatten(slash.getStep(), parts);
    } else {
      parts.add(expression);
    }
  }

  /**
   * Reads {@code *[local-name() = 'Road']}, which people write to avoid a prefix, as {@code
   * *:Road}.
   */
  private static Step named(Step step, List<Expression> predicates) {
    if (step.local() == null && step.axis() != Step.Axis.TEXT && !predicates.isEmpty()) {
      Expression first = predicates.get(0);
      List<Expression> sides = Trees.children(first);
      if ((first instanceof GeneralComparison || first instanceof ValueComparison)
          && ((ComparisonExpression) first).getSingletonOperator() == Token.FEQ
          && Trees.function(sides.get(0)).equals("local-name")
          && Trees.children(sides.get(0)).stream().allMatch(ContextItemExpression.class::isInstance)
          && sides.get(1) instanceof StringLiteral name) {
        predicates.remove(0);
        return new Step(step.axis(), step.namespace(), name.getStringValue());
      }
    }
    return step;
  }
}
