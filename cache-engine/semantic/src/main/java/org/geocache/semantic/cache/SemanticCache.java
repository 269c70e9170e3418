package org.geocache.semantic.cache;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.geocache.geometry.Shape;
import org.geocache.semantic.eviction.EvictionPolicies;
import org.geocache.semantic.predicate.ConditionPrinter;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Footprint;
import org.geocache.semantic.region.Region;
import org.geocache.semantic.region.RegionStore;
import org.geocache.semantic.region.Regions;
import org.geocache.semantic.region.Result;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.store.Warehouse;
import org.jspecify.annotations.Nullable;

/** The cache over one warehouse, and its counters. Queries use it through a {@link Session}. */
public final class SemanticCache implements AutoCloseable {
  final Warehouse warehouse;
  final Regions regions;
  final MissesInFlight flights = new MissesInFlight();

  final Admissions admissions = new Admissions();
  final long capacity;
  private final String policy;
  private final Consumer<String> invalidation = this::invalidate;
  private long queries;
  private long hits;
  private long partialHits;
  private double coverage;
  private long reads;
  private long computeNanos;

  /** Makes an empty cache that retains at most {@code capacity} bytes. */
  public SemanticCache(Warehouse warehouse, String policy, long capacity) {
    this.warehouse = warehouse;
    this.policy = policy;
    this.capacity = capacity;
    regions = new RegionStore(capacity, EvictionPolicies.named(policy));
    warehouse.addListener(invalidation);
  }

  /** Once all that queries have offered is in. */
  public Regions regions() {
    admissions.settle();
    return regions;
  }

  void admit(Regions.Offer offer) {
    regions.admit(offer, () -> isCurrent(offer.descriptor().versions()));
  }

  void admit(Result result) {
    regions.admit(result, () -> isCurrent(result.versions()));
  }

  private void invalidate(String layer) {
    regions.removeIf(
        resident -> resident.versions().containsKey(layer) && !isCurrent(resident.versions()));
  }

  private boolean isCurrent(Map<String, Long> versions) {
    try (Snapshot now = warehouse.snapshot()) {
      return now.has(versions);
    }
  }

  /** The result that has a value for a key, if that holds in a snapshot. This counts as a use. */
  public @Nullable Result recall(Object key, Snapshot snapshot) {
    admissions.settleResult(key);
    Result result = regions.result(key);
    if (result == null || !snapshot.has(result.versions())) {
      return null;
    }
    regions.use(result);
    return result;
  }

  /** Counts a use of the region that is just this selection or join. */
  public void useRegion(Descriptor descriptor) {
    Region region = regions.find(descriptor);
    if (region != null) {
      regions.use(region);
    }
  }

  /** Counts a query whose very answer the cache had. */
  public synchronized void countRepeat() {
    queries++;
    hits++;
    coverage++;
  }

  public long capacity() {
    return capacity;
  }

  public void clear() {
    regions().removeIf(resident -> true);
  }

  /** Counts an answered query. One that did not ask the cache adds only to the work done. */
  public synchronized void count(Match match, CacheUsage usage, boolean askedCache) {
    reads += usage.reads();
    computeNanos += usage.computeNanos;
    if (!askedCache) {
      return;
    }
    queries++;
    hits += match == Match.EXACT || match == Match.CONTAINING ? 1 : 0;
    partialHits += match == Match.CONTAINED || match == Match.OVERLAPPING ? 1 : 0;
    coverage += usage.coverage();
  }

  public CacheStatistics statistics() {
    Regions.Occupancy occupancy = regions().occupancy();
    synchronized (this) {
      return new CacheStatistics(
          policy,
          capacity,
          occupancy.bytes(),
          occupancy.sharedBytes(),
          occupancy.regions(),
          occupancy.fragments(),
          occupancy.geometries(),
          queries,
          hits,
          partialHits,
          queries == 0 ? 0 : coverage / queries,
          reads,
          occupancy.evictions(),
          computeNanos / 1e6);
    }
  }

  /** The regions, oldest first. */
  public List<RegionInfo> describe() {
    List<RegionInfo> described = new ArrayList<>();
    try (Snapshot now = warehouse.snapshot()) {
      for (Region region : regions().all()) {
        List<String> layers =
            region.descriptor.sources().stream().map(Descriptor.Source::layer).toList();
        described.add(
            new RegionInfo(
                region.id(),
                layers,
                new ConditionPrinter(region.descriptor).conjunction(region.descriptor.conditions()),
                region.tuples.size(),
                region.bytes,
                region.frequency() - 1,
                area(region.footprint, layers, now)));
      }
    }
    described.sort(Comparator.comparingLong(RegionInfo::id));
    return described;
  }

  private static @Nullable Shape area(
      @Nullable Footprint footprint, List<String> layers, Snapshot now) {
    if (footprint == null) {
      return null;
    }
    StoredLayer layer = now.find(layers.get(footprint.field().variable()));
    String crs = layer == null ? null : layer.info().crs();
    return footprint.radius() == 0
        ? footprint.centre().withCrs(crs)
        : Shape.of(footprint.centre().geometry().buffer(footprint.radius(), 16), crs);
  }

  @Override
  public void close() {
    warehouse.removeListener(invalidation);
    admissions.close();
    clear();
  }
}
