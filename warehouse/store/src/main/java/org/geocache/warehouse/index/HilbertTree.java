package org.geocache.warehouse.index;

import java.nio.ByteBuffer;
import java.util.function.IntConsumer;
import org.geocache.warehouse.GeometrySelection;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.file.MappedFile;
import org.locationtech.jts.geom.Envelope;

/**
 * A packed Hilbert R-tree (Kamel and Faloutsos), read where it is mapped.
 *
 * <p>Level 0 has each geometry's box, in Hilbert order. Entry i of a higher level covers entries
 * 16i to 16i + 15 of the level below, so there are no pointers and the leaves under any entry are
 * one range. The levels follow each other from the lowest. Then comes a row for each leaf: its
 * feature's ordinal and its {@link #label}.
 *
 * <p>Last, each entry of the higher levels has a signature: the union of its leaves' {@link
 * #signature}s. A search skips the entries that have none of its selection's bits, so a rare path
 * is found without reading the common ones.
 */
final class HilbertTree {
  static final int FANOUT_BITS = 4;
  static final int FANOUT = 1 << FANOUT_BITS;

  /** Least x, least y, greatest x, greatest y. */
  static final int BOX_BYTES = 4 * Double.BYTES;

  private static final int LEAF_ROW_BYTES = 2 * Integer.BYTES;

  /** The lowest bit of a signature stands for default geometries, and the others for paths. */
  private static final long DEFAULT_BIT = 1;

  private final MappedFile file;
  private final int[] sizes;
  private final long[] starts;
  private final long leafRows;
  private final long[] signatureStarts;

  HilbertTree(MappedFile file, long start, int leaves) {
    this.file = file;
    int levels = 1;
    for (int size = leaves; size > FANOUT; size = above(size)) {
      levels++;
    }
    sizes = new int[levels];
    starts = new long[levels];
    long position = start;
    for (int level = 0, size = leaves; level < levels; level++, size = above(size)) {
      sizes[level] = size;
      starts[level] = position;
      position += (long) size * BOX_BYTES;
    }
    leafRows = position;
    position += (long) leaves * LEAF_ROW_BYTES;
    signatureStarts = new long[levels];
    for (int level = 1; level < levels; level++) {
      signatureStarts[level] = position;
      position += (long) sizes[level] * Long.BYTES;
    }
  }

  /** The size of the level above one of this size. */
  static int above(int size) {
    return (size + FANOUT - 1) >>> FANOUT_BITS;
  }

  /** What a selection asks of a leaf, in one number. */
  static int label(int path, boolean isDefault) {
    return path << 1 | (isDefault ? 1 : 0);
  }

  static long signature(int label) {
    return 2L << ((label >>> 1) % (Long.SIZE - 1)) | (label & DEFAULT_BIT);
  }

  int search(Envelope window, GeometrySelection selection, IntConsumer visitor) {
    return window.isNull()
        ? 0
        : search(sizes.length - 1, 0, window, new Filter(selection), visitor);
  }

  private int search(int level, int first, Envelope window, Filter filter, IntConsumer visitor) {
    double west = window.getMinX();
    double south = window.getMinY();
    double east = window.getMaxX();
    double north = window.getMaxY();
    int end = Math.min(first + FANOUT, sizes[level]);
    int read = end - first;
    long node = starts[level] + (long) first * BOX_BYTES;
    ByteBuffer boxes = file.buffer(node);
    for (int entry = first, at = MappedFile.offset(node); entry < end; entry++, at += BOX_BYTES) {
      double minX = boxes.getDouble(at);
      double minY = boxes.getDouble(at + 8);
      double maxX = boxes.getDouble(at + 16);
      double maxY = boxes.getDouble(at + 24);
      if (minX <= east
          && maxX >= west
          && minY <= north
          && maxY >= south
          && filter.passes(level, entry)) {
        if (level == 0) {
          visitor.accept(ordinal(entry));
        } else if (minX >= west && maxX <= east && minY >= south && maxY <= north) {
          read += visitAll(level, entry, filter, visitor);
        } else {
          read += search(level - 1, entry << FANOUT_BITS, window, filter, visitor);
        }
      }
    }
    return read;
  }

