package org.geocache;

import org.jspecify.annotations.Nullable;

/** Lets one thread stop the work of another, which calls {@link #check} in its loops. */
public final class Cancellation {
  private volatile @Nullable GeoCacheException reason;

  /** Asks the work to stop by throwing {@code why}. The first reason wins. */
  public synchronized void cancel(GeoCacheException why) {
    if (reason == null) {
      reason = why;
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
