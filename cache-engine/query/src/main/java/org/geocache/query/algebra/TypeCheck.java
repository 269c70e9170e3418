package org.geocache.query.algebra;

/**
 * A value that must have a declared type.
 *
 * @param converts whether the function conversion rules apply first
 */
public record TypeCheck(Expr value, SequenceType type, boolean converts, int at) implements Expr {
  public static Expr of(Expr value, SequenceType type, boolean converts, int at) {
    return type.exact() && Type.ANY.fits(type.type())
        ? value
        : new TypeCheck(value, type, converts, at);
  }

  @Override
  public Expr map(Mapper mapper) {
    return new TypeCheck(mapper.expr(value), type, converts, at);
  }
}