  /** Visits the selected leaves under an entry, without reading boxes. Returns the leaves read. */
  private int visitAll(int level, int entry, Filter filter, IntConsumer visitor) {
    int first = entry << FANOUT_BITS;
    int end = Math.min(first + FANOUT, sizes[level - 1]);
    int read = level == 1 ? end - first : 0;
    for (int child = first; child < end; child++) {
      if (filter.passes(level - 1, child)) {
        if (level == 1) {
          visitor.accept(ordinal(child));
        } else {
          read += visitAll(level - 1, child, filter, visitor);
        }
      }
    }
    return read;
  }

  private int ordinal(int leaf) {
    return file.getInt(leafRows + (long) leaf * LEAF_ROW_BYTES);
  }

  StoredLayer.Nearest nearest(Envelope from, GeometrySelection selection) {
    Walk walk = new Walk(new Envelope(from), new Filter(selection));
    if (!from.isNull()) {
      walk.enqueue(sizes.length - 1, 0, Double.POSITIVE_INFINITY);
    }
    return walk;
  }

  /** A selection, as a test of entries. */
  private final class Filter {
    private final GeometrySelection selection;
    private final long bits;

    Filter(GeometrySelection selection) {
      this.selection = selection;
      long wanted = selection.kind() == GeometrySelection.Kind.DEFAULT ? DEFAULT_BIT : 0;
      for (int path : selection.pathIds().stream().toArray()) {
        wanted |= signature(label(path, false));
      }
      bits = wanted;
    }

    /** Whether a leaf is selected, or a higher entry may cover one that is. */
    boolean passes(int level, int entry) {
      if (selection.kind() == GeometrySelection.Kind.ALL) {
        return true;
      }
      if (level > 0) {
        return (file.getLong(signatureStarts[level] + (long) entry * Long.BYTES) & bits) != 0;
      }
      int label = file.getInt(leafRows + (long) entry * LEAF_ROW_BYTES + Integer.BYTES);
      return selection.includes(label >>> 1, (label & 1) != 0);
    }
  }

  /** Hjaltason and Samet's incremental search: always open the nearest entry not yet opened. */
  private final class Walk implements StoredLayer.Nearest {
    private final Envelope from;
    private final Filter filter;
    private final EntryHeap queue = new EntryHeap();
    private double distance;
    private int read;

    Walk(Envelope from, Filter filter) {
      this.filter = filter;
      this.from = from;
    }

    @Override
    public int next(double reach) {
      while (!queue.isEmpty() && Math.sqrt(queue.leastKey()) <= reach) {
        double square = queue.leastKey();
        long nearest = queue.remove();
        int level = (int) (nearest >>> Integer.SIZE);
        if (level == 0) {
          distance = Math.sqrt(square);
          return ordinal((int) nearest);
        }
        enqueue(level - 1, (int) nearest << FANOUT_BITS, reach);
      }
      return -1;
    }

    void enqueue(int level, int first, double reach) {
      double most = reach * reach * (1 + 1e-9);
      int end = Math.min(first + FANOUT, sizes[level]);
      read += end - first;
      long node = starts[level] + (long) first * BOX_BYTES;
      ByteBuffer boxes = file.buffer(node);
      for (int entry = first, at = MappedFile.offset(node); entry < end; entry++, at += BOX_BYTES) {
        if (!filter.passes(level, entry)) {
          continue;
        }
        double dx =
            gap(boxes.getDouble(at), boxes.getDouble(at + 16), from.getMinX(), from.getMaxX());
        double dy =
            gap(boxes.getDouble(at + 8), boxes.getDouble(at + 24), from.getMinY(), from.getMaxY());
        double square = dx * dx + dy * dy;
        if (square <= most) {
          queue.add(square, (long) level << Integer.SIZE | entry);
        }
      }
    }

    private static double gap(double min, double max, double otherMin, double otherMax) {
      return min > otherMax ? min - otherMax : otherMin > max ? otherMin - max : 0;
    }

    @Override
    public double boxDistance() {
      return distance;
    }

    @Override
    public int entriesRead() {
      return read;
    }
  }
}
