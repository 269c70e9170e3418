package org.geocache.query.plan;

import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Variable;

/**
 * A filter that an {@link IndexJoin} has taken over. It runs only if the join could not use an
 * operand, such as a geometry in another CRS; then the test as written gives the answer or the
 * error.
 */
public record Recheck(Variable unchecked, Expr test) implements Operator {
  @Override
  public Operator map(Mapper mapper) {
    return new Recheck((Variable) mapper.expr(unchecked), mapper.expr(test));
  }
}
