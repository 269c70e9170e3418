package org.geocache.query.node;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import net.sf.saxon.expr.LastPositionFinder;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.str.StringView;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.Int64Value;
import org.geocache.semantic.execution.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Two or more items that take a few bytes each: features of one layer, doubles or integers. An item
 * is made when it is read.
 */
public final class PackedSequence implements GroundedValue {
  /** What the items are. */
  public enum Packing {
    FEATURES,
    DOUBLES,
    INTEGERS
  }

  private final Packing packing;
  private final @Nullable LayerTree tree;
  private final int[] ordinals;
  private final long[] numbers;
  private final int size;

  PackedSequence(
      Packing packing, @Nullable LayerTree tree, int[] ordinals, long[] numbers, int size) {
    this.packing = packing;
    this.tree = tree;
    this.ordinals = ordinals;
    this.numbers = numbers;
    this.size = size;
  }

  public Packing packing() {
    return packing;
  }

  /** The layer of its features; null for numbers. */
  public @Nullable LayerTree tree() {
    return tree;
  }

  /** Its features in document order, each once. */
  public int[] distinctOrdinals() {
    int[] all = Arrays.copyOf(ordinals, size);
    for (int i = 1; i < size; i++) {
      if (all[i - 1] >= all[i]) {
        IntList unsorted = new IntList(size);
        unsorted.addAll(all);
        return unsorted.sortedDistinct();
      }
    }
    return all;
  }

  /** An ordinal, an integer, or the bits of a double. */
  long bits(int index) {
    return packing == Packing.FEATURES ? ordinals[index] : numbers[index];
  }

  public double doubleAt(int index) {
    return Double.longBitsToDouble(numbers[index]);
  }

  @Override
  public @Nullable Item itemAt(int index) {
    return index < 0 || index >= size
        ? null
        : switch (packing) {
          case FEATURES -> requireNonNull(tree).feature(ordinals[index]);
          case DOUBLES -> new DoubleValue(doubleAt(index));
          case INTEGERS -> new Int64Value(numbers[index]);
        };
  }

  @Override
  public @Nullable Item head() {
    return itemAt(0);
  }

  @Override
  public int getLength() {
    return size;
  }

  @Override
  public SequenceIterator iterate() {
    return new Items();
  }

  private final class Items implements SequenceIterator, LastPositionFinder {
    private int next;

    @Override
    public @Nullable Item next() {
      return next < size ? itemAt(next++) : null;
    }

    @Override
    public boolean supportsGetLength() {
      return true;
    }

    @Override
    public int getLength() {
      return size;
    }
  }

  @Override
  public GroundedValue subsequence(int start, int length) {
    SequenceBuilder part = new SequenceBuilder();
    for (long at = Math.max(0, start), end = Math.min(size, at + length); at < end; at++) {
      part.add(requireNonNull(itemAt((int) at)));
    }
    return part.build();
  }

  @Override
  public UnicodeString getUnicodeStringValue() throws XPathException {
    return StringView.of(getStringValue());
  }

  @Override
  public String getStringValue() throws XPathException {
    return SequenceTool.getStringValue(this).toString();
  }
}
