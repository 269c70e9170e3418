package org.geocache.query.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import net.sf.saxon.expr.sort.CodepointCollator;
import net.sf.saxon.expr.sort.GenericAtomicComparer;
import net.sf.saxon.lib.StringCollator;
import net.sf.saxon.trans.NoDynamicContextException;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;
import org.geocache.query.algebra.Operator.Sort;
import org.geocache.query.algebra.Operator.SortKey;
import org.geocache.query.saxon.Failures;
import org.geocache.semantic.predicate.ValueSet;
import org.jspecify.annotations.Nullable;

/** Sorts tuples, stably. With a limit, it holds no more than that many in a heap. */
final class SortStage implements Stage {
  /** A key is null for none, a Double, a String in the order of code points, or any other value. */
  private static final class Row {
    final Tuple tuple;
    final @Nullable Object[] keys;
    final long number;

    Row(Tuple tuple, @Nullable Object[] keys, long number) {
      this.tuple = tuple;
      this.keys = keys;
      this.number = number;
    }
  }

  private final Run run;
  private final List<SortKey> keys;
  private final List<Evaluation> values = new ArrayList<>();
  private final @Nullable StringCollator[] collators;
  private final @Nullable Evaluation keep;

  SortStage(Sort sort, Interpreter interpreter) {
    run = interpreter.run;
    keys = sort.keys();
    collators = new StringCollator[keys.size()];
    for (int i = 0; i < collators.length; i++) {
      values.add(interpreter.of(keys.get(i).value()));
      collators[i] = run.collator(keys.get(i).collation(), keys.get(i).at());
    }
    keep = sort.keep() == null ? null : interpreter.of(sort.keep());
  }

  @Override
  public Cursor open(Cursor input) {
    return Cursor.of(Tuple.EMPTY).flatMap(unused -> sorted(input));
  }

  private Cursor sorted(Cursor input) {
    Tuple tuple = input.next();
    long limit =
        tuple == null || keep == null ? Long.MAX_VALUE : Math.max(1, Stages.limit(keep, tuple));
    Comparator<Row> order = this::compare;
    PriorityQueue<Row> lastFirst =
        limit == Long.MAX_VALUE ? null : new PriorityQueue<>(order.reversed());
    List<Row> rows = new ArrayList<>();
    for (long number = 0; tuple != null; tuple = input.next()) {
      Row row = new Row(tuple, keysOf(tuple), number++);
      if (lastFirst == null) {
        rows.add(row);
      } else if (lastFirst.size() < limit) {
        lastFirst.add(row);
      } else if (compare(row, lastFirst.element()) < 0) {
        lastFirst.remove();
        lastFirst.add(row);
      }
    }
    rows.addAll(lastFirst == null ? List.of() : lastFirst);
    rows.sort(order);
    Iterator<Row> sorted = rows.iterator();
    return () -> {
      run.cancellation().check();
      return sorted.hasNext() ? sorted.next().tuple : null;
    };
  }

  private @Nullable Object[] keysOf(Tuple tuple) {
    @Nullable Object[] all = new Object[keys.size()];
    for (int i = 0; i < all.length; i++) {
      AtomicValue key = Values.key(values.get(i).iterate(tuple), "an order by", keys.get(i).at());
      if (key instanceof StringValue && collators[i] == null) {
        all[i] = key.getStringValue();
      } else {
        all[i] =
            key instanceof NumericValue number && AtomicKeys.isExactAsDouble(number)
                ? (Object) (number.getDoubleValue() + 0.0)
                : key;
      }
    }
    return all;
  }

  private int compare(Row first, Row second) {
    run.cancellation().check();
    for (int i = 0; i < first.keys.length; i++) {
      Object a = first.keys[i];
      Object b = second.keys[i];
      int order;
      if (a == null || b == null || absence(a) + absence(b) > 0) {
        order = (absence(a) - absence(b)) * (keys.get(i).emptyLeast() ? -1 : 1);
      } else if (a instanceof Double x && b instanceof Double y) {
        order = x.compareTo(y);
      } else if (a instanceof String x && b instanceof String y) {
        order = ValueSet.compareCodePoints(x, y);
      } else {
        order = compareValues(a, b, i);
      }
      if (order != 0) {
        return keys.get(i).descending() ? -Integer.signum(order) : order;
      }
    }
    return Long.compare(first.number, second.number);
  }

  /** NaN sorts between the values and the empty key. */
  private static int absence(@Nullable Object key) {
    return key == null ? 2 : key instanceof Double number && number.isNaN() ? 1 : 0;
  }

  private int compareValues(Object a, Object b, int key) {
    AtomicValue x = a instanceof AtomicValue value ? value : Parameters.atomic(a);
    AtomicValue y = b instanceof AtomicValue value ? value : Parameters.atomic(b);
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
