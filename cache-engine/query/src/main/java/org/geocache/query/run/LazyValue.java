package org.geocache.query.run;

import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceIterator;
import org.jspecify.annotations.Nullable;

/** The value of a {@code let}, which is computed when it is first read. */
final class LazyValue implements Sequence {
  private final Evaluation definition;
  private final Tuple tuple;
  private @Nullable GroundedValue value;

  LazyValue(Evaluation definition, Tuple tuple) {
    this.definition = definition;
    this.tuple = tuple;
  }

  @Override
  public GroundedValue materialize() {
    if (value == null) {
      value = definition.value(tuple);
    }
    return value;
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
