package org.geocache.query.algebra;

/** {@code base/body}, for a body that is no plain {@link AxisStep}. */
public record PathExpr(Expr base, Focus focus, Expr body, int at) implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    Expr items = mapper.expr(base);
    return new PathExpr(items, focus.over(items, mapper), mapper.expr(body), at);
  }
}
