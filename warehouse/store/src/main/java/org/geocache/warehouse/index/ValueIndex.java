package org.geocache.warehouse.index;

import java.io.IOException;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.MappedFile;
import org.geocache.warehouse.file.PairSorter;
import org.geocache.warehouse.file.ScratchFolder;
import org.geocache.warehouse.file.SortedTable;
import org.geocache.warehouse.file.StableHash;

/**
 * Finds features by the value at a path.
 *
 * <p>Text is one sorted table for all paths, whose rows are 32 bits of a hash of path and value,
 * then the ordinal. Numbers are a table for each path, whose rows are a key that sorts as the
 * doubles do, then the ordinal. The section is the text table, the number tables, the row at which
 * each path's table starts and the last one ends, and three longs: where the first two start, and
 * the number of paths.
 */
final class ValueIndex {
  private static final int NUMBER_BYTES = Long.BYTES + Integer.BYTES;
  private static final long LOW_HALF = 0xFFFF_FFFFL;

  private final MappedFile file;
  private final SortedTable texts;
  private final long numbers;
  private final long directory;

  /** Reads the section that ends at {@code end}. */
  ValueIndex(MappedFile file, long end) {
    this.file = file;
    long trailer = end - 3 * Long.BYTES;
    long start = file.getLong(trailer);
    numbers = file.getLong(trailer + Long.BYTES);
    directory = trailer - (file.getLong(trailer + 2 * Long.BYTES) + 1) * Long.BYTES;
    texts = new SortedTable(file, start, (numbers - start) / Long.BYTES, Long.BYTES);
  }

  boolean searchText(int path, String value, int max, IntConsumer ordinals) {
    long key = StableHash.of(path, value) & ~LOW_HALF;
    return visit(texts, texts.firstFrom(key), texts.firstAfter(key | LOW_HALF), max, ordinals);
  }

  boolean searchNumbers(int path, double low, double high, int max, IntConsumer ordinals) {
    if (Double.isNaN(low) || Double.isNaN(high) || low > high) {
      return true;
    }
    long first = file.getLong(directory + (long) path * Long.BYTES);
    long end = file.getLong(directory + (path + 1L) * Long.BYTES);
    SortedTable table =
        new SortedTable(file, numbers + first * NUMBER_BYTES, end - first, NUMBER_BYTES);
    return visit(table, table.firstFrom(key(low)), table.firstAfter(key(high)), max, ordinals);
  }

  private boolean visit(SortedTable table, long first, long end, int max, IntConsumer ordinals) {
    if (end - first > max) {
      return false;
    }
    for (long row = first; row < end; row++) {
      ordinals.accept(file.getInt(table.position(row + 1) - Integer.BYTES));
    }
    return true;
  }

  private static long key(double number) {
    // Adding zero makes -0 into 0, which XQuery holds equal.
    long bits = Double.doubleToLongBits(number + 0.0);
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  /** Collects values, and writes the section. */
  static final class Builder {
    private final PairSorter texts;
    private final PairSorter numbers;

    Builder(ScratchFolder scratch) throws IOException {
      texts = new PairSorter(scratch, "texts");
      numbers = new PairSorter(scratch, "numbers");
    }

    void addText(int path, byte[] utf8, int start, int end, int ordinal) throws IOException {
      texts.add((StableHash.of(path, utf8, start, end) & ~LOW_HALF) | ordinal, path);
    }

    void addNumber(int path, double number, int ordinal) throws IOException {
      if (!Double.isNaN(number)) {
        // Path, key and ordinal in 128 bits, with the signs flipped so that they sort in that
        // order.
        long unsigned = key(number) ^ Long.MIN_VALUE;
        numbers.add(
            (long) path << 32 | unsigned >>> 32, (unsigned << 32 | ordinal) ^ Long.MIN_VALUE);
      }
    }

    /** Writes the values of the paths that have proved to be indexed, and numeric. */
    void write(FileOutput out, int paths, IntPredicate indexed, IntPredicate numeric)
        throws IOException {
      long textStart = out.position();
      texts.drain(
          (row, path) -> {
            if (indexed.test((int) path)) {
              out.writeLong(row);
            }
          });
      long numberStart = out.position();
      long[] rows = new long[paths];
      numbers.drain(
          (high, low) -> {
            int path = (int) (high >>> 32);
            if (indexed.test(path) && numeric.test(path)) {
              out.writeLong((high << 32 | (low ^ Long.MIN_VALUE) >>> 32) ^ Long.MIN_VALUE);
              out.writeInt((int) low);
              rows[path]++;
            }
          });
      long first = 0;
      for (long count : rows) {
        out.writeLong(first);
        first += count;
      }
      out.writeLong(first);
      out.writeLong(textStart);
      out.writeLong(numberStart);
      out.writeLong(paths);
    }
  }
}
