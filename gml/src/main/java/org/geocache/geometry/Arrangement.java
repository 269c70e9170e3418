package org.geocache.geometry;

import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Location;

/**
 * The graph of two valid shapes, each of lines or of polygons, and which of them covers each face.
 *
 * <p>The contacts come from the shapes' prepared trees, and an edge is only a range of vertices. So
 * the cost follows the contacts and the number of parts, and not the size of a large operand.
 */
final class Arrangement {
  final EdgeGraph graph;
  private final Shape[] shapes;
  private final Cuts[] cuts;
  private final Noding noding;
  private final Cancellation cancellation;
  private final @Nullable Windings[] windings = new Windings[2];
  private final boolean[] omitsParts = new boolean[2];

  /** Both shapes must be such as {@link #accepts}. */
  Arrangement(Shape a, Shape b, Cancellation cancellation) {
    this.cancellation = cancellation;
    shapes = new Shape[] {a, b};
    noding = new Noding(cancellation);
    cuts = new Cuts[] {new Cuts(a.facets(), noding.nodes), new Cuts(b.facets(), noding.nodes)};
    graph = new EdgeGraph(noding.nodes, cuts);
  }

  static boolean accepts(Shape shape, Cancellation cancellation) {
    return (shape.isAreal() || shape.isLineal())
        && !shape.isEmpty()
        && shape.magnitude() < Segments.MAX_MAGNITUDE
        && shape.isValid(cancellation);
  }

  /** The first step. If it may not round, it stops at a crossing, with false. */
  boolean cutEachOther(boolean mayRound) {
    return noding.cutEachOther(cuts[0], cuts[1], mayRound);
  }

  /**
   * Whether the crossing that stopped the first step leads from the inside of each area to its
   * outside. It need not where another ring touches, and JTS may round it away near a vertex.
   */
  boolean crossesPlainly() {
    return noding.clearance > Proximity.slack(shapes[0], shapes[1])
        && shapes[0].validity(cancellation) == Validity.RINGS_APART
        && shapes[1].validity(cancellation) == Validity.RINGS_APART;
  }

  /**
   * The second step, which builds the graph.
   *
   * @param wholeA whether the parts of a that lie clear outside b are needed, and likewise for b
   * @return false if rounding was needed and not allowed, or broke the topology
   */
  boolean complete(boolean wholeA, boolean wholeB, boolean mayRound) {
    if (!cutItself(0, wholeA, mayRound) || !cutItself(1, wholeB, mayRound)) {
      return false;
    }
    if (!noding.crossings.isEmpty() && !RoundingCheck.passes(noding, cuts, cancellation)) {
      return false;
    }
    addPaths(0, wholeA);
    addPaths(1, wholeB);
    return graph.link(cancellation) && label(0) && label(1);
  }

  /** Whether an operand's area lies on the left of a half-edge. */
  boolean coversLeft(int operand, int half) {
    Windings numbers = windings[operand];
    return numbers != null && numbers.left(half) > 0;
  }

  /** Whether a half-edge lies on or in an operand. */
  boolean covers(int operand, int half) {
    return graph.belongsTo(half, operand) || coversLeft(operand, half);
  }

  /** Whether some part of an operand is not in the graph, because it is clear outside the other. */
  boolean omitsParts(int operand) {
    return omitsParts[operand];
  }

  private boolean cutItself(int operand, boolean whole, boolean mayRound) {
    Shape shape = shapes[operand];
    boolean done =
        (shape.isAreal() && shape.validity(cancellation) == Validity.RINGS_APART)
            || noding.cutItself(
                cuts[operand], cuts[whole ? operand : 1 - operand].facets, mayRound);
    cuts[operand].sort(cancellation);
    return done;
  }

  private void addPaths(int operand, boolean whole) {
    Shape shape = shapes[operand];
    Shape other = shapes[1 - operand];
    Cuts own = cuts[operand];
    int[] structure = shape.structure;
    for (int code = 0, part = 0, cut = 0, first = 0; code < structure.length; code += 2) {
      if (!Structure.hasVertices(structure, code)) {
        continue;
      }
      int last = first + 2 * (structure[code + 1] - 1);
      int firstCut = cut;
      while (cut < own.count && own.segments[cut] <= last) {
        cut++;
      }
      if (whole
          || cut > firstCut
          || other.boxCovers(shape.xy[first], shape.xy[first + 1])
          || other.boxCovers(shape.xy[last], shape.xy[last + 1])) {
        int step = 0;
        if (structure[code] == Structure.RING) {
          boolean isShell = structure[code - 2] == Structure.POLYGON;
          step = isShell == own.facets.isClockwise(part) ? 1 : -1;
        }
        graph.addPath(operand, part, step);
      } else {
        omitsParts[operand] = true;
      }
      first = last + 2;
      part++;
    }
  }

  private boolean label(int operand) {
    Shape shape = shapes[operand];
    if (!shape.isAreal()) {
      return true;
    }
    Windings numbers = new Windings(graph, operand, cancellation);
    windings[operand] = numbers;
    for (int half = 0; half < graph.size; half += 2) {
      if (graph.belongsTo(half, operand)) {
        int step = graph.step(half, operand);
        int left = step > 0 ? 0 : 1;
        boolean fits =
            numbers.isKnown(graph.origin(half))
                ? numbers.left(half) == left
                : numbers.spread(half, left);
        if (!fits || Math.abs(step) != 1) {
          return false;
        }
      }
    }
    // What is left does not meet the operand's rings, and starts at a vertex that is not rounded.
    for (int half = 0; half < graph.size; half += 2) {
      int node = graph.origin(half);
      if (graph.exists(half) && !numbers.isKnown(node)) {
        int location = shape.locate(graph.nodes.xy[2 * node], graph.nodes.xy[2 * node + 1]);
        if (location == Location.BOUNDARY
            || !numbers.spread(half, location == Location.INTERIOR ? 1 : 0)) {
          return false;
        }
      }
    }
    return true;
  }
}
