package org.geocache.semantic.execution;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Distinct tuples of feature ordinals, in the order in which nested for clauses visit them. */
public final class Tuples {
  private final int arity;
  private final int size;

  /** Empty for all features of a layer, whose ordinals are their rows. */
  private final int[] cells;

  private Tuples(int arity, int[] cells) {
    this(arity, cells, cells.length / arity);
  }

  /** Every feature of a layer. */
  public static Tuples all(int features) {
    return new Tuples(1, new int[0], features);
  }

  private Tuples(int arity, int[] cells, int size) {
    this.size = size;
    this.arity = arity;
    this.cells = cells;
  }

  /** Sorts tuples that lie one after another, and drops duplicates. */
  public static Tuples of(int arity, IntList flat) {
    if (arity == 1) {
      return new Tuples(1, flat.sortedDistinct());
    }
    int[] cells = flat.toArray();
    if (!ascends(arity, cells)) {
      for (int column = arity - 1; column >= 0; column--) {
        cells = sortedBy(column, arity, cells);
      }
      cells = distinct(arity, cells);
    }
    return new Tuples(arity, cells);
  }

  private static boolean ascends(int arity, int[] cells) {
    for (int at = arity; at < cells.length; at += arity) {
      if (compare(cells, at - arity, cells, at, arity) >= 0) {
        return false;
      }
    }
    return true;
  }

  /** A stable radix sort on one column, a byte at a time. */
  private static int[] sortedBy(int column, int arity, int[] cells) {
    int bits = 0;
    for (int at = column; at < cells.length; at += arity) {
      bits |= cells[at];
    }
    int[] from = cells;
    int[] to = new int[cells.length];
    for (int shift = 0; shift < 32 && bits >>> shift != 0; shift += 8) {
      int[] starts = new int[257];
      for (int at = column; at < from.length; at += arity) {
        starts[(from[at] >>> shift & 0xFF) + 1] += arity;
      }
      for (int digit = 1; digit < starts.length; digit++) {
        starts[digit] += starts[digit - 1];
      }
      for (int at = 0; at < from.length; at += arity) {
        int digit = from[at + column] >>> shift & 0xFF;
        for (int i = 0; i < arity; i++) {
          to[starts[digit]++] = from[at + i];
        }
      }
      int[] spare = from;
      from = to;
      to = spare;
    }
    return from;
  }

  private static int[] distinct(int arity, int[] sorted) {
    int kept = 0;
    for (int at = 0; at < sorted.length; at += arity) {
      if (at == 0 || compare(sorted, kept - arity, sorted, at, arity) != 0) {
        for (int i = 0; i < arity; i++) {
          sorted[kept++] = sorted[at + i];
        }
      }
    }
    return kept == sorted.length ? sorted : Arrays.copyOf(sorted, kept);
  }

  private static int compare(int[] a, int atA, int[] b, int atB, int length) {
    for (int i = 0; i < length; i++) {
      if (a[atA + i] != b[atB + i]) {
        return a[atA + i] - b[atB + i];
      }
    }
    return 0;
  }

  public int arity() {
    return arity;
  }

  public int size() {
    return size;
  }

  public int get(int row, int variable) {
    return cells.length == 0 ? row : cells[row * arity + variable];
  }

  public boolean contains(int[] tuple) {
    if (cells.length == 0) {
      return tuple[0] < size;
    }
    int row = firstRow(tuple, arity);
    return row < size() && compare(cells, row * arity, tuple, 0, arity) == 0;
  }

  /** The values that a variable takes in the tuples whose earlier variables are {@code prefix}. */
  public int[] valuesAfter(int[] prefix, int variable) {
    if (arity == 1) {
      return cells.length == size ? cells : IntStream.range(0, size).toArray();
    }
    IntList values = new IntList();
    int last = -1;
    for (int at = firstRow(prefix, variable) * arity;
        at < cells.length && compare(cells, at, prefix, 0, variable) == 0;
        at += arity) {
      if (cells[at + variable] != last) {
        last = cells[at + variable];
        values.accept(last);
      }
    }
    return values.toArray();
  }

  /** The first row whose first feature is at least this one. */
  public int firstRowFrom(int ordinal) {
    return firstRow(new int[] {ordinal}, 1);
  }

  private int firstRow(int[] prefix, int length) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(cells, middle * arity, prefix, 0, length) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
