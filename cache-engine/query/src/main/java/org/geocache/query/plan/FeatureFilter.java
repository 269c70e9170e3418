package org.geocache.query.plan;

import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Variable;

/** A filter that reads one feature alone, which a join meets many times. It tests each once. */
public record FeatureFilter(Variable feature, Expr test) implements Operator {
  @Override
  public Operator map(Mapper mapper) {
    return new FeatureFilter((Variable) mapper.expr(feature), mapper.expr(test));
  }
}
