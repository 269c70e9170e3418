package org.geocache.warehouse.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * Sorts any number of pairs of longs in bounded memory, by the first and then the second. Runs are
 * merge-sorted, spilled to one scratch file, and merged in a single pass.
 */
public final class PairSorter {
  public static final int MAX_RUN_PAIRS = 1 << 19;

  private static final int PAIR_BYTES = 2 * Long.BYTES;

  private final ScratchFolder scratch;
  private final String name;
  private final FileOutput runs;
  private long[] pairs = new long[256];
  private long[] spare = new long[0];
  private int used;

  /** Receives the pairs in order. */
  public interface Sink {
    void accept(long first, long second) throws IOException;
  }

  public PairSorter(ScratchFolder scratch, String name) throws IOException {
    this.scratch = scratch;
    this.name = name;
    runs = scratch.create(name);
  }

  public void add(long first, long second) throws IOException {
    if (used == 2 * MAX_RUN_PAIRS) {
      spill();
    } else if (used == pairs.length) {
      pairs = Arrays.copyOf(pairs, used * 2);
    }
    pairs[used++] = first;
    pairs[used++] = second;
  }

  /** Gives out all pairs. The sorter cannot be used again. */
  public void drain(Sink sink) throws IOException {
    spill();
    pairs = new long[0];
    spare = pairs;
    runs.flush();
    MappedFile file = scratch.map(name);
    long runBytes = (long) MAX_RUN_PAIRS * PAIR_BYTES;
    PriorityQueue<Run> heads = new PriorityQueue<>();
    for (long start = 0; start < file.size(); start += runBytes) {
      Run run = new Run(file, start, Math.min(start + runBytes, file.size()));
      run.advance();
      heads.add(run);
    }
    for (Run run; (run = heads.poll()) != null; ) {
      Run rival = heads.peek();
      boolean more;
      do {
        sink.accept(run.first, run.second);
        more = run.advance();
      } while (more && (rival == null || run.compareTo(rival) <= 0));
      if (more) {
        heads.add(run);
      }
    }
  }

  private void spill() throws IOException {
    if (spare.length < pairs.length) {
      spare = new long[pairs.length];
    }
    for (int width = 2; width < used; width *= 2) {
      for (int start = 0; start < used; start += 2 * width) {
        merge(
            pairs, spare, start, Math.min(start + width, used), Math.min(start + 2 * width, used));
      }
      long[] merged = spare;
      spare = pairs;
      pairs = merged;
    }
    for (int i = 0; i < used; i++) {
      runs.writeLong(pairs[i]);
    }
    used = 0;
  }

  private static void merge(long[] from, long[] to, int start, int middle, int end) {
    int left = start;
    int right = middle;
    int at = start;
    while (left < middle && right < end) {
      boolean leftFirst =
          from[left] != from[right] ? from[left] < from[right] : from[left + 1] <= from[right + 1];
      int next = leftFirst ? left : right;
      to[at++] = from[next];
      to[at++] = from[next + 1];
      left += leftFirst ? 2 : 0;
      right += leftFirst ? 0 : 2;
    }
    System.arraycopy(from, left, to, at, middle - left);
    System.arraycopy(from, right, to, at + middle - left, end - right);
  }

  private static final class Run implements Comparable<Run> {
    private final MappedFile file;
    private final long end;
    private long position;
    private long first;
    private long second;

    Run(MappedFile file, long start, long end) {
      this.file = file;
      this.end = end;
      position = start;
    }

    boolean advance() {
      if (position == end) {
        return false;
      }
      first = file.getLong(position);
      second = file.getLong(position + Long.BYTES);
      position += PAIR_BYTES;
      return true;
    }

    @Override
    public int compareTo(Run other) {
      return first != other.first
          ? Long.compare(first, other.first)
          : Long.compare(second, other.second);
    }
  }
}
