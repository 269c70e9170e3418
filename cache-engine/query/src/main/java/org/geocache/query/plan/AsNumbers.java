package org.geocache.query.plan;

import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;

/**
 * The values of some nodes, as doubles where they are such: all that a sum or a count of them
 * needs.
 */
public record AsNumbers(Expr nodes) implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    return new AsNumbers(mapper.expr(nodes));
  }
}
