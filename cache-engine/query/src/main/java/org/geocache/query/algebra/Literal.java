package org.geocache.query.algebra;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A String, BigInteger, BigDecimal, Double or Boolean. */
public record Literal(Object value) implements Expr {
  public static final Literal TRUE = new Literal(true);

  public static Literal of(long integer) {
    return new Literal(BigInteger.valueOf(integer));
  }

  /** The value of an expression that is a whole number from 0 to a billion; else -1. */
  public static int count(Expr expr) {
    return expr instanceof Literal literal
            && literal.value instanceof BigInteger number
            && number.signum() >= 0
            && number.bitLength() <= 30
        ? number.intValue()
        : -1;
  }

  public static @Nullable String text(Expr expr) {
    return expr instanceof Literal literal && literal.value instanceof String text ? text : null;
  }

  public static boolean is(Expr expr, boolean truth) {
    return expr instanceof Literal literal && literal.value instanceof Boolean own && own == truth;
  }

  @Override
  public Expr map(Mapper mapper) {
    return this;
  }
}
