package org.geocache.query.algebra;

import org.geocache.semantic.predicate.Comparison;
import org.jspecify.annotations.Nullable;

/** An infix operator, by its XQuery symbol. {@code union} is written {@code |}. */
public record Binary(Expr left, String operator, Expr right, int at) implements Expr {
  /** How tightly an operator binds, from 1; 0 for anything that is no infix operator. */
  public static int precedence(String operator) {
    return switch (operator) {
      case "or" -> 1;
      case "and" -> 2;
      case "=", "!=", "<", "<=", ">", ">=", "eq", "ne", "lt", "le", "gt", "ge", "is", "<<", ">>" ->
          3;
      case "||" -> 4;
      case "to" -> 5;
      case "+", "-" -> 6;
      case "*", "div", "idiv", "mod" -> 7;
      case "|" -> 8;
      case "intersect", "except" -> 9;
      default -> 0;
    };
  }

  /** Whether operators of this precedence may follow each other without parentheses. */
  public static boolean chains(int precedence) {
    return precedence != precedence("=") && precedence != precedence("to");
  }

  /** What a general or value comparison asks; null for any other operator. */
  public @Nullable Comparison comparison() {
    return switch (operator) {
      case "=", "eq" -> Comparison.EQ;
      case "!=", "ne" -> Comparison.NE;
      case "<", "lt" -> Comparison.LT;
      case "<=", "le" -> Comparison.LE;
      case ">", "gt" -> Comparison.GT;
      case ">=", "ge" -> Comparison.GE;
      default -> null;
    };
  }

  public boolean isGeneralComparison() {
    return comparison() != null && !Character.isLetter(operator.charAt(0));
  }

  public boolean isLogical() {
    return operator.equals("and") || operator.equals("or");
  }

  public Expr side(int index) {
    return index == 0 ? left : right;
  }

  @Override
  public Expr map(Mapper mapper) {
    return new Binary(mapper.expr(left), operator, mapper.expr(right), at);
  }
}
