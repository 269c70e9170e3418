package org.geocache.warehouse.exist.sandbox;

import org.exist.xquery.XPathException;
import org.exist.xquery.value.Item;
import org.exist.xquery.value.Sequence;
import org.exist.xquery.value.SequenceIterator;
import org.exist.xquery.value.ValueSequence;

/** Checks the query's limits before each item. */
record CancellableIterator(SequenceIterator items, Limits limits) implements SequenceIterator {
  /** The same items, for an operation of eXist's that goes through them and takes no step. */
  static Sequence over(Sequence items, Limits limits) throws XPathException {
    return new ValueSequence(items) {
      @Override
      public SequenceIterator iterate() {
        return new CancellableIterator(super.iterate(), limits);
      }
    };
  }

  @Override
  public boolean hasNext() {
    return items.hasNext();
  }

  @Override
  public Item nextItem() {
    limits.check();
    return items.nextItem();
  }

  @Override
  public long skippable() {
    return items.skippable();
  }

  @Override
  public long skip(long count) {
    return items.skip(count);
  }
}
