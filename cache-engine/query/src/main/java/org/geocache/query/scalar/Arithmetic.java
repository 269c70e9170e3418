package org.geocache.query.scalar;

import net.sf.saxon.expr.Calculator;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.DayTimeDurationValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.NumericValue;
import org.geocache.warehouse.Moments;
import org.jspecify.annotations.Nullable;

/** The arithmetic operators. Each method gives null for what is left to Saxon. */
public enum Arithmetic {
  PLUS("+", Calculator.PLUS),
  MINUS("-", Calculator.MINUS),
  TIMES("*", Calculator.TIMES),
  DIV("div", Calculator.DIV),
  IDIV("idiv", Calculator.IDIV),
  MOD("mod", Calculator.MOD);

  /** Sums and products of integers up to this size fit a long. */
  private static final long MAX_SMALL = Integer.MAX_VALUE;

  private final String symbol;
  private final int calculator;

  Arithmetic(String symbol, int calculator) {
    this.symbol = symbol;
    this.calculator = calculator;
  }

  static @Nullable Arithmetic of(String symbol) {
    for (Arithmetic each : values()) {
      if (each.symbol.equals(symbol)) {
        return each;
      }
    }
    return null;
  }

  public @Nullable GroundedValue apply(GroundedValue a, GroundedValue b) {
    if (a instanceof NumericValue x && b instanceof NumericValue y) {
      if ((x instanceof DoubleValue || y instanceof DoubleValue) && this != IDIV) {
        return new DoubleValue(ofDoubles(x.getDoubleValue(), y.getDoubleValue()));
      } else if (x instanceof Int64Value i
          && y instanceof Int64Value j
          && isSmall(i)
          && isSmall(j)
          && (this == PLUS || this == MINUS || this == TIMES)) {
        return new Int64Value(
            this == PLUS
                ? i.longValue() + j.longValue()
                : this == MINUS ? i.longValue() - j.longValue() : i.longValue() * j.longValue());
      }
      return calculated(x, y);
    } else if (a instanceof DayTimeDurationValue x && b instanceof DayTimeDurationValue y) {
      GroundedValue whole = this == DIV ? Dates.wholeQuotient(x, y) : null;
      return whole != null ? whole : calculated(x, y);
    }
    long millis = this == MINUS ? Dates.between(a, b) : Moments.NONE;
    if (millis != Moments.NONE) {
      return DayTimeDurationValue.fromMicroseconds(millis * 1000);
    }
    return a.getLength() + b.getLength() < 2
            && (a instanceof NumericValue || b instanceof NumericValue)
        ? EmptySequence.getInstance()
        : null;
  }

  private static boolean isSmall(Int64Value integer) {
    return integer.longValue() >= -MAX_SMALL && integer.longValue() <= MAX_SMALL;
  }

  private double ofDoubles(double x, double y) {
    return switch (this) {
      case PLUS -> x + y;
      case MINUS -> x - y;
      case TIMES -> x * y;
      case MOD -> x % y;
      default -> x / y;
    };
  }

  @SuppressWarnings("NullAway") // Numbers and durations need no context.
  private @Nullable GroundedValue calculated(AtomicValue x, AtomicValue y) {
    Calculator known =
        Calculator.getCalculator(
            x.getPrimitiveType().getFingerprint(),
            y.getPrimitiveType().getFingerprint(),
            calculator,
            true);
    try {
      return known == null ? null : known.compute(x, y, null);
    } catch (XPathException leftToSaxon) {
      return null;
    }
  }
}
