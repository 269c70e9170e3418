package org.geocache.semantic.trimming;

import java.util.List;
import org.geocache.semantic.execution.Remainder;
import org.geocache.semantic.region.Region;
import org.jspecify.annotations.Nullable;

/**
 * A query split into what the cache answers and what is left for the warehouse.
 *
 * @param remainder null if the probes hold every tuple
 * @param passedOver a region that has every tuple, but would cost more to filter than the index
 */
public record Trimming(
    List<Probe> probes, @Nullable Remainder remainder, @Nullable Region passedOver) {
  public static Trimming miss() {
    return new Trimming(List.of(), Remainder.everywhere(), null);
  }
}
