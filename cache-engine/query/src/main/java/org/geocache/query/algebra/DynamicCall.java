package org.geocache.query.algebra;

import java.util.List;

/** A call of a function item, or with a {@link Placeholder} its partial application. */
public record DynamicCall(Expr function, List<Expr> arguments, int at) implements Expr {
  /** The argument {@code ?}. */
  public record Placeholder() implements Expr {
    @Override
    public Expr map(Mapper mapper) {
      return this;
    }
  }

  public int placeholders() {
    int count = 0;
    for (Expr argument : arguments) {
      count += argument instanceof Placeholder ? 1 : 0;
    }
    return count;
  }

  @Override
  public Expr map(Mapper mapper) {
    return new DynamicCall(mapper.expr(function), mapper.all(arguments), at);
  }
}
