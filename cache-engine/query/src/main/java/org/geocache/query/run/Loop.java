package org.geocache.query.run;

import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.Int64Value;
import org.geocache.Cancellation;
import org.geocache.query.algebra.Operator.For;
import org.jspecify.annotations.Nullable;

/** Binds the variables of a {@code for} clause to items. */
record Loop(For clause, Cancellation cancellation) {
  Tuple bind(Tuple outer, Sequence item, long position) {
    cancellation.check();
    Tuple tuple = outer.with(clause.variable(), item);
    return clause.position() == null
        ? tuple
        : tuple.with(clause.position(), new Int64Value(position));
  }

  Cursor over(SequenceIterator items, Tuple outer) {
    return new Cursor() {
      private long position;

      @Override
      public @Nullable Tuple next() {
        Item item = position < 0 ? null : items.next();
        if (item != null) {
          return bind(outer, item, ++position);
        }
        boolean allowed = position == 0 && clause.allowingEmpty();
        position = -1;
        return allowed ? bind(outer, EmptySequence.getInstance(), 0) : null;
      }
    };
  }

  /** Goes through the items at some indexes, from 0; with null, through all. */
  Cursor over(GroundedValue items, int @Nullable [] indexes, Tuple outer) {
    if (indexes == null) {
      return over(items.iterate(), outer);
    }
    int[] next = {0};
    return () -> {
      int index = next[0] < indexes.length ? indexes[next[0]++] : -1;
      return index < 0 ? null : bind(outer, items.itemAt(index), index + 1L);
    };
  }
}
