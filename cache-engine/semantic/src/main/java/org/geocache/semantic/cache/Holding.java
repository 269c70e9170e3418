package org.geocache.semantic.cache;

import org.geocache.semantic.tree.Parts;

/** The features of one layer whose fragments a region holds, each once. */
final class Holding {
  private final long version;
  private final int[] ordinals;

  Holding(long version, int[] ordinals) {
    this.version = version;
    this.ordinals = ordinals;
  }

  long version() {
    return version;
  }

  int size() {
    return ordinals.length;
  }

  int ordinal(int index) {
    return ordinals[index];
  }

  long bytes() {
    return 32 + Parts.arrayBytes(4L * ordinals.length);
  }
}
