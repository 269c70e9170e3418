package org.geocache.geometry;

import static org.locationtech.jts.algorithm.CGAlgorithmsDD.orientationIndex;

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
  private static final int RUN = 8;

  final double[] xy;
  final int firstLeaf;

  /** For each node: minX, minY, maxX, maxY. */
  final double[] boxes;

  /** For each run: its first and last offset in {@link #xy}, and its polygon or -1. */
  private final int[] runs;

  /** The offset of each part's first vertex. */
  final int[] partStarts;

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
      for (int side = 0; side < 2; side++) {
        boxes[4 * node + side] = Math.min(boxes[8 * node + side], boxes[8 * node + 4 + side]);
        boxes[4 * node + 2 + side] =
            Math.max(boxes[8 * node + 2 + side], boxes[8 * node + 6 + side]);
      }
    }
  }

  /** The heap that the facets of such a shape take. */
  static long retainedBytes(int[] structure) {
    int runCount = countRuns(structure);
    return 88 + 64L * leaves(runCount) + 12L * runCount + 4L * countParts(structure);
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

  /**
   * Where a point lies against the polygons: {@link Location#BOUNDARY} on any ring, else inside if
   * a ray to the east crosses the rings of some polygon an odd number of times.
   */
  int locate(double x, double y) {
    boolean inside = false;
    boolean odd = false;
    int polygon = -1;
    int node = 1;
    while (node != 0) {
      boolean reached =
          boxes[4 * node + 1] <= y && y <= boxes[4 * node + 3] && x <= boxes[4 * node + 2];
      if (reached && node < firstLeaf) {
        node *= 2;
        continue;
      }
      int owner = reached ? runs[3 * (node - firstLeaf) + 2] : -1;
      if (owner >= 0) {
        if (owner != polygon) {
          inside |= odd;
          odd = false;
          polygon = owner;
        }
        int crossings = crossings(node, x, y);
        if (crossings < 0) {
          return Location.BOUNDARY;
        }
        odd ^= (crossings & 1) == 1;
      }
      // On to the next sibling of the nearest ancestor that has one.
      node >>= Integer.numberOfTrailingZeros(~node);
      node += node == 0 ? 0 : 1;
    }
    return inside || odd ? Location.INTERIOR : Location.EXTERIOR;
  }

  /** How often the ray crosses a run, or -1 if the point is on it. */
  private int crossings(int leaf, double x, double y) {
    int count = 0;
    for (int i = first(leaf), last = last(leaf); i < last; i += 2) {
      double x1 = xy[i];
      double y1 = xy[i + 1];
      double x2 = xy[i + 2];
      double y2 = xy[i + 3];
      if ((y1 < y && y2 < y) || (y1 > y && y2 > y) || (x1 < x && x2 < x)) {
        continue;
      }
      boolean straddles = (y1 > y) != (y2 > y);
      if (x1 > x && x2 > x) {
        count += straddles ? 1 : 0;
        continue;
      }
      int side = orientationIndex(x1, y1, x2, y2, x, y);
      if (side == 0) {
        return -1;
      }
      count += straddles && (side > 0) == (y2 > y1) ? 1 : 0;
    }
    return count;
  }
}
