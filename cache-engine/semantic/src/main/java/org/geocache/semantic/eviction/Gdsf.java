package org.geocache.semantic.eviction;

import java.util.List;
import org.geocache.semantic.region.EvictionPolicy;
import org.geocache.semantic.region.FragmentStore;
import org.geocache.semantic.region.Resident;

/** Greedy Dual-Size Frequency: K = F · C / S + L, where L is the priority of the last victim. */
class Gdsf implements EvictionPolicy {
  /** The running age factor, L. */
  double age;

  @Override
  public double priority(Resident resident) {
    return (double) resident.frequency() * resident.cost() / (double) resident.bytes + age;
  }

  @Override
  public List<Resident> victims(List<Resident> lowest, long excess, FragmentStore store) {
    age = Math.max(age, lowest.get(0).priority());
    return List.of(lowest.get(0));
  }
}
