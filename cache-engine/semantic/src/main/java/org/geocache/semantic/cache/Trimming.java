package org.geocache.semantic.cache;

import java.util.List;
import org.geocache.engine.Match;
import org.geocache.semantic.execution.Remainder;
import org.jspecify.annotations.Nullable;

/**
 * A query split into what the cache answers and what is left for the warehouse.
 *
 * @param remainder null if the probes hold every tuple
 * @param passedOver a region that has every tuple, but would cost more to filter than the index
 */
record Trimming(List<Probe> probes, @Nullable Remainder remainder, @Nullable Region passedOver) {
  static Trimming miss() {
    return new Trimming(List.of(), Remainder.everywhere(), null);
  }

  Match match() {
    boolean inside = true;
    for (Probe probe : probes) {
      inside &= probe.filter().isEmpty();
    }
    if (remainder == null) {
      return inside && probes.size() == 1 ? Match.EXACT : Match.CONTAINING;
    }
    return probes.isEmpty() ? Match.DISJOINT : inside ? Match.CONTAINED : Match.OVERLAPPING;
  }
}
