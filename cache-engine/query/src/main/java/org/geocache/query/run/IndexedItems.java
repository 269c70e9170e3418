package org.geocache.query.run;

import java.util.List;
import java.util.function.Supplier;
import net.sf.saxon.om.GroundedValue;
import org.jspecify.annotations.Nullable;

/** A sequence that is looped over again and again. From the second loop on, it has its indexes. */
final class IndexedItems<I extends ItemIndex> {
  final GroundedValue items;
  private final Loop loop;
  private final Supplier<List<I>> empty;
  private @Nullable List<I> indexes;
  private boolean used;

  IndexedItems(GroundedValue items, Loop loop, Supplier<List<I>> empty) {
    this.items = items;
    this.loop = loop;
    this.empty = empty;
  }

  /** Null the first time, when one pass costs less than building them. */
  @Nullable List<I> indexes(Tuple tuple) {
    if (indexes == null && used) {
      List<I> built = empty.get();
      for (int index = 0; index < items.getLength(); index++) {
        Tuple item = loop.bind(tuple, items.itemAt(index), index + 1L);
        for (I each : built) {
          each.add(item, index);
        }
      }
      indexes = built;
    }
    used = true;
    return indexes;
  }
}
