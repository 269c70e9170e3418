package org.geocache.query.plan;

import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;

/**
 * What an item and the enclosing tuple must have in common to pass a filter. Each side is any
 * number of values, and one pair of them must match.
 */
public sealed interface JoinKey {
  /** What is read from the item. */
  Expr key();

  /** What is read from the enclosing tuple. */
  Expr probe();

  /** Equal values, by a general comparison or by {@code eq}. */
  record Equal(Expr key, Expr probe, boolean general, String collation) implements JoinKey {}

  /** Geometries no further apart than the sum of two reaches, which count in {@code unit}s. */
  record Close(Expr key, Expr probe, Expr keyReach, Expr probeReach, double unit, boolean geodesic)
      implements JoinKey {}

  default JoinKey map(Mapper ofKey, Mapper ofProbe) {
    if (this instanceof Equal equal) {
      return new Equal(ofKey.expr(key()), ofProbe.expr(probe()), equal.general, equal.collation);
    }
    Close close = (Close) this;
    return new Close(
        ofKey.expr(key()),
        ofProbe.expr(probe()),
        ofKey.expr(close.keyReach),
        ofProbe.expr(close.probeReach),
        close.unit,
        close.geodesic);
  }
}
