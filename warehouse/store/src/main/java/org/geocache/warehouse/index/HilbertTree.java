package org.geocache.warehouse.index;

import java.nio.ByteBuffer;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.file.MappedFile;
import org.locationtech.jts.geom.Envelope;

/**
 * A packed Hilbert R-tree (Kamel and Faloutsos), read where it is mapped.
 *
 * <p>Level 0 has each feature's box, in Hilbert order. Entry i of a higher level covers entries 16i
 * to 16i + 15 of the level below, so there are no pointers and the leaves under any entry are one
 * range. The levels follow each other from the lowest; then come the leaves' ordinals.
 */
final class HilbertTree {
  static final int FANOUT_BITS = 4;
  static final int FANOUT = 1 << FANOUT_BITS;

  /** Least x, least y, greatest x, greatest y. */
  static final int BOX_BYTES = 4 * Double.BYTES;

  private final MappedFile file;
  private final int[] sizes;
  private final long[] starts;
  private final long ordinals;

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
    ordinals = position;
  }

  /** The size of the level above one of this size. */
  static int above(int size) {
    return (size + FANOUT - 1) >>> FANOUT_BITS;
  }

  int search(Envelope window, IntConsumer visitor) {
    return window.isNull() ? 0 : search(sizes.length - 1, 0, window, visitor);
  }

  private int search(int level, int first, Envelope window, IntConsumer visitor) {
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
      if (minX <= east && maxX >= west && minY <= north && maxY >= south) {
        if (level == 0) {
          visitor.accept(ordinal(entry));
        } else if (minX >= west && maxX <= east && minY >= south && maxY <= north) {
          read += visitAll(level, entry, visitor);
        } else {
          read += search(level - 1, entry << FANOUT_BITS, window, visitor);
        }
      }
    }
    return read;
  }

  private int visitAll(int level, int entry, IntConsumer visitor) {
    int first = entry << (level * FANOUT_BITS);
    int end = (int) Math.min((entry + 1L) << (level * FANOUT_BITS), sizes[0]);
    for (int leaf = first; leaf < end; leaf++) {
      visitor.accept(ordinal(leaf));
    }
    return end - first;
  }

  private int ordinal(int leaf) {
    return file.getInt(ordinals + (long) leaf * Integer.BYTES);
  }

  StoredLayer.Nearest nearest(Envelope from) {
    Walk walk = new Walk(new Envelope(from));
    if (!from.isNull()) {
      walk.enqueue(sizes.length - 1, 0);
    }
    return walk;
  }

  private record Candidate(double distance, int level, int entry) implements Comparable<Candidate> {
    @Override
    public int compareTo(Candidate other) {
      int byDistance = Double.compare(distance, other.distance);
      return byDistance != 0 ? byDistance : Integer.compare(level, other.level);
    }
  }

  /** Hjaltason and Samet's incremental search: always open the nearest entry not yet opened. */
  private final class Walk implements StoredLayer.Nearest {
    private final Envelope from;
    private final PriorityQueue<Candidate> queue = new PriorityQueue<>(4 * FANOUT);
    private double distance;
    private int read;

    Walk(Envelope from) {
      this.from = from;
    }

    @Override
    public int next() {
      for (Candidate nearest; (nearest = queue.poll()) != null; ) {
        if (nearest.level() == 0) {
          distance = nearest.distance();
          return ordinal(nearest.entry());
        }
        enqueue(nearest.level() - 1, nearest.entry() << FANOUT_BITS);
      }
      return -1;
    }

    void enqueue(int level, int first) {
      int end = Math.min(first + FANOUT, sizes[level]);
      read += end - first;
      long node = starts[level] + (long) first * BOX_BYTES;
      ByteBuffer boxes = file.buffer(node);
      for (int entry = first, at = MappedFile.offset(node); entry < end; entry++, at += BOX_BYTES) {
        double dx =
            gap(boxes.getDouble(at), boxes.getDouble(at + 16), from.getMinX(), from.getMaxX());
        double dy =
            gap(boxes.getDouble(at + 8), boxes.getDouble(at + 24), from.getMinY(), from.getMaxY());
        queue.add(new Candidate(Math.sqrt(dx * dx + dy * dy), level, entry));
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
