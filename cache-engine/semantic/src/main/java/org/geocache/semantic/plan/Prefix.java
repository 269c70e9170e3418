package org.geocache.semantic.plan;

import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.FilterExpression;
import net.sf.saxon.expr.FirstItemExpression;
import net.sf.saxon.expr.LocalBinding;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.RangeExpression;
import net.sf.saxon.value.IntegerValue;
import org.geocache.semantic.predicate.Comparison;
import org.geocache.semantic.saxon.Trees;
import org.jspecify.annotations.Nullable;

/**
 * An expression that takes only the start of a sequence.
 *
 * @param length how far it reads; {@link #UNKNOWN} if that is not a constant
 * @param whole whether it gives all items up to there
 */
record Prefix(Expression sequence, int length, boolean whole) {
  static final int UNKNOWN = -1;

  static @Nullable Prefix of(Expression expression, Constants constants) {
    List<Expression> parts = Trees.children(expression);
    String function = Trees.function(expression);
    if (expression instanceof FirstItemExpression || function.equals("head")) {
      return new Prefix(parts.get(0), 1, true);
    } else if (function.equals("subsequence") && parts.size() == 3) {
      int start = count(parts.get(1), constants);
      int length = count(parts.get(2), constants);
      return start < 1 || length < 0
          ? unknown(parts.get(0))
          : new Prefix(parts.get(0), start + length - 1, start == 1);
    }
    return expression instanceof FilterExpression filter
        ? ofPredicate(filter.getBase(), filter.getFilter(), constants)
        : null;
  }

  private static @Nullable Prefix ofPredicate(
      Expression base, Expression predicate, Constants constants) {
    int position = count(predicate, constants);
    if (position >= 0) {
      return new Prefix(base, position, position == 1);
    }
    Comparison comparison = SpatialTest.comparison(predicate);
    List<Expression> sides = Trees.children(predicate);
    for (int side = 0; side < 2 && comparison != null; side++) {
      if (Trees.function(sides.get(side)).equals("position")) {
        return ofPosition(
            base, side == 0 ? comparison : comparison.converse(), sides.get(1 - side), constants);
      }
    }
    return null;
  }

  /**
   * How far a loop has to go if {@code test} bounds its positional variable; else {@link #UNKNOWN}.
   */
  static int lastPosition(Expression test, LocalBinding position, Constants constants) {
    Comparison comparison = SpatialTest.comparison(test);
    List<Expression> sides = Trees.children(test);
    Prefix prefix =
        comparison != null
                && sides.get(0) instanceof LocalVariableReference variable
                && variable.getBinding().equals(position)
            ? ofPosition(test, comparison, sides.get(1), constants)
            : null;
    return prefix == null ? UNKNOWN : prefix.length();
  }

  private static @Nullable Prefix ofPosition(
      Expression base, Comparison comparison, Expression bound, Constants constants) {
    boolean range = bound instanceof RangeExpression;
    int last = count(range ? Trees.children(bound).get(1) : bound, constants);
    if (comparison != Comparison.LE && comparison != Comparison.LT && comparison != Comparison.EQ) {
      return null;
    } else if (last < 0) {
      return unknown(base);
    } else if (comparison == Comparison.EQ) {
      return new Prefix(
          base, last, (range ? count(Trees.children(bound).get(0), constants) : last) == 1);
    }
    return new Prefix(base, comparison == Comparison.LT ? Math.max(0, last - 1) : last, !range);
  }

  private static Prefix unknown(Expression sequence) {
    return new Prefix(sequence, UNKNOWN, false);
  }

  private static int count(Expression expression, Constants constants) {
    return constants.of(expression) instanceof IntegerValue number
            && number.getDoubleValue() >= 0
            && number.getDoubleValue() < 1e9
        ? (int) number.getDoubleValue()
        : UNKNOWN;
  }
}
