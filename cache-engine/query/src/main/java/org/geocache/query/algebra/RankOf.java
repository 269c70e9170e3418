package org.geocache.query.algebra;

/** A feature's position among some features, from 1. */
public record RankOf(Expr feature, Features among) implements Expr {
  @Override
  public Expr map(Mapper mapper) {
    return new RankOf(mapper.expr(feature), among);
  }
}
