package org.geocache.semantic.region;

import static java.util.Objects.requireNonNull;

import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;

/** The fragments of one version of a layer, by ordinal. */
final class FragmentTable implements LayerReader.Cached {
  final ProbingTable<Fragment> entries = new ProbingTable<>();

  @Override
  public @Nullable Fragment get(int ordinal) {
    return entries.find(ordinal, null);
  }

  /** The fragment of a feature that a region holds. Call it under the cache's lock. */
  Fragment held(int ordinal) {
    return requireNonNull(get(ordinal));
  }
}
