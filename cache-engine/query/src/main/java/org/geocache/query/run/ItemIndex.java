package org.geocache.query.run;

import java.util.List;
import org.geocache.semantic.execution.IntList;
import org.jspecify.annotations.Nullable;

/** Finds, among the items of a sequence, those that may match what an enclosing tuple asks for. */
interface ItemIndex {
  /** Adds the next item, which is bound in the tuple. */
  void add(Tuple item, int index);

  /** Lists of indexes in rising order, which together hold all that match; null if any item may. */
  @Nullable List<IntList> find(Tuple probe);

  static int[] merged(List<IntList> lists) {
    IntList all = new IntList();
    for (IntList list : lists) {
      all.addAll(list.toArray());
    }
    return all.sortedDistinct();
  }
}
