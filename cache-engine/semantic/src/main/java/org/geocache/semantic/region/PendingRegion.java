package org.geocache.semantic.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geocache.semantic.execution.IntList;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.tree.Feature;
import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;

/**
 * A region made ready outside the cache's lock, from what its query read.
 *
 * @param fragments for each of the region's holdings, the fragments of its features
 */
record PendingRegion(Region region, List<Fragment[]> fragments) {
  /** Returns null, and stops early, if the region would not fit in {@code capacity} by itself. */
  static @Nullable PendingRegion of(
      Descriptor descriptor,
      Tuples tuples,
      LayerReader[] readers,
      FragmentStore store,
      long capacity) {
    Size size = new Size(capacity - Region.descriptorBytes(descriptor, tuples));
    List<HeldFeatures> holdings = new ArrayList<>();
    List<Fragment[]> fragments = new ArrayList<>();
    List<Long> projections = new ArrayList<>();
    List<LayerReader> byVariable = Arrays.asList(readers);
    for (int variable = 0; variable < readers.length; variable++) {
      LayerReader reader = readers[variable];
      long kept = reader.isBulk() ? 0 : reader.used();
      projections.add(kept);
      if (byVariable.indexOf(reader) < variable || kept == 0) {
        continue;
      }
      long version = descriptor.sources().get(variable).version();
      FragmentTable table = store.find(version);
      IntList held = new IntList();
      int first = size.fragments.size();
      for (int ordinal : distinctFeatures(tuples, readers, reader)) {
        Feature feature = reader.recall(ordinal);
        if (feature.projection() != 0) {
          Fragment cached = feature.wasFetched() || table == null ? null : table.get(ordinal);
          if (!size.add(cached == null ? new Fragment(feature) : cached)) {
            return null;
          }
          held.accept(ordinal);
        }
      }
      holdings.add(new HeldFeatures(version, held.toArray()));
      fragments.add(size.fragments.subList(first, size.fragments.size()).toArray(new Fragment[0]));
    }
    Region region = new Region(descriptor, tuples, holdings, projections, size.bytes);
    return region.bytes > capacity ? null : new PendingRegion(region, fragments);
  }

  private static int[] distinctFeatures(Tuples tuples, LayerReader[] readers, LayerReader reader) {
    if (readers.length == 1) {
      return tuples.valuesAfter(new int[0], 0);
    }
    IntList ordinals = new IntList();
    for (int variable = 0; variable < readers.length; variable++) {
      for (int row = 0; row < tuples.size() && readers[variable].equals(reader); row++) {
        ordinals.accept(tuples.get(row, variable));
      }
    }
    return ordinals.sortedDistinct();
  }

  /** Adds up fragments. It looks for equal geometries only when the plain sum does not fit. */
  private static final class Size {
    final List<Fragment> fragments = new ArrayList<>();
    long bytes;
    private final long room;
    private @Nullable Set<Object> distinct;

    Size(long room) {
      this.room = room;
    }

    boolean add(Fragment fragment) {
      fragments.add(fragment);
      bytes += distinct == null ? fragment.fullBytes() : unshared(fragment, distinct);
      if (bytes > room && distinct == null) {
        distinct = new HashSet<>();
        bytes = 0;
        for (Fragment earlier : fragments) {
          bytes += unshared(earlier, distinct);
        }
      }
      return bytes <= room;
    }

    private static long unshared(Fragment fragment, Set<Object> seen) {
      long bytes = fragment.ownBytes();
      for (SharedGeometry geometry : fragment.geometries) {
        bytes += geometry != null && seen.add(geometry.content) ? geometry.bytes : 0;
      }
      return bytes;
    }
  }
}
