package org.geocache.query.run;

import java.util.function.Consumer;

/**
 * Takes all tuples of a {@link Flow}: first some on the query's thread, and then perhaps morsels on
 * several.
 */
interface Sink {
  /** Takes a morsel, and leaves to {@code inOrder} what changes the sink itself. */
  interface Part {
    void take(Cursor tuples, Consumer<Runnable> inOrder);
  }

  void take(Cursor tuples);

  /** Makes the part of one thread, with evaluations of its own. */
  Part partOf(Interpreter worker);
}
