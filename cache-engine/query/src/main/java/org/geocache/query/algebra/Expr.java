package org.geocache.query.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** An expression. {@link Pipeline} is the one that loops. */
public interface Expr {
  /** A copy whose operands and variables have been through the mapper, in the order of scoping. */
  Expr map(Mapper mapper);

  /** The offset in the query's text that its errors point to, or -1. */
  default int at() {
    return -1;
  }

  default List<Expr> operands() {
    List<Expr> operands = new ArrayList<>(3);
    map(
        operand -> {
          operands.add(operand);
          return operand;
        });
    return operands;
  }

  /** The number of expressions in it, itself included. */
  default int weight() {
    int weight = 1;
    for (Expr operand : operands()) {
      weight += operand.weight();
    }
    return weight;
  }

  /** Whether this or anything in it passes a test. */
  default boolean contains(Predicate<Expr> test) {
    if (test.test(this)) {
      return true;
    }
    for (Expr operand : operands()) {
      if (operand.contains(test)) {
        return true;
      }
    }
    return false;
  }
}
