package org.geocache.query.run;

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
