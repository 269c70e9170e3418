package org.geocache.query.run;

import java.util.List;
import java.util.function.Supplier;
import net.sf.saxon.om.GroundedValue;
import org.jspecify.annotations.Nullable;

/**
 * A sequence that is looped over again and again, by any thread. From the second loop on, it has
 * its indexes.
 */
final class IndexedItems<I extends ItemIndex> {
  /** Going through more items than this once costs about as much as indexing them. */
  private static final int MAX_FIRST_PASS = 1_000;

  final GroundedValue items;

  private final Supplier<List<I>> empty;
  private volatile @Nullable List<I> indexes;
  private boolean used;

  IndexedItems(GroundedValue items, Supplier<List<I>> empty) {
    this.items = items;
    this.empty = empty;
    used = items.getLength() > MAX_FIRST_PASS;
  }

  /**
   * Null the first time, when one pass costs less than building them. There is a key for each
   * index.
   */
  @Nullable List<I> indexes(Tuple tuple, Loop loop, List<ItemIndex.Side> keys) {
    List<I> known = indexes;
    return known != null ? known : build(tuple, loop, keys);
  }

  private synchronized @Nullable List<I> build(Tuple tuple, Loop loop, List<ItemIndex.Side> keys) {
    if (indexes == null && used) {
      List<I> built = empty.get();
      for (int index = 0, length = items.getLength(); index < length; index++) {
        Tuple item = loop.bind(tuple, items.itemAt(index), index + 1L);
        for (int i = 0; i < built.size(); i++) {
          built.get(i).add(keys.get(i), item, index);
        }
      }
      built.forEach(ItemIndex::complete);
      indexes = built;
    }
    used = true;
    return indexes;
  }
}
