package org.geocache.query.plan;

import java.util.List;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;
import org.geocache.semantic.predicate.Step;

/** The nodes on a path from a feature. */
public record FieldRead(Expr feature, List<Step> steps) implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    return new FieldRead(mapper.expr(feature), steps);
  }
}
