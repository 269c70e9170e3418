package org.geocache.mobile.model;

import org.geocache.mobile.rtree.Box;

/** What the replacement schemes know of a cached item. Time is the number of the query. */
public final class Usage {
  private final long inserted;
  private long lastHit;
  private long hits = 1;

  public Usage(long query) {
    inserted = query;
    lastHit = query;
  }

  public void hit(long query) {
    if (query != lastHit) {
      lastHit = query;
      hits++;
    }
  }

  public boolean served(long query) {
    return lastHit == query;
  }

  /** GRD3's prob: the share of its queries that it served, counting the one that brought it. */
  public double probability(long query) {
    return hits / (query - inserted + 1.0);
  }

  /** The item with the least priority leaves first. */
  public double priority(CachePolicy.Replacement replacement, long query, Motion motion, Box box) {
    return switch (replacement) {
      case GRD3 -> probability(query);
      case LRU -> lastHit;
      case FAR -> motion.farPriority(box);
    };
  }
}
