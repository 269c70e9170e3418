package org.geocache.query.algebra;

/** {@code if (test) then … else …}. */
public record Conditional(Expr test, Expr then, Expr otherwise) implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    return new Conditional(mapper.expr(test), mapper.expr(then), mapper.expr(otherwise));
  }
}
