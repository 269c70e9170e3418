package org.geocache.geometry;

import static org.geocache.geometry.Proximity.same;
import static org.locationtech.jts.algorithm.CGAlgorithmsDD.orientationIndex;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.geocache.Cancellation;

/**
 * The planar graph of the cut paths of one or two operands.
 *
 * <p>An edge is a range of its operand's own array between two nodes, so a long one costs no more
 * than a short one. The edge e has the half-edges 2e, which runs as its path does, and 2e + 1.
 */
final class EdgeGraph {
  final Nodes nodes;
  private final Cuts[] operands;

  /** The number of half-edges. */
  int size;

  /** For each half-edge: the node that it leaves. */
  private int[] origins = {};

  /** For each half-edge: the offset of the first vertex after its origin; -1 if it has none. */
  private int[] seconds = {};

  /** For each edge: a bit for each operand that runs along it; 0 once it is merged into another. */
  private int[] owners = {};

  /** For each edge and operand: how much greater its winding number is on the right. */
  private int[] steps = {};

  /** For each half-edge: the next one anticlockwise about its origin. */
  private int[] nexts = {};

  /** For each node: its first half-edge anticlockwise from the east, or -1. */
  private int[] firsts = {};

  EdgeGraph(Nodes nodes, Cuts... operands) {
    this.nodes = nodes;
    this.operands = operands;
  }

  /**
   * Adds the edges of a path. All paths of the first operand come before those of the second.
   *
   * @param step 1 if the operand's interior is on the right, -1 if on the left, and 0 for a line
   */
  void addPath(int operand, int part, int step) {
    Cuts cuts = operands[operand];
    double[] xy = cuts.facets.xy;
    int from = cuts.facets.partStarts[part];
    int last = cuts.facets.partEnd(part);
    int node = nodes.at(xy[from], xy[from + 1]);
    for (int cut = cuts.firstFrom(from); cut < cuts.count && cuts.segments[cut] <= last; cut++) {
      addEdge(operand, step, node, from + 2, cuts.segments[cut], cuts.cutNodes[cut]);
      from = cuts.segments[cut];
      node = cuts.cutNodes[cut];
    }
    addEdge(operand, step, node, from + 2, last, nodes.at(xy[last], xy[last + 1]));
  }

  private void addEdge(int operand, int step, int start, int firstVertex, int lastVertex, int end) {
    double[] xy = operands[operand].facets.xy;
    int first = firstVertex;
    int last = lastVertex;
    while (first <= last && same(xy, last, nodes.xy, 2 * end)) {
      last -= 2;
    }
    while (first <= last && same(xy, first, nodes.xy, 2 * start)) {
      first += 2;
    }
    if (first > last && start == end) {
      return;
    }
    if (size == origins.length) {
      // Each cut starts an edge, so the arrays seldom grow twice.
      int edges = size + 2;
      for (Cuts cuts : operands) {
        edges += cuts.count;
      }
      origins = Arrays.copyOf(origins, 2 * edges);
      seconds = Arrays.copyOf(seconds, 2 * edges);
      steps = Arrays.copyOf(steps, 2 * edges);
      owners = Arrays.copyOf(owners, edges);
    }
    owners[size / 2] = 1 << operand;
    steps[size + operand] = step;
    origins[size] = start;
    seconds[size++] = first > last ? -1 : first;
    origins[size] = end;
    seconds[size++] = first > last ? -1 : last;
  }

  /**
   * Orders the edges about each node, and merges those that coincide into the earliest.
   *
   * @return false if two edges leave a node together and part where there is none
   */
  boolean link(Cancellation cancellation) {
    int[] ends = new int[nodes.count + 1];
    for (int half = 0; half < size; half++) {
      ends[origins[half] + 1]++;
    }
    for (int node = 0; node < nodes.count; node++) {
      ends[node + 1] += ends[node];
    }
    int[] stars = new int[size];
    double[] towards = new double[2 * size];
    for (int half = 0; half < size; half++) {
      stars[ends[origins[half]]++] = half;
      double[] xy = seconds[half] < 0 ? nodes.xy : verticesOf(half);
      int at = seconds[half] < 0 ? 2 * origins[half ^ 1] : seconds[half];
      towards[2 * half] = xy[at];
      towards[2 * half + 1] = xy[at + 1];
    }
    nexts = new int[size];
    firsts = new int[nodes.count];
    IntBinaryOperator byAngle = (g, h) -> compareAngles(towards, g, h);
    for (int node = 0, from = 0; node < nodes.count; from = ends[node++]) {
      cancellation.check();
      IndexSort.sort(stars, from, ends[node], byAngle);
      firsts[node] = from < ends[node] ? stars[from] : -1;
      if (from < ends[node] && !linkStar(stars, from, ends[node], towards)) {
        return false;
      }
    }
    return true;
  }

