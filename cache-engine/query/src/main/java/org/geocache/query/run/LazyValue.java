package org.geocache.query.run;

import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceIterator;
import org.jspecify.annotations.Nullable;

/**
 * The value of a {@code let}, which is computed when it is first read, on whichever thread that is.
 */
final class LazyValue implements Sequence {
  final Evaluation definition;

  private final Tuple tuple;
  private volatile @Nullable GroundedValue value;

  LazyValue(Evaluation definition, Tuple tuple) {
    this.definition = definition;
    this.tuple = tuple;
  }

  boolean isComputed() {
    return value != null;
  }

  @Override
  public GroundedValue materialize() {
    GroundedValue known = value;
    if (known != null) {
      return known;
    }
    // An evaluation serves one thread at a time, and only such values use this one.
    synchronized (definition) {
      known = value == null ? definition.value(tuple) : value;
      value = known;
      return known;
    }
  }

  @Override
  public @Nullable Item head() {
    return materialize().head();
  }

  @Override
  public SequenceIterator iterate() {
    return materialize().iterate();
  }
}
