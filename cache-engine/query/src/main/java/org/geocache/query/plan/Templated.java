package org.geocache.query.plan;

import java.util.List;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;

/** Items of the answer that are written straight from some features, with no tree built. */
public record Templated(List<Expr> features, List<Template> items, Expr written) implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    return new Templated(mapper.all(features), items, written);
  }
}