  private boolean linkStar(int[] stars, int from, int to, double[] towards) {
    int previous = stars[from];
    for (int i = from + 1; i < to; i++) {
      int half = stars[i];
      if (compareAngles(towards, previous, half) != 0) {
        nexts[previous] = half;
        previous = half;
      } else if (!merge(half, previous)) {
        return false;
      }
    }
    nexts[previous] = stars[from];
    return true;
  }

  private int compareAngles(double[] towards, int g, int h) {
    if (same(towards, 2 * g, towards, 2 * h)) {
      return 0;
    }
    double x = nodes.xy[2 * origins[g]];
    double y = nodes.xy[2 * origins[g] + 1];
    double gx = towards[2 * g];
    double gy = towards[2 * g + 1];
    double hx = towards[2 * h];
    double hy = towards[2 * h + 1];
    boolean northern = gy > y || (gy == y && gx > x);
    if (northern != (hy > y || (hy == y && hx > x))) {
      return northern ? -1 : 1;
    }
    return -orientationIndex(x, y, gx, gy, hx, hy);
  }

  /** Each vertex that paths share is a node, so edges that coincide are single segments. */
  private boolean merge(int half, int into) {
    if (seconds[half] >= 0 || seconds[into] >= 0 || origins[half ^ 1] != origins[into ^ 1]) {
      return false;
    }
    if (owners[half / 2] != 0) {
      int sense = ((half ^ into) & 1) == 0 ? 1 : -1;
      steps[into & ~1] += sense * steps[half & ~1];
      steps[into | 1] += sense * steps[half | 1];
      owners[into / 2] |= owners[half / 2];
      owners[half / 2] = 0;
    }
    return true;
  }

  private double[] verticesOf(int half) {
    return operands[(owners[half / 2] & 1) != 0 ? 0 : 1].facets.xy;
  }

  /** Whether the half-edge is in the graph, and was not merged into another. */
  boolean exists(int half) {
    return owners[half / 2] != 0;
  }

  boolean belongsTo(int half, int operand) {
    return (owners[half / 2] & (1 << operand)) != 0;
  }

  /** How much greater an operand's winding number is on the right of a half-edge. */
  int step(int half, int operand) {
    return (half & 1) == 0 ? steps[half + operand] : -steps[half - 1 + operand];
  }

  int origin(int half) {
    return origins[half];
  }

  /** The next half-edge anticlockwise about the origin. */
  int next(int half) {
    return nexts[half];
  }

  /** A node's first half-edge anticlockwise from the east. */
  int first(int node) {
    return firsts[node];
  }

  /** How many ordinates {@link #writeAfterOrigin} writes, if no vertex repeats. */
  int ordinates(int half) {
    return seconds[half] < 0 ? 2 : Math.abs(seconds[half] - seconds[half ^ 1]) + 4;
  }

  void writeNode(int node, ShapeBuilder out) {
    out.add(nodes.xy[2 * node], nodes.xy[2 * node + 1]);
  }

  /** Writes the vertex that follows a half-edge's origin. */
  void writeSecond(int half, ShapeBuilder out) {
    if (seconds[half] < 0) {
      writeNode(origins[half ^ 1], out);
    } else {
      out.add(verticesOf(half), seconds[half], seconds[half]);
    }
  }

  /** Writes all of a half-edge's vertices but its origin. */
  void writeAfterOrigin(int half, ShapeBuilder out) {
    if (seconds[half] >= 0) {
      out.add(verticesOf(half), seconds[half], seconds[half ^ 1]);
    }
    writeNode(origins[half ^ 1], out);
  }
}
