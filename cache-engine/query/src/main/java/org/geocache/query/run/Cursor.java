package org.geocache.query.run;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A stream of tuples. It gives null at its end, and from then on. */
interface Cursor {
  Cursor EMPTY = () -> null;

  @Nullable Tuple next();

  /** Some tuples that were cut from a cursor, for any thread to read. */
  interface Slice {
    Cursor open(Interpreter worker);
  }

  /** Cuts off about so many of the next tuples; null if there are no more. */
  default @Nullable Slice split(int turns) {
    List<Tuple> taken = new ArrayList<>();
    try {
      for (Tuple tuple; taken.size() < turns && (tuple = next()) != null; ) {
        taken.add(tuple);
      }
    } catch (RuntimeException failure) {
      // The tuples before it may fail first.
      return worker -> {
        Iterator<Tuple> before = taken.iterator();
        return () -> {
          if (before.hasNext()) {
            return before.next();
          }
          throw failure;
        };
      };
    }
    return taken.isEmpty() ? null : worker -> over(taken.iterator());
  }

  /** Whether it is known to have too few tuples left to share. */
  default boolean isNearlyDone() {
    return false;
  }

  static Cursor over(Iterator<Tuple> tuples) {
    return () -> tuples.hasNext() ? tuples.next() : null;
  }

  static Cursor of(Tuple only) {
    return over(List.of(only).iterator());
  }

  /** The tuples that each of these leads to. */
  default Cursor flatMap(Function<Tuple, Cursor> expand) {
    Cursor input = this;
    return new Cursor() {
      private Cursor current = EMPTY;

      @Override
      public @Nullable Tuple next() {
        Tuple tuple = current.next();
        for (Tuple outer; tuple == null && (outer = input.next()) != null; tuple = current.next()) {
          current = expand.apply(outer);
        }
        return tuple;
      }
    };
  }

  default Cursor filter(Predicate<Tuple> test) {
    return () -> {
      Tuple tuple = next();
      while (tuple != null && !test.test(tuple)) {
        tuple = next();
      }
      return tuple;
    };
  }

  default Cursor map(UnaryOperator<Tuple> change) {
    return () -> {
      Tuple tuple = next();
      return tuple == null ? null : change.apply(tuple);
    };
  }
}
