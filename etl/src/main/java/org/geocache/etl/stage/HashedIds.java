package org.geocache.etl.stage;

import org.geocache.warehouse.file.StableHash;

/**
 * A set of ids in 16 to 32 bytes each. It keeps their hashes, so it may claim one in 2^40 wrongly.
 */
final class HashedIds {
  private long[] table = new long[1 << 8];
  private int size;

  void add(String id) {
    add(hash(id));
  }

  void addAll(HashedIds other) {
    // With room made first, hashes that come in table order do not pile up.
    reserve(size + other.size);
    for (long hash : other.table) {
      if (hash != 0) {
        add(hash);
      }
    }
  }

  boolean contains(String id) {
    return size > 0 && table[slot(table, hash(id))] != 0;
  }

  private void add(long hash) {
    int slot = slot(table, hash);
    if (table[slot] == 0) {
      table[slot] = hash;
      reserve(++size);
    }
  }

  private void reserve(int count) {
    if (count > table.length / 2) {
      long[] larger = new long[4 * Integer.highestOneBit(count)];
      for (long hash : table) {
        if (hash != 0) {
          larger[slot(larger, hash)] = hash;
        }
      }
      table = larger;
    }
  }

  private static long hash(String id) {
    return StableHash.of(0, id) | Long.MIN_VALUE;
  }

  private static int slot(long[] table, long hash) {
    int slot = (int) hash & (table.length - 1);
    while (table[slot] != 0 && table[slot] != hash) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}
