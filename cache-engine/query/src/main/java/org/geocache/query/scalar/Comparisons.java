package org.geocache.query.scalar;

import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.DateTimeValue;
import net.sf.saxon.value.DateValue;
import net.sf.saxon.value.DecimalValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;
import org.geocache.semantic.predicate.Comparison;
import org.geocache.semantic.predicate.ValueSet;
import org.geocache.warehouse.Moments;
import org.jspecify.annotations.Nullable;

/** Value and general comparisons, under the collation of code points. */
public final class Comparisons {
  /** What {@link #order} gives if one side is NaN. */
  public static final int UNORDERED = 2;

  /** What it gives for values that are left to Saxon. */
  public static final int UNKNOWN = 3;

  private static final int MAX_PAIRS = 64;

  private Comparisons() {}

  /** -1, 0 or 1, or one of the two constants. Untyped text is taken as a string. */
  public static int order(GroundedValue a, GroundedValue b) {
    if (a instanceof Int64Value x && b instanceof Int64Value y) {
      return Long.compare(x.longValue(), y.longValue());
    } else if (a instanceof NumericValue x
        && b instanceof NumericValue y
        && (a instanceof DoubleValue || b instanceof DoubleValue)) {
      double first = x.getDoubleValue();
      double second = y.getDoubleValue();
      return first < second ? -1 : first > second ? 1 : first == second ? 0 : UNORDERED;
    } else if (a instanceof DecimalValue x && b instanceof DecimalValue y) {
      return x.getDecimalValue().compareTo(y.getDecimalValue());
    } else if (isText(a) && isText(b)) {
      return Integer.signum(
          ValueSet.compareCodePoints(
              ((StringValue) a).getStringValue(), ((StringValue) b).getStringValue()));
    } else if (a instanceof BooleanValue x && b instanceof BooleanValue y) {
      return Boolean.compare(x.getBooleanValue(), y.getBooleanValue());
    }
    long millis = Dates.between(a, b);
    return millis == Moments.NONE ? UNKNOWN : Long.signum(millis);
  }

  /** Untyped text is cast to any other kind of string, which may trim it or fail. */
  static boolean isText(GroundedValue value) {
    return value instanceof StringValue text
        && (text.isUntypedAtomic() || text.getItemType() == BuiltInAtomicType.STRING);
  }

  /** The form in which untyped text meets a value in a general comparison. */
  public static Form formFor(GroundedValue other) {
    return other instanceof NumericValue
        ? Form.NUMBERS
        : other instanceof DateTimeValue
            ? Form.DATE_TIMES
            : other instanceof DateValue ? Form.DATES : Form.ATOMS;
  }

  static @Nullable GroundedValue ofValues(Comparison comparison, GroundedValue a, GroundedValue b) {
    int order = order(a, b);
    return order != UNKNOWN
        ? BooleanValue.get(holds(comparison, order))
        : a.getLength() + b.getLength() < 2 ? EmptySequence.getInstance() : null;
  }

  static @Nullable GroundedValue general(
      Comparison comparison, GroundedValue left, GroundedValue right) {
    int lefts = left.getLength();
    int rights = right.getLength();
    if ((long) lefts * rights > MAX_PAIRS) {
      return null;
    }
    for (int i = 0; i < lefts; i++) {
      for (int j = 0; j < rights; j++) {
        AtomicValue a = (AtomicValue) left.itemAt(i);
        AtomicValue b = (AtomicValue) right.itemAt(j);
        int order = order(formFor(b).of(a), formFor(a).of(b));
        if (order == UNKNOWN) {
          return null;
        } else if (holds(comparison, order)) {
          return BooleanValue.TRUE;
        }
      }
    }
    return BooleanValue.FALSE;
  }

  private static boolean holds(Comparison comparison, int order) {
    return order == UNORDERED
        ? comparison == Comparison.NE
        : switch (comparison) {
          case EQ -> order == 0;
          case NE -> order != 0;
          case LT -> order < 0;
          case LE -> order <= 0;
          case GT -> order > 0;
          case GE -> order >= 0;
        };
  }
}
