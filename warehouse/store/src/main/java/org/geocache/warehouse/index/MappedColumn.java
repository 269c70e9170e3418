package org.geocache.warehouse.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.geocache.geometry.Shape;
import org.geocache.warehouse.Column;
import org.geocache.warehouse.Moments;
import org.geocache.warehouse.file.ByteSource;
import org.geocache.warehouse.file.MappedFile;
import org.geocache.warehouse.file.SortedTable;
import org.jspecify.annotations.Nullable;

/**
 * A column, read where it is mapped. Each form is an array by ordinal: doubles, codes of two bytes,
 * moments, or pairs of doubles with NaN for none. A form that it lacks starts at -1.
 *
 * @param offsets where the positions of the dictionary's words, and of their end, start
 * @param byInstant rows of an instant and an ordinal
 */
record MappedColumn(
    MappedFile file,
    long numbers,
    boolean hasPlainIntegers,
    long codes,
    int words,
    long offsets,
    long moments,
    Moments.@Nullable Kind momentKind,
    SortedTable byInstant,
    long points,
    @Nullable String crs)
    implements Column {
  static final int INSTANT_ROW_BYTES = Long.BYTES + Integer.BYTES;

  /** Reads the directory at the end of the section that {@link ColumnWriter} wrote. */
  static Map<Integer, Column> readAll(MappedFile file, long end) {
    int length = file.getInt(end - Integer.BYTES);
    ByteSource in = new ByteSource(file.getBytes(end - Integer.BYTES - length, length), 0);
    Map<Integer, Column> byPath = new HashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      byPath.put(
          in.getInt(),
          new MappedColumn(
              file,
              in.getLong(),
              in.getBoolean(),
              in.getLong(),
              in.getInt(),
              in.getLong(),
              in.getLong(),
              in.getBoolean() ? new Moments.Kind(in.getBoolean(), in.getBoolean()) : null,
              new SortedTable(file, in.getLong(), in.getLong(), INSTANT_ROW_BYTES),
              in.getLong(),
              in.getBoolean() ? in.getString().intern() : null));
    }
    return byPath;
  }

  @Override
  public boolean hasNumbers() {
    return numbers >= 0;
  }

  @Override
  public double number(int ordinal) {
    return file.getDouble(numbers + (long) ordinal * Double.BYTES);
  }

  @Override
  public int code(int ordinal) {
    long at = codes + (long) ordinal * Character.BYTES;
    return file.buffer(at).getChar(MappedFile.offset(at));
  }

  @Override
  public String word(int code) {
    long start = file.getLong(offsets + (code - 1L) * Long.BYTES);
    return new String(
        file.getBytes(start, (int) (file.getLong(offsets + (long) code * Long.BYTES) - start)),
        UTF_8);
  }

  @Override
  public long moment(int ordinal) {
    return file.getLong(moments + (long) ordinal * Long.BYTES);
  }

  @Override
  public boolean searchInstants(long low, long high, int max, IntConsumer ordinals) {
    long first = byInstant.firstFrom(low);
    long end = byInstant.firstAfter(high);
    for (long row = first; row < end && end - first <= max; row++) {
      ordinals.accept(file.getInt(byInstant.position(row) + Long.BYTES));
    }
    return end - first <= max;
  }

  @Override
  public boolean hasPoints() {
    return points >= 0;
  }

  @Override
  public @Nullable Shape point(int ordinal) {
    long at = points + 2L * ordinal * Double.BYTES;
    double x = file.getDouble(at);
    return Double.isNaN(x) ? null : Shape.point(x, file.getDouble(at + Double.BYTES), crs);
  }
}
