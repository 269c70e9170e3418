package org.geocache.query.saxon;

import java.util.function.Supplier;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceIterator;
import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;

/** The run that Saxon is working for. */
public interface Host {
  Cancellation cancellation();

  GeoCalls geo();

  /** The document node of a layer. */
  NodeInfo document(String uri);

  boolean hasDocument(String uri);

  /**
   * Evaluates a {@link Callback}.
   *
   * @param tuple what the enclosing fragment was given, if there is one
   * @param fragments the functions for the delegated expressions in it; they are always the same
   */
  SequenceIterator callBack(
      int number,
      @Nullable Object tuple,
      Supplier<SequenceIterator> fragments,
      Sequence[] arguments);

  /** Counts a function call that begins or ends, and returns how many are under way. */
  int addCalls(int change);
}
