package org.geocache.warehouse.exist.sandbox;

import org.exist.xquery.RangeSequence;
import org.exist.xquery.value.IntegerValue;
import org.exist.xquery.value.Item;
import org.exist.xquery.value.SequenceIterator;

/** A range whose every item is a step of the query, so that a walk through it can be stopped. */
final class CancellableRange extends RangeSequence {
  private final Limits limits;

  CancellableRange(IntegerValue first, IntegerValue last, Limits limits) {
    super(first, last);
    this.limits = limits;
  }

  @Override
  public Item itemAt(int position) {
    limits.check();
    return super.itemAt(position);
  }

  @Override
  public SequenceIterator unorderedIterator() {
    return iterate();
  }

  @Override
  public SequenceIterator iterate() {
    return new CancellableIterator(super.iterate(), limits);
  }
}
