package org.geocache.geometry;

import static org.locationtech.jts.algorithm.CGAlgorithmsDD.orientationIndex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Location;

/**
 * A shape's segments under a binary tree of boxes. A lone point is a segment of no length.
 *
 * <p>Consecutive segments lie near each other, so the tree needs no sorting: a leaf is a run of up
 * to {@link #RUN} of them, and it is built in one pass. That makes it cheap enough to prepare every
 * geometry that a predicate meets. Node 1 is the root, node n has the children 2n and 2n + 1, and
 * the leaves start at {@link #firstLeaf}. Padding leaves have boxes that meet nothing.
 */
final class Facets {
  /** In place of a winding number: the point lies on the ring. */
  static final int ON_RING = Integer.MIN_VALUE;

  private static final int RUN = 8;
  private static final int MIN_RAYS_FOR_GRID = 32;

  final double[] xy;
  final int firstLeaf;

  /** For each node: minX, minY, maxX, maxY. */
  final double[] boxes;

  /** For each run: its first and last offset in {@link #xy}, and its polygon or -1. */
  private final int[] runs;

  /** The offset of each part's first vertex. */
  final int[] partStarts;

  // These only save work, so threads may race on them and lose each other's writes.
  private byte @Nullable [] turns;
  private @Nullable PointGrid grid;
  private int rays;

  Facets(double[] xy, int[] structure) {
    this.xy = xy;
    int runCount = countRuns(structure);
    firstLeaf = leaves(runCount);
    runs = new int[runCount * 3];
    boxes = new double[firstLeaf * 8];
    partStarts = new int[countParts(structure)];
    cutRuns(structure);
    for (int leaf = 0; leaf < firstLeaf; leaf++) {
      boundLeaf(firstLeaf + leaf, leaf < runCount);
    }
    for (int node = firstLeaf - 1; node >= 1; node--) {
      for (int side = 0; side < 4; side++) {
        double left = boxes[8 * node + side];
        double right = boxes[8 * node + 4 + side];
        boxes[4 * node + side] = (left < right) == (side < 2) ? left : right;
      }
    }
  }

  /** The heap that the facets of such a shape take, with all that they may come to remember. */
  static long retainedBytes(Shape shape) {
    int runCount = countRuns(shape.structure);
    int parts = countParts(shape.structure);
    long tree = 104 + 64L * leaves(runCount) + 12L * runCount + 4L * parts;
    if (!shape.hasArea()) {
      return tree;
    }
    return tree + 24 + parts + (runCount > 1 ? PointGrid.retainedBytes(shape.vertices()) : 0);
  }

  private static int leaves(int runCount) {
    return runCount <= 1 ? 1 : Integer.highestOneBit(runCount - 1) * 2;
  }

  private static int countRuns(int[] structure) {
    int count = 0;
    for (int i = 0; i < structure.length; i += 2) {
      if (Structure.hasVertices(structure, i)) {
        count += Math.max(1, (structure[i + 1] + RUN - 2) / RUN);
      }
    }
    return count;
  }

  private static int countParts(int[] structure) {
    int count = 0;
    for (int i = 0; i < structure.length; i += 2) {
      count += Structure.hasVertices(structure, i) ? 1 : 0;
    }
    return count;
  }

  private void cutRuns(int[] structure) {
    int polygon = -1;
    int start = 0;
    int run = 0;
    int part = 0;
    for (int i = 0; i < structure.length; i += 2) {
      if (structure[i] == Structure.POLYGON) {
        polygon++;
      } else if (Structure.hasVertices(structure, i)) {
        partStarts[part++] = start;
        int last = start + 2 * (structure[i + 1] - 1);
        do {
          runs[run++] = start;
          start = Math.min(last, start + 2 * RUN);
          runs[run++] = start;
          runs[run++] = structure[i] == Structure.RING ? polygon : -1;
        } while (start < last);
        start = last + 2;
      }
    }
  }

  private void boundLeaf(int node, boolean real) {
    double minX = Double.POSITIVE_INFINITY;
    double minY = Double.POSITIVE_INFINITY;
    double maxX = Double.NEGATIVE_INFINITY;
    double maxY = Double.NEGATIVE_INFINITY;
    if (real) {
      for (int i = first(node), last = last(node); i <= last; i += 2) {
        double x = xy[i];
        double y = xy[i + 1];
        minX = x < minX ? x : minX;
        maxX = x > maxX ? x : maxX;
        minY = y < minY ? y : minY;
        maxY = y > maxY ? y : maxY;
      }
    }
    boxes[4 * node] = minX;
    boxes[4 * node + 1] = minY;
    boxes[4 * node + 2] = maxX;
    boxes[4 * node + 3] = maxY;
  }

  /** The offset of a leaf's first vertex. */
  int first(int leaf) {
    return runs[3 * (leaf - firstLeaf)];
  }

  /** The offset of a leaf's last vertex. */
  int last(int leaf) {
    return runs[3 * (leaf - firstLeaf) + 1];
  }

  /** Half the perimeter of a node's box. */
  double span(int node) {
    return boxes[4 * node + 2] - boxes[4 * node] + boxes[4 * node + 3] - boxes[4 * node + 1];
  }

  /** The offset of a part's last vertex. */
  int partEnd(int part) {
    return (part + 1 < partStarts.length ? partStarts[part + 1] : xy.length) - 2;
  }

