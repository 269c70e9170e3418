package org.geocache.semantic.region;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hash table of entries that know their own hash, with linear probing. It has no node for each
 * entry and it shrinks, so its memory follows the cache's count, and a look-up is one memory
 * access.
 *
 * <p>One thread changes it at a time. Others may read meanwhile; they may miss an entry that is
 * being moved, and then read from the warehouse.
 */
final class ProbingTable<E extends ProbingTable.Entry> {
  /** The most that an entry's slots take, when the table is at its emptiest. */
  static final int SLOT_BYTES = 16;

  private static final int FEWEST_SLOTS = 16;

  /** What the table holds. */
  interface Entry {
    int hash();
  }

  private volatile @Nullable Object[] slots = new Object[FEWEST_SLOTS];
  private int size;

  /**
   * Where to start looking. Close hashes stay close, in runs of eight, for the processor's cache.
   */
  private static int home(int hash, int mask) {
    int mixed = (hash >>> 3) * 0x9E3779B9;
    return ((mixed ^ mixed >>> 15) + (hash & 7)) & mask;
  }

  @SuppressWarnings("unchecked") // only entries are put in
  private @Nullable E at(@Nullable Object[] table, int slot) {
    return (E) table[slot];
  }

  /** The entry with this hash, and equal to {@code like} unless that is null. */
  @Nullable E find(int hash, @Nullable E like) {
    @Nullable Object[] table = slots;
    int mask = table.length - 1;
    for (int slot = home(hash, mask); ; slot = (slot + 1) & mask) {
      E entry = at(table, slot);
      if (entry == null || (entry.hash() == hash && (like == null || like.equals(entry)))) {
        return entry;
      }
    }
  }

  /** Grows once for entries that are about to come. {@link #trim} follows, as fewer may. */
  void reserve(int more) {
    int length = slots.length;
    while (size + more > length / 3 * 2) {
      length *= 2;
    }
    resize(length);
  }

  void trim() {
    int length = slots.length;
    while (size < length / 4 && length > FEWEST_SLOTS) {
      length /= 2;
    }
    resize(length);
  }

  void add(E entry) {
    reserve(1);
    size++;
    place(slots, entry);
  }

  private void place(@Nullable Object[] table, E entry) {
    int slot = home(entry.hash(), table.length - 1);
    while (table[slot] != null) {
      slot = (slot + 1) & (table.length - 1);
    }
    table[slot] = entry;
  }

  /** Puts an entry with the same hash in the place of one that is in the table. */
  void replace(E old, E entry) {
    @Nullable Object[] table = slots;
    table[slotOf(old)] = entry;
  }

  @SuppressWarnings("ReferenceEquality") // the very entry is wanted, and comparing content is dear
  private int slotOf(E entry) {
    int mask = slots.length - 1;
    int slot = home(entry.hash(), mask);
    while (slots[slot] != entry) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** Removes an entry that is in the table, and closes the gap behind it. */
  void remove(E entry) {
    @Nullable Object[] table = slots;
    int mask = table.length - 1;
    int gap = slotOf(entry);
    for (int slot = (gap + 1) & mask; ; slot = (slot + 1) & mask) {
      E next = at(table, slot);
      if (next == null) {
        break;
      } else if (((slot - home(next.hash(), mask)) & mask) >= ((slot - gap) & mask)) {
        table[gap] = next;
        gap = slot;
      }
    }
    table[gap] = null;
    size--;
    trim();
  }

  private void resize(int length) {
    @Nullable Object[] table = slots;
    if (length != table.length) {
      @Nullable Object[] resized = new Object[length];
      for (int slot = 0; slot < table.length; slot++) {
        E entry = at(table, slot);
        if (entry != null) {
          place(resized, entry);
        }
      }
      slots = resized;
    }
  }

  boolean isEmpty() {
    return size == 0;
  }

  List<E> entries() {
    @Nullable Object[] table = slots;
    List<E> entries = new ArrayList<>(size);
    for (int slot = 0; slot < table.length; slot++) {
      E entry = at(table, slot);
      if (entry != null) {
        entries.add(entry);
      }
    }
    return entries;
  }
}
