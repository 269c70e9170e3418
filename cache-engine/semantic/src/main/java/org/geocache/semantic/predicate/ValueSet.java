package org.geocache.semantic.predicate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A union of intervals of numbers or of strings, in XQuery's order of each.
 *
 * @param numeric whether the values are Doubles; else they are Strings
 * @param fromStart whether the values below the first cut belong
 * @param cuts ascending; membership changes at each
 * @param nan whether NaN belongs, as it does to {@code != 5}
 */
public record ValueSet(boolean numeric, boolean fromStart, List<Cut> cuts, boolean nan) {
  /** The place just below or just above a value. */
  public record Cut(Object value, boolean above) implements Comparable<Cut> {
    @Override
    public int compareTo(Cut other) {
      int order = compare(value, other.value);
      return order != 0 ? order : Boolean.compare(above, other.above);
    }
  }

  /** The values between two cuts; null is no bound. */
  public record Interval(@Nullable Cut low, @Nullable Cut high) {
    /** The interval's only value, if it has just one. */
    public @Nullable Object point() {
      return low != null && high != null && low.value().equals(high.value()) ? low.value() : null;
    }
  }

  /** The values v for which {@code v comparison operand} holds. */
  public static ValueSet of(Comparison comparison, Object operand) {
    boolean numeric = operand instanceof Double;
    if (operand instanceof Double number && number.isNaN()) {
      boolean all = comparison == Comparison.NE;
      return new ValueSet(true, all, List.of(), all);
    }
    Cut below = new Cut(withoutSign(operand), false);
    Cut above = new Cut(withoutSign(operand), true);
    return switch (comparison) {
      case EQ -> new ValueSet(numeric, false, List.of(below, above), false);
      case NE -> new ValueSet(numeric, true, List.of(below, above), numeric);
      case LT -> new ValueSet(numeric, true, List.of(below), false);
      case LE -> new ValueSet(numeric, true, List.of(above), false);
      case GT -> new ValueSet(numeric, false, List.of(above), false);
      case GE -> new ValueSet(numeric, false, List.of(below), false);
    };
  }

  /** The values that equal one of some numbers, or one of some strings. */
  public static ValueSet ofAny(boolean numeric, Collection<Object> values) {
    Set<Object> distinct = new TreeSet<>(ValueSet::compare);
    for (Object value : values) {
      if (!(value instanceof Double number && number.isNaN())) {
        distinct.add(withoutSign(value));
      }
    }
    List<Cut> cuts = new ArrayList<>(2 * distinct.size());
    for (Object value : distinct) {
      cuts.add(new Cut(value, false));
      cuts.add(new Cut(value, true));
    }
    return new ValueSet(numeric, false, List.copyOf(cuts), false);
  }

  /** A negative zero is equal to zero. */
  private static Object withoutSign(Object value) {
    return value instanceof Double number ? (Object) (number + 0.0) : value;
  }

  private static int compare(Object a, Object b) {
    return a instanceof Double number
        ? Double.compare(number + 0.0, (Double) b + 0.0)
        : compareCodePoints((String) a, (String) b);
  }

  /**
   * Orders strings by code points, where Java puts a surrogate before the end of the basic plane.
   */
  public static int compareCodePoints(String a, String b) {
    for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }

  public boolean contains(Object value) {
    if (value instanceof Double number && number.isNaN()) {
      return nan;
    }
    int low = 0;
    int high = cuts.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      Cut cut = cuts.get(middle);
      int order = compare(cut.value(), value);
      if (order < 0 || (order == 0 && !cut.above())) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return fromStart == (low % 2 == 0);
  }

  public boolean isEmpty() {
    return !fromStart && cuts.isEmpty() && !nan;
  }

  public ValueSet complement() {
    return new ValueSet(numeric, !fromStart, cuts, numeric && !nan);
  }

  public ValueSet union(ValueSet other) {
    List<Cut> merged = new ArrayList<>();
    boolean inThis = fromStart;
    boolean inOther = other.fromStart;
    for (int i = 0, j = 0; i < cuts.size() || j < other.cuts.size(); ) {
      int order =
          i == cuts.size()
              ? 1
              : j == other.cuts.size() ? -1 : cuts.get(i).compareTo(other.cuts.get(j));
      Cut cut = order <= 0 ? cuts.get(i) : other.cuts.get(j);
      boolean before = inThis || inOther;
      if (order <= 0) {
        inThis = !inThis;
        i++;
      }
      if (order >= 0) {
        inOther = !inOther;
        j++;
      }
      if (before != (inThis || inOther)) {
        merged.add(cut);
      }
    }
    return new ValueSet(
        numeric, fromStart || other.fromStart, List.copyOf(merged), nan || other.nan);
  }

  public ValueSet minus(ValueSet other) {
    return complement().union(other).complement();
  }

  public ValueSet intersection(ValueSet other) {
    return minus(other.complement());
  }

  public List<Interval> intervals() {
    List<Interval> intervals = new ArrayList<>();
    for (int i = fromStart ? -1 : 0; i < cuts.size(); i += 2) {
      intervals.add(
          new Interval(i < 0 ? null : cuts.get(i), i + 1 < cuts.size() ? cuts.get(i + 1) : null));
    }
    return intervals;
  }
}
