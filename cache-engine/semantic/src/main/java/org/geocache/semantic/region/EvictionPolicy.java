package org.geocache.semantic.region;

import java.util.List;

/** Decides which regions go when the cache is over its size. It runs under the cache's lock. */
public interface EvictionPolicy {
  /** The priority of a region that has just been admitted or used. Ties go by last use. */
  double priority(Resident resident);

  /**
   * Names at least one region to evict; it is asked again while that was not enough.
   *
   * @param lowest the regions of lowest priority, lowest first
   * @param excess the bytes to free
   */
  default List<Resident> victims(List<Resident> lowest, long excess, FragmentStore store) {
    return List.of(lowest.get(0));
  }

  /** Whether the region being admitted may itself be a victim, and so not be kept. */
  default boolean mayDecline() {
    return false;
  }

  /** How many regions {@link #victims} wants to choose from. */
  default int choice() {
    return 1;
  }
}
