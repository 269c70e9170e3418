package org.geocache.query.algebra;

import java.util.ArrayList;
import java.util.List;

/**
 * A stream of tuples, and what each gives: a FLWOR expression, and the normal form of every other
 * loop. The first operator takes one tuple, which has the variables in scope.
 */
public record Pipeline(List<Operator> operators, Expr result) implements Expr {
  public static Expr of(List<Operator> operators, Expr result) {
    return operators.isEmpty() ? result : new Pipeline(List.copyOf(operators), result);
  }

  public Operator get(int index) {
    return operators.get(index);
  }

  public int size() {
    return operators.size();
  }

  /** Puts other operators in the place of those from {@code from} up to {@code to}. */
  public Expr replace(int from, int to, List<? extends Operator> others) {
    List<Operator> all = new ArrayList<>(operators.subList(0, from));
    all.addAll(others);
    all.addAll(operators.subList(to, size()));
    return of(all, result);
  }

  /** What follows the operators before {@code from}. */
  public Expr from(int from) {
    return of(operators.subList(from, size()), result);
  }

  /** Whether more than one tuple can reach the operator at an index. */
  public boolean loopsBefore(int index) {
    for (int i = 0; i < index; i++) {
      if (get(i).loops()) {
        return true;
      }
    }
    return false;
  }

  /** Whether what each tuple gives is independent of the other tuples. */
  public boolean isTupleAtATime() {
    for (Operator operator : operators) {
      if (!operator.isTupleAtATime()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Pipeline map(Mapper mapper) {
    return new Pipeline(Operator.mapAll(operators, mapper), mapper.expr(result));
  }
}
