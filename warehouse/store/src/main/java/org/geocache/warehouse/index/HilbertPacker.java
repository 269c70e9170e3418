package org.geocache.warehouse.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.geocache.warehouse.file.FileOutput;
import org.geocache.warehouse.file.MappedFile;
import org.geocache.warehouse.file.PairSorter;
import org.geocache.warehouse.file.ScratchFolder;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;

/** Collects the geometries' boxes, and writes them as a {@link HilbertTree}. */
final class HilbertPacker {
  private static final String BOXES = "boxes";
  private static final String LEAVES = "leaves";
  private static final int ROW_BYTES = HilbertTree.BOX_BYTES + 2 * Integer.BYTES;
  private static final int CELLS = 1 << HilbertCode.MAX_LEVEL;
  private static final int MAX_SAMPLE = 4096;

  private final ScratchFolder scratch;
  private final FileOutput boxes;
  private int leaves;

  HilbertPacker(ScratchFolder scratch) throws IOException {
    this.scratch = scratch;
    boxes = scratch.create(BOXES);
  }

  void add(Envelope box, int ordinal, int path, boolean isDefault) throws IOException {
    boxes.writeDouble(box.getMinX());
    boxes.writeDouble(box.getMinY());
    boxes.writeDouble(box.getMaxX());
    boxes.writeDouble(box.getMaxY());
    boxes.writeInt(ordinal);
    boxes.writeInt(HilbertTree.label(path, isDefault));
    leaves++;
  }

  /** Writes the tree, and returns the number of its leaves. */
  int write(FileOutput out) throws IOException {
    if (leaves == 0) {
      return 0;
    }
    boxes.flush();
    MappedFile rows = scratch.map(BOXES);
    Axis x = axis(rows, 0);
    Axis y = axis(rows, Double.BYTES);
    PairSorter curve = new PairSorter(scratch, "curve");
    for (long row = 0; row < rows.size(); row += ROW_BYTES) {
      int code =
          HilbertCode.encode(
              HilbertCode.MAX_LEVEL,
              x.cell(centre(rows, row)),
              y.cell(centre(rows, row + Double.BYTES)));
      curve.add(Integer.toUnsignedLong(code), row);
    }
    FileOutput leafRows = scratch.create(LEAVES);
    Level lowest = new Level(leaves);
    double[] box = new double[4];
    curve.drain(
        (code, row) -> {
          for (int i = 0; i < box.length; i++) {
            box[i] = rows.getDouble(row + (long) i * Double.BYTES);
          }
          int label = rows.getInt(row + HilbertTree.BOX_BYTES + Integer.BYTES);
          lowest.write(box, 0, HilbertTree.signature(label), out);
          leafRows.writeInt(rows.getInt(row + HilbertTree.BOX_BYTES));
          leafRows.writeInt(label);
        });
    List<long[]> signatures = new ArrayList<>();
    for (Level below = lowest; below.size > HilbertTree.FANOUT; ) {
      Level level = new Level(HilbertTree.above(below.size));
      for (int i = 0; i < level.size; i++) {
        level.write(below.parents, 4 * i, below.parentSignatures[i], out);
      }
      signatures.add(below.parentSignatures);
      below = level;
    }
    leafRows.flush();
    out.append(scratch.path(LEAVES));
    for (long[] level : signatures) {
      for (long signature : level) {
        out.writeLong(signature);
      }
    }
    return leaves;
  }

  private static double centre(MappedFile rows, long min) {
    return rows.getDouble(min) / 2 + rows.getDouble(min + 2 * Double.BYTES) / 2;
  }

  // The grid spans the bulk of the centres and a margin. Were it to span them all, one stray
  // coordinate could put every other feature into a single cell.
  private Axis axis(MappedFile rows, int ordinate) {
    double[] sample = new double[Math.min(leaves, MAX_SAMPLE)];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = centre(rows, (long) i * leaves / sample.length * ROW_BYTES + ordinate);
    }
    Arrays.sort(sample);
    double low = sample[sample.length / 200];
    double span = sample[sample.length - 1 - sample.length / 200] - low;
    return new Axis(low - span / 2, span * 2);
  }

  private record Axis(double start, double length) {
    int cell(double ordinate) {
      return Math.max(0, Math.min(CELLS - 1, (int) ((ordinate - start) / length * CELLS)));
    }
  }

  /** Writes the boxes of one level, and gathers the boxes and signatures of the level above. */
  private static final class Level {
    final int size;
    final double[] parents;
    final long[] parentSignatures;
    private int written;

    Level(int size) {
      this.size = size;
      parents = new double[4 * HilbertTree.above(size)];
      parentSignatures = new long[HilbertTree.above(size)];
    }

    void write(double[] boxes, int at, long signature, FileOutput out) throws IOException {
      parentSignatures[written / HilbertTree.FANOUT] |= signature;
      int parent = 4 * (written / HilbertTree.FANOUT);
      boolean first = written++ % HilbertTree.FANOUT == 0;
      for (int i = 0; i < 4; i++) {
        double ordinate = boxes[at + i];
        double known = first ? ordinate : parents[parent + i];
        parents[parent + i] = i < 2 ? Math.min(known, ordinate) : Math.max(known, ordinate);
        out.writeDouble(ordinate);
      }
    }
  }
}
