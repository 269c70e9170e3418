package org.geocache.query.plan;

import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.For;

/** A loop over a layer's elements of some name, which skips those without one of some ids. */
public record IdLookup(For loop, String layer, NodeTest test, Expr ids) implements Operator {
  @Override
  public boolean loops() {
    return true;
  }

  @Override
  public Operator map(Mapper mapper) {
    Expr mappedIds = mapper.expr(ids);
    return new IdLookup(loop.map(mapper), layer, test, mappedIds);
  }
}
