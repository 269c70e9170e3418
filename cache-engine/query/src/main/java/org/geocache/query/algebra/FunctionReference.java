package org.geocache.query.algebra;

import org.geocache.xml.Name;

/** {@code name#arity}. */
public record FunctionReference(Name name, int arity, int at) implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    return this;
  }
}
