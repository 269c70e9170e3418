package org.geocache.query.run;

import java.util.List;
import java.util.PriorityQueue;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Operator.SortKey;
import org.geocache.query.plan.FieldRead;
import org.geocache.semantic.execution.IntList;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.tree.FieldColumns;
import org.geocache.semantic.tree.FieldReader;
import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a top-k of one selection, by a column of numbers, to the features that reach the k-th
 * value. That takes one pass over the column, and no tuple is made for the others.
 */
final class LeadingRows {
  private LeadingRows() {}

  /** The tuples that may be among the first; null unless the flow and the key allow that. */
  static @Nullable Cursor of(Flow input, Tuple start, SortKey key, long limit, Run run) {
    IndexJoinStage selection = input.onlySelection();
    if (selection == null
        || !(Call.argumentOf("number", key.value()) instanceof FieldRead read)
        || !selection.cursors.variables().equals(List.of(read.feature()))) {
      return null;
    }
    Tuples rows = selection.exactRows(start);
    if (rows == null || limit > rows.size() / 4) {
      return null;
    }
    LayerReader reader = selection.cursors.trees().get(0).reader();
    FieldColumns column = new FieldReader(reader, read.steps()).columns();
    if (!column.hasNumbers) {
      return null;
    }
    reader.noteIndexReads(rows.size());
    PriorityQueue<Double> best = new PriorityQueue<>();
    double kth = Double.NEGATIVE_INFINITY;
    IntList leading = new IntList();
    for (int row = 0; row < rows.size(); row++) {
      run.cancellation().check();
      double merit = merit(column.number(rows.get(row, 0)), key);
      if (merit >= kth) {
        leading.accept(rows.get(row, 0));
        if (merit > kth || best.size() < limit) {
          best.add(merit);
          if (best.size() > limit) {
            best.remove();
          }
          kth = best.size() == limit ? best.element() : kth;
        }
      }
    }
    IntList kept = new IntList();
    for (int i = 0; i < leading.size(); i++) {
      if (merit(column.number(leading.get(i)), key) >= kth) {
        kept.accept(leading.get(i));
      }
    }
    return selection.cursors.over(kept.toArray(), 0, kept.size(), 0, start);
  }

  /** The greater, the earlier. A missing number is NaN, and ties with an infinity here. */
  private static double merit(double number, SortKey key) {
    double ranked =
        !Double.isNaN(number)
            ? number
            : key.emptyLeast() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    return key.descending() ? ranked : -ranked;
  }
}
