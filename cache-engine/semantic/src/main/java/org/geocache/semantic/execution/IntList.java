package org.geocache.semantic.execution;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** A growing list of ints. */
public final class IntList implements IntConsumer {
  private int[] values;
  private int size;

  public IntList() {
    this(32);
  }

  public IntList(int capacity) {
    values = new int[capacity];
  }

  public int get(int index) {
    return values[index];
  }

  @Override
  public void accept(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size * 2);
    }
    values[size++] = value;
  }

  public void addAll(int[] more) {
    append(more, more.length);
  }

  public void addAll(IntList more) {
    append(more.values, more.size);
  }

  private void append(int[] more, int count) {
    if (size + count > values.length) {
      values = Arrays.copyOf(values, Math.max(size + count, size * 2));
    }
    for (int i = 0; i < count; i++) {
      values[size + i] = more[i];
    }
    size += count;
  }

  public int size() {
    return size;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  /** The values in rising order, each once. They must not be negative. */
  public int[] sortedDistinct() {
    int low = Integer.MAX_VALUE;
    int high = 0;
    for (int i = 0; i < size; i++) {
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
    if (size > 16 && (high - low) / 64 < 4L * size) {
      return throughBits(low, high);
    }
    Arrays.sort(values, 0, size);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (i == 0 || values[i] != values[kept - 1]) {
        values[kept++] = values[i];
      }
    }
    size = kept;
    return toArray();
  }

  /** Ordinals are usually dense enough for a bitmap to sort them faster than comparisons do. */
  private int[] throughBits(int low, int high) {
    long[] bits = new long[(high - low) / 64 + 1];
    for (int i = 0; i < size; i++) {
      bits[(values[i] - low) >>> 6] |= 1L << (values[i] - low);
    }
    size = 0;
    for (int word = 0; word < bits.length; word++) {
      for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
        values[size++] = low + 64 * word + Long.numberOfTrailingZeros(rest);
      }
    }
    return toArray();
  }
}
