package org.geocache.query.algebra;

import org.jspecify.annotations.Nullable;

/** The value given for an external variable, or else {@code fallback}. */
public record Parameter(String name, SequenceType type, @Nullable Expr fallback, int at)
    implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    return new Parameter(name, type, mapper.optional(fallback), at);
  }
}
