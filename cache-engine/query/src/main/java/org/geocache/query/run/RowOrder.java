package org.geocache.query.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import net.sf.saxon.expr.sort.CodepointCollator;
import net.sf.saxon.expr.sort.GenericAtomicComparer;
import net.sf.saxon.lib.StringCollator;
import net.sf.saxon.trans.NoDynamicContextException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;
import org.geocache.query.algebra.Operator.SortKey;
import org.geocache.query.saxon.Failures;
import org.geocache.query.scalar.Comparisons;
import org.geocache.query.scalar.Form;
import org.geocache.semantic.predicate.ValueSet;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a sort: it gives a tuple its row, and orders rows. Rows with equal keys are equal
 * here.
 */
final class RowOrder implements Comparator<RowOrder.Row> {
  private static final byte OTHER = 0;
  private static final byte NUMBER = 1;
  private static final byte TEXT = 2;

  /**
   * A tuple with its keys. A key is null for none, a Double, a String in the order of code points,
   * or any other value.
   */
  static final class Row {
    final Tuple tuple;
    final @Nullable Object[] keys;

    /**
     * The start of the first key, which decides most comparisons without a look at any other
     * object.
     */
    private final long prefix;

    private final byte kind;

    Row(Tuple tuple, @Nullable Object[] keys) {
      this.tuple = tuple;
      this.keys = keys;
      if (keys[0] instanceof Double number && !number.isNaN()) {
        long bits = Double.doubleToLongBits(number);
        kind = NUMBER;
        prefix = bits < 0 ? bits ^ Long.MAX_VALUE : bits;
      } else {
        kind = keys[0] instanceof String ? TEXT : OTHER;
        prefix = keys[0] instanceof String text ? prefixOf(text) : 0;
      }
    }

    private static long prefixOf(String text) {
      long prefix = 0;
      boolean beyondLatin = false;
      for (int i = 0; i < Long.BYTES; i++) {
        int next = i < text.length() ? text.charAt(i) : 0;
        beyondLatin |= next >= 0xFF;
        prefix = prefix << Byte.SIZE | (beyondLatin ? 0xFF : next);
      }
      return prefix ^ Long.MIN_VALUE;
    }

    /** About how much heap it takes. */
    long bytes() {
      long bytes = 160;
      for (Object key : keys) {
        bytes += key instanceof String text ? 48 + text.length() : 24;
      }
      return bytes;
    }
  }

  private final Run run;
  private final List<SortKey> keys;
  private final List<Evaluation> values = new ArrayList<>();
  private final @Nullable StringCollator[] collators;
  private final int firstDirection;

  RowOrder(List<SortKey> keys, Interpreter interpreter) {
    run = interpreter.run;
    this.keys = keys;
    collators = new StringCollator[keys.size()];
    for (int i = 0; i < collators.length; i++) {
      values.add(interpreter.of(keys.get(i).value()));
      collators[i] = run.collator(keys.get(i).collation(), keys.get(i).at());
    }
    firstDirection = keys.get(0).descending() ? -1 : 1;
  }

  /** Null if its first key alone puts it after {@code last}. */
  @Nullable Row rowOf(Tuple tuple, @Nullable Row last) {
    Object first = keyOf(tuple, 0);
    if (last != null && compare(first, last.keys[0], 0) > 0) {
      return null;
    }
    @Nullable Object[] all = new Object[keys.size()];
    all[0] = first;
    for (int i = 1; i < all.length; i++) {
      all[i] = keyOf(tuple, i);
    }
    return new Row(tuple, all);
  }

  private @Nullable Object keyOf(Tuple tuple, int index) {
    return keyOf(
        Values.key(values.get(index).value(tuple, Form.ATOMS), "an order by", keys.get(index).at()),
        index);
  }

  @Nullable Object keyOf(@Nullable AtomicValue key, int index) {
    if (key instanceof StringValue && collators[index] == null) {
      return key.getStringValue();
    }
    return key instanceof NumericValue number && AtomicKeys.isExactAsDouble(number)
        ? (Object) (number.getDoubleValue() + 0.0)
        : key;
  }

  static AtomicValue valueOf(Object key) {
    return key instanceof AtomicValue value ? value : Parameters.atomic(key);
  }

  @Override
  public int compare(Row first, Row second) {
    if (first.prefix != second.prefix && first.kind == second.kind) {
      return first.prefix < second.prefix ? -firstDirection : firstDirection;
    }
    run.cancellation().check();
    int order = 0;
    for (int i = first.kind == NUMBER && second.kind == NUMBER ? 1 : 0;
        i < first.keys.length && order == 0;
        i++) {
      order = compare(first.keys[i], second.keys[i], i);
    }
    return order;
  }

  private int compare(@Nullable Object a, @Nullable Object b, int key) {
    int order;
    if (a == null || b == null || absence(a) + absence(b) > 0) {
      order = (absence(a) - absence(b)) * (keys.get(key).emptyLeast() ? -1 : 1);
    } else if (a instanceof Double x && b instanceof Double y) {
      order = x.compareTo(y);
    } else if (a instanceof String x && b instanceof String y) {
      order = ValueSet.compareCodePoints(x, y);
    } else {
      order = compareValues(valueOf(a), valueOf(b), key);
    }
    return keys.get(key).descending() ? -Integer.signum(order) : order;
  }

  /** NaN sorts between the values and the empty key. */
  private static int absence(@Nullable Object key) {
    return key == null ? 2 : key instanceof Double number && number.isNaN() ? 1 : 0;
  }

  private int compareValues(AtomicValue x, AtomicValue y, int key) {
    int quick = x instanceof StringValue ? Comparisons.UNKNOWN : Comparisons.order(x, y);
    if (quick < Comparisons.UNORDERED) {
      return quick;
    }
    StringCollator collator =
        collators[key] == null ? CodepointCollator.getInstance() : collators[key];
    try {
      return new GenericAtomicComparer(collator, run.context()).compareAtomicValues(x, y);
    } catch (ClassCastException | NoDynamicContextException e) {
      String message =
          "the keys of an order by cannot be compared: "
              + x.getItemType()
              + " and "
              + y.getItemType();
      throw Failures.dynamic("XPTY0004", message, keys.get(key).at());
    }
  }
}