  /** The part that has the vertex at an offset. */
  int partOf(int offset) {
    int found = Arrays.binarySearch(partStarts, offset);
    return found >= 0 ? found : -found - 2;
  }

  /** Whether a part, which must be a simple ring, runs clockwise. */
  boolean isClockwise(int part) {
    byte[] known = turns;
    if (known == null) {
      known = new byte[partStarts.length];
      turns = known;
    }
    byte turn = known[part];
    if (turn == 0) {
      turn = (byte) Segments.turnOfRing(xy, partStarts[part], partEnd(part));
      known[part] = turn;
    }
    return turn < 0;
  }

  /** Sees a segment by the offset of its start; true stops the search. */
  interface SegmentVisitor {
    boolean visit(int i, int iEnd);
  }

  /** Visits the segments whose boxes meet a box, and tells whether a visit stopped the search. */
  boolean search(double west, double south, double east, double north, SegmentVisitor visitor) {
    for (int node = 1; node != 0; node = after(node)) {
      while (boxes[4 * node] <= east
          && boxes[4 * node + 1] <= north
          && boxes[4 * node + 2] >= west
          && boxes[4 * node + 3] >= south) {
        if (node < firstLeaf) {
          node *= 2;
          continue;
        }
        int last = last(node);
        int i = first(node);
        do {
          int iEnd = i < last ? i + 2 : i;
          if ((xy[i] >= west || xy[iEnd] >= west)
              && (xy[i] <= east || xy[iEnd] <= east)
              && (xy[i + 1] >= south || xy[iEnd + 1] >= south)
              && (xy[i + 1] <= north || xy[iEnd + 1] <= north)
              && visitor.visit(i, iEnd)) {
            return true;
          }
          i += 2;
        } while (i < last);
        break;
      }
    }
    return false;
  }

  /** The next sibling of a node, or of its nearest ancestor that has one; 0 at the end. */
  private static int after(int node) {
    int ancestor = node >> Integer.numberOfTrailingZeros(~node);
    return ancestor == 0 ? 0 : ancestor + 1;
  }

  /**
   * Where a point lies against the polygons: {@link Location#BOUNDARY} on any ring, else inside if
   * a ray to the east crosses the rings of some polygon an odd number of times.
   */
  int locate(double x, double y) {
    PointGrid built = grid;
    if (built != null) {
      return built.locate(x, y);
    }
    // A grid costs about as much as one ray for each leaf.
    if (firstLeaf > 1 && ++rays > MIN_RAYS_FOR_GRID + firstLeaf) {
      grid = new PointGrid(this);
    }
    return locateByRay(x, y);
  }

  /** What {@link #locate} gives, without the grid. */
  int locateByRay(double x, double y) {
    boolean inside = false;
    boolean odd = false;
    int polygon = -1;
    for (int leaf = onRay(1, x, y); leaf != 0; leaf = onRay(after(leaf), x, y)) {
      int owner = runs[3 * (leaf - firstLeaf) + 2];
      if (owner >= 0) {
        if (owner != polygon) {
          inside |= odd;
          odd = false;
          polygon = owner;
        }
        int crossings = crossings(leaf, x, y);
        if (crossings == ON_RING) {
          return Location.BOUNDARY;
        }
        odd ^= (crossings & 1) == 1;
      }
    }
    return inside || odd ? Location.INTERIOR : Location.EXTERIOR;
  }

  /** Sees how often a part winds anticlockwise round a point, or {@link #ON_RING}. */
  interface RingVisitor {
    void visit(int part, int winding);
  }

  /** Visits, in order, the parts that wind round a point or pass through it. All must be closed. */
  void ringsAround(double x, double y, RingVisitor visitor) {
    int leaf = onRay(1, x, y);
    while (leaf != 0) {
      int part = partOf(first(leaf));
      int winding = 0;
      for (int end = partEnd(part); leaf != 0 && first(leaf) <= end; ) {
        int crossings = crossings(leaf, x, y);
        winding = crossings == ON_RING || winding == ON_RING ? ON_RING : winding + crossings;
        leaf = onRay(after(leaf), x, y);
      }
      if (winding != 0) {
        visitor.visit(part, winding);
      }
    }
  }

  /** The first leaf, from a node on, whose box a ray to the east meets; 0 if there is none. */
  private int onRay(int from, double x, double y) {
    int node = from;
    while (node != 0) {
      if (boxes[4 * node + 1] > y || y > boxes[4 * node + 3] || x > boxes[4 * node + 2]) {
        node = after(node);
      } else if (node < firstLeaf) {
        node *= 2;
      } else {
        break;
      }
    }
    return node;
  }

  /** How much more often a run crosses the ray northwards than southwards, or {@link #ON_RING}. */
  private int crossings(int leaf, double x, double y) {
    int count = 0;
    for (int i = first(leaf), last = last(leaf); i < last; i += 2) {
      double y1 = xy[i + 1];
      double y2 = xy[i + 3];
      if ((y1 < y && y2 < y) || (y1 > y && y2 > y) || (xy[i] < x && xy[i + 2] < x)) {
        continue;
      }
      int sense = y2 > y1 ? 1 : -1;
      int side =
          xy[i] > x && xy[i + 2] > x ? sense : orientationIndex(xy[i], y1, xy[i + 2], y2, x, y);
      if (side == 0) {
        return ON_RING;
      }
      count += side == sense && (y1 > y) != (y2 > y) ? sense : 0;
    }
    return count;
  }
}
