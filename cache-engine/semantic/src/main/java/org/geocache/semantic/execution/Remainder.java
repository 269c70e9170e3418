package org.geocache.semantic.execution;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geocache.semantic.predicate.Condition.Has;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** What the warehouse still has to be asked after the probe: where to look, and what to skip. */
public final class Remainder {
  /** Tuples, with the features that are first in any. */
  private record Known(Tuples tuples, List<Integer> toQuery, BitSet firsts) {}

  private final int variable;
  private final List<Envelope> windows;
  private final @Nullable Has values;
  private final Map<Integer, BitSet> settled = new HashMap<>();
  private final List<Known> known = new ArrayList<>();

  private Remainder(int variable, List<Envelope> windows, @Nullable Has values) {
    this.variable = variable;
    this.windows = windows;
    this.values = values;
  }

  /** The whole query. */
  public static Remainder everywhere() {
    return new Remainder(-1, List.of(), null);
  }

  /** The tuples in which a variable's feature meets one of some windows. */
  public static Remainder in(int variable, List<Envelope> windows) {
    return new Remainder(variable, windows, null);
  }

  /** The tuples in which a field has one of some values. */
  public static Remainder with(Has values) {
    return new Remainder(values.field().variable(), List.of(), values);
  }

  /** The variable that {@link #windows} or {@link #values} narrows, or -1. */
  public int variable() {
    return variable;
  }

  public List<Envelope> windows() {
    return windows;
  }

  public @Nullable Has values() {
    return values;
  }

  /** Skips every feature in a column of a region: the probe found all tuples that have one. */
  public void settle(int queryVariable, Tuples region, int column) {
    BitSet features = settled.computeIfAbsent(queryVariable, unused -> new BitSet());
    for (int row = 0; row < region.size(); row++) {
      features.set(region.get(row, column));
    }
  }

  /** Skips the tuples of a region, whose column c is the query's variable {@code toQuery[c]}. */
  public void skip(Tuples region, List<Integer> toQuery) {
    BitSet firsts = new BitSet();
    for (int row = 0; row < region.size(); row++) {
      firsts.set(region.get(row, 0));
    }
    known.add(new Known(region, toQuery, firsts));
  }

  @Nullable BitSet settled(int queryVariable) {
    return settled.get(queryVariable);
  }

  boolean skips(int[] tuple) {
    for (int i = 0; i < known.size(); i++) {
      if (!known.get(i).firsts().get(tuple[known.get(i).toQuery().get(0)])) {
        continue;
      }
      int[] columns = new int[tuple.length];
      for (int column = 0; column < columns.length; column++) {
        columns[column] = tuple[known.get(i).toQuery().get(column)];
      }
      if (known.get(i).tuples().contains(columns)) {
        return true;
      }
    }
    return false;
  }
}
