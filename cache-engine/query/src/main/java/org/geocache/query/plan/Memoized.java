package org.geocache.query.plan;

import java.util.List;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;

/**
 * A value in a loop, which is computed again only when one of the variables in {@code roots}
 * changes.
 */
public record Memoized(Expr value, List<Expr> roots) implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    return new Memoized(mapper.expr(value), mapper.all(roots));
  }
}
