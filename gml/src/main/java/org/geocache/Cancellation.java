package org.geocache;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread stop the work of another, which calls {@link #check} in its loops. As the one
 * thing that reaches all parts of a piece of work, it also brings their warnings back.
 */
public final class Cancellation {
  private static final int MAX_WARNINGS = 20;

  private volatile @Nullable GeoCacheException reason;
  private volatile @Nullable List<String> warnings;
  private volatile @Nullable Consumer<String> listener;

  /** Asks the work to stop by throwing {@code why}. The first reason wins. */
  public synchronized void cancel(GeoCacheException why) {
    if (reason == null) {
      reason = why;
    }
  }

  /** Adds a warning, unless it is there already. */
  public void warn(String warning) {
    if (warnings().size() < MAX_WARNINGS && !warnings().contains(warning)) {
      synchronized (this) {
        warnings =
            Stream.concat(warnings().stream(), Stream.of(warning)).distinct().sorted().toList();
      }
    }
  }

  /** The warnings, sorted, since threads may come across them in any order. */
  public List<String> warnings() {
    List<String> known = warnings;
    return known == null ? List.of() : known;
  }

  /** Has a listener told of the warnings that are known before long work starts. */
  public void listen(Consumer<String> early) {
    listener = early;
  }

  /** Tells the listener, if there is one, of a warning that the work's report will have. */
  public void announce(String warning) {
    Consumer<String> early = listener;
    if (early != null) {
      early.accept(warning);
    }
  }

  public boolean isCancelled() {
    return reason != null;
  }

  /** Throws the reason, if the work was cancelled. It costs one volatile read. */
  public void check() {
    GeoCacheException why = reason;
    if (why != null) {
      throw why;
    }
  }
}
