package org.geocache.query.run;

import org.geocache.semantic.execution.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Finds, among the items of a sequence, those that may match what an enclosing tuple asks for. Once
 * it is complete, threads may share it.
 */
interface ItemIndex {
  /**
   * The values of one side of a test, and for geometries how far from them the other side may be.
   */
  record Side(Evaluation values, @Nullable Evaluation reach) {}

  /**
   * The places of some items, in rising order.
   *
   * @param exact whether all of them match
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Found(int[] indexes, boolean exact) {
    static final Found NONE = new Found(new int[0], true);

    Found or(Found other) {
      if (indexes.length == 0 || other.indexes.length == 0) {
        return indexes.length == 0 ? other : this;
      }
      IntList both = new IntList(indexes.length + other.indexes.length);
      both.addAll(indexes);
      both.addAll(other.indexes);
      return new Found(both.sortedDistinct(), exact && other.exact);
    }
  }

  /** Adds the next item, which is bound in the tuple. */
  void add(Side key, Tuple item, int index);

  void complete();

  /** All items that match, and perhaps others; null if any item may. */
  @Nullable Found find(Side probe, Tuple tuple);
}
