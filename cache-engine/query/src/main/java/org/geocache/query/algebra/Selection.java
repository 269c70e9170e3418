package org.geocache.query.algebra;

/** {@code base[predicate]}. */
public record Selection(Expr base, Focus focus, Expr predicate) implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    Expr items = mapper.expr(base);
    return new Selection(items, focus.over(items, mapper), mapper.expr(predicate));
  }
}
