package org.geocache.semantic.region;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Where the cache keeps its regions and results. One that was handed out stays readable after
 * eviction.
 */
public interface Regions {
  /**
   * A result to keep, with what its query read of the features.
   *
   * @param readers one for each variable
   * @param cost what it takes to compute it again, in microseconds
   */
  record Offer(
      Descriptor descriptor,
      Tuples tuples,
      List<LayerReader> readers,
      double cost,
      long frequency) {}

  /** How full the store is. */
  record Occupancy(
      long bytes, long sharedBytes, int regions, int fragments, int geometries, long evictions) {}

  /** The cached parts of a layer version's features; null if there are none. */
  LayerReader.@Nullable Cached fragments(long version);

  @Nullable Region find(Descriptor descriptor);

  /** A bounded number of regions that may help a query whose features lie around {@code area}. */
  List<Region> candidates(Descriptor query, @Nullable Envelope area);

  /** The result that has a value for a key. */
  @Nullable Result result(Object key);

  /** Counts a use. */
  void use(Resident resident);

  /** Keeps a result, or widens its region, unless it is too large or its layers have changed. */
  void admit(Offer offer, BooleanSupplier stillCurrent);

  void admit(Result result, BooleanSupplier stillCurrent);

  void removeIf(Predicate<Resident> stale);

  /** The regions, lowest priority first. */
  List<Region> all();

  Occupancy occupancy();
}
