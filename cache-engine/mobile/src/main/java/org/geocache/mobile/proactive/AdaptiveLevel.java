package org.geocache.mobile.proactive;

import org.geocache.mobile.model.CachePolicy;
import org.geocache.mobile.model.IndexEntry;

/**
 * The d of the d-level compact form. A false miss is a result that was cached while the cached
 * index could not prove it one. When their rate rises by more than the sensitivity from one period
 * to the next, d grows by one; when it falls by as much, d shrinks.
 */
final class AdaptiveLevel {
  static final int PERIOD = 100;
  private static final double SENSITIVITY = 0.2;

  /** A split leaves each side at most 60 %, so no partition tree is much deeper. */
  private static final int MAX_LEVEL = 10;

  private final CachePolicy.Form form;
  private int level = 1;
  private int queries;
  private long cachedBytes;
  private long falselyMissedBytes;
  private double lastRate = Double.NaN;

  AdaptiveLevel(CachePolicy.Form form) {
    this.form = form;
  }

  int level() {
    return switch (form) {
      case FULL -> IndexEntry.SLOTS;
      case COMPACT -> 0;
      case ADAPTIVE -> level;
    };
  }

  /** Notes the bytes of a query's results that were cached, and those of them not proved. */
  void record(long cached, long falselyMissed) {
    cachedBytes += cached;
    falselyMissedBytes += falselyMissed;
    if (++queries < PERIOD || cachedBytes == 0) {
      return;
    }
    double rate = (double) falselyMissedBytes / cachedBytes;
    if (rate > lastRate * (1 + SENSITIVITY)) {
      level = Math.min(MAX_LEVEL, level + 1);
    } else if (rate < lastRate * (1 - SENSITIVITY)) {
      level = Math.max(0, level - 1);
    }
    lastRate = rate;
    queries = 0;
    cachedBytes = 0;
    falselyMissedBytes = 0;
  }
}
