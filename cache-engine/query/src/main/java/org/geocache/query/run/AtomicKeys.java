package org.geocache.query.run;

import java.math.BigDecimal;
import java.util.List;
import net.sf.saxon.expr.sort.CodepointCollator;
import net.sf.saxon.lib.StringCollator;
import net.sf.saxon.trans.NoDynamicContextException;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.DecimalValue;
import net.sf.saxon.value.DurationValue;
import net.sf.saxon.value.IntegerValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/** Turns atomic values into objects that are equal when the values are. */
record AtomicKeys(Run run, @Nullable StringCollator collator) {
  /** Below this, a double holds every integer. */
  private static final double MAX_EXACT = 0x1p53;

  /**
   * A number that a double holds only roughly. It is equal to that double, but not to another such
   * number that rounds to it.
   */
  private record Rounded(double value, @Nullable BigDecimal exact) {
    @Override
    public boolean equals(@Nullable Object object) {
      return object instanceof Rounded other
          && Double.compare(value, other.value) == 0
          && (exact == null || other.exact == null || exact.compareTo(other.exact) == 0);
    }

    @Override
    public int hashCode() {
      // The low bits of a whole number's double are all zero.
      return Long.hashCode(Long.reverseBytes(Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L);
    }
  }

  static boolean isExactAsDouble(NumericValue number) {
    return !(number instanceof DecimalValue)
        || (number instanceof IntegerValue && Math.abs(number.getDoubleValue()) < MAX_EXACT);
  }

  Object of(AtomicValue value) {
    if (value instanceof StringValue) {
      return collator == null
          ? value.getStringValue()
          : collator.getCollationKey(value.getUnicodeStringValue());
    } else if (value instanceof NumericValue number) {
      return new Rounded(
          number.getDoubleValue() + 0.0,
          number instanceof DecimalValue decimal && !isExactAsDouble(number)
              ? decimal.getDecimalValue()
              : null);
    } else if (value instanceof BooleanValue flag) {
      return flag.getBooleanValue();
    }
    try {
      // Dates and times of different types may stand for the same instant.
      Object type =
          value instanceof DurationValue ? BuiltInAtomicType.DURATION : value.getPrimitiveType();
      return List.of(
          type,
          value.getXPathMatchKey(
              CodepointCollator.getInstance(), run.context().getImplicitTimezone()));
    } catch (NoDynamicContextException e) {
      throw new UncheckedXPathException(e);
    }
  }
}
