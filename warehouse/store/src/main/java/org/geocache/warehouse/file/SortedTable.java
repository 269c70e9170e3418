package org.geocache.warehouse.file;

/** Rows of a fixed width in a mapped file, sorted by the long that each starts with. */
public record SortedTable(MappedFile file, long start, long rows, int width) {
  public long position(long row) {
    return start + row * width;
  }

  public long key(long row) {
    return file.getLong(position(row));
  }

  /** The first row whose key is at least {@code key}, or the number of rows. */
  public long firstFrom(long key) {
    long low = 0;
    long high = rows;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (key(middle) < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The first row whose key is greater than {@code key}, or the number of rows. */
  public long firstAfter(long key) {
    return key == Long.MAX_VALUE ? rows : firstFrom(key + 1);
  }
}
