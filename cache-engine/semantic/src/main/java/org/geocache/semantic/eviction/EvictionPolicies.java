package org.geocache.semantic.eviction;

import java.util.ArrayList;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.semantic.region.EvictionPolicy;

/** Every eviction policy, by its name. The first is the default. */
public enum EvictionPolicies {
  BB_GDSF("bb-gdsf"),
  GDSF("gdsf"),
  LRU("lru"),
  LFU("lfu");

  private final String policyName;

  EvictionPolicies(String policyName) {
    this.policyName = policyName;
  }

  private EvictionPolicy create() {
    return switch (this) {
      case BB_GDSF -> new BranchAndBoundGdsf();
      case GDSF -> new Gdsf();
      case LRU -> resident -> (double) resident.lastUse();
      case LFU -> resident -> (double) resident.frequency();
    };
  }

  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (EvictionPolicies policy : values()) {
      names.add(policy.policyName);
    }
    return List.copyOf(names);
  }

  /** A new policy, for one cache. */
  public static EvictionPolicy named(String name) {
    int index = names().indexOf(name);
    if (index < 0) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "there is no policy '" + name + "'; use one of " + String.join(", ", names()));
    }
    return values()[index].create();
  }
}
