package org.geocache.query.analysis;

import org.geocache.query.algebra.Binding;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Variable;

/** Goes through an expression, and keeps a {@link Scope} in step with the place that it is at. */
public class Walk implements Mapper {
  protected final Scope scope;

  public Walk(Scope scope) {
    this.scope = scope;
  }

  @Override
  public Expr expr(Expr operand) {
    return descend(operand);
  }

  /** Maps the operands of an expression. */
  protected final Expr descend(Expr expr) {
    scope.cancellation().check();
    int outside = scope.depth;
    Expr mapped = expr.map(this);
    scope.depth = outside;
    return mapped;
  }

  @Override
  public Variable bind(Variable variable, Binding binding) {
    scope.declare(variable, binding);
    return variable;
  }
}
