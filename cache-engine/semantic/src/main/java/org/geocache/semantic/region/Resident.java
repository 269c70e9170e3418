package org.geocache.semantic.region;

import java.util.List;
import java.util.Map;

/** Anything that takes room in the cache. All kinds compete under one policy. */
public abstract sealed class Resident permits Region, Result {
  public final List<HeldFeatures> holdings;

  /** Its heap without the fragments. */
  final long ownBytes;

  /** Its heap if it shared nothing with others: the S of GDSF. */
  public final long bytes;

  // The rest changes under the cache's lock.

  /** What it takes to compute it again, in microseconds: the C of GDSF. */
  double cost;

  long frequency = 1;
  long lastUse;
  double priority;

  Resident(List<HeldFeatures> holdings, long ownBytes, long fragmentBytes) {
    this.holdings = List.copyOf(holdings);
    this.ownBytes = ownBytes;
    bytes = ownBytes + fragmentBytes;
  }

  /** It goes when one of these layers gets another version. */
  public abstract Map<String, Long> versions();

  public double cost() {
    return cost;
  }

  public long frequency() {
    return frequency;
  }

  public long lastUse() {
    return lastUse;
  }

  public double priority() {
    return priority;
  }
}
