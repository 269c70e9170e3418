package org.geocache.query.plan;

import java.util.List;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;

/**
 * An expression that Saxon evaluates, as a function of the variables that it reads.
 *
 * @param number its place among the plan's fragments
 * @param forced the variables that it reads inside a {@code try}. They are evaluated first, because
 *     the {@code try} must not catch their errors.
 * @param callsBack whether it has a {@link Callback}, and so takes the whole tuple too
 */
public record Delegated(
    int number,
    Expr body,
    List<Variable> parameters,
    List<Type> types,
    List<Variable> forced,
    boolean callsBack)
    implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    return new Delegated(number, mapper.expr(body), parameters, types, forced, callsBack);
  }
}
