package org.geocache.semantic.region;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IdentityHashMap;
import java.util.Map;
import org.geocache.semantic.cache.SemanticCache;

/** Counts a cache's references and bytes again from its regions, and compares. */
public final class CacheAudit {
  private CacheAudit() {}

  public static void assertBalanced(SemanticCache cache) {
    RegionStore regions = (RegionStore) cache.regions();
    FragmentStore store = regions.fragmentStore();
    IdentityHashMap<Fragment, Integer> fragments = new IdentityHashMap<>();
    IdentityHashMap<SharedGeometry, Integer> geometries = new IdentityHashMap<>();
    long bytes = regions.results().stream().mapToLong(result -> result.bytes).sum();
    for (Region region : regions.all()) {
      bytes += region.ownBytes;
      for (HeldFeatures holding : region.holdings) {
        for (int i = 0; i < holding.size(); i++) {
          fragments.merge(store.table(holding.version()).get(holding.ordinal(i)), 1, Integer::sum);
        }
      }
    }
    for (Map.Entry<Fragment, Integer> held : fragments.entrySet()) {
      assertThat(held.getKey().holders).isEqualTo(held.getValue());
      bytes += held.getKey().ownBytes();
      for (SharedGeometry geometry : held.getKey().geometries) {
        if (geometry != null) {
          geometries.merge(geometry, 1, Integer::sum);
        }
      }
    }
    for (Map.Entry<SharedGeometry, Integer> held : geometries.entrySet()) {
      assertThat(held.getKey().holders).isEqualTo(held.getValue());
      bytes += held.getKey().bytes;
    }
    assertThat(store.fragments()).hasSize(fragments.size());
    assertThat(store.geometries()).hasSize(geometries.size());
    assertThat(geometries.keySet().stream().map(g -> g.content).distinct().count())
        .isEqualTo(geometries.size());
    assertThat(cache.statistics().bytes())
        .isEqualTo(bytes)
        .isLessThanOrEqualTo(cache.statistics().capacity());
  }
}
