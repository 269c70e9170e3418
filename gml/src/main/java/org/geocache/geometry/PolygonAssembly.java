package org.geocache.geometry;

import java.util.Arrays;
import org.geocache.Cancellation;

/**
 * Makes polygons of the half-edges that have the result on their right and not on their left.
 *
 * <p>A walk keeps to one face, which parts polygons that touch. It is cut wherever it returns to a
 * node, which parts a shell from the holes that touch it. Shells then run clockwise.
 */
final class PolygonAssembly {
  private final EdgeGraph graph;
  private final boolean[] bounds;
  private final Cancellation cancellation;
  private final boolean startsAtNode;

  /** Each ring as a line. */
  private final ShapeBuilder traced = new ShapeBuilder();

  private int ringCount;
  private boolean ringsTouch;

  /** Of the last ray: the innermost shell around its start, and whether that is in doubt. */
  private int innermost;

  private boolean inDoubt;

  /**
   * @param bounds which half-edges bound the result
   * @param startsAtNode whether a ring starts at the origin of its first edge, as in a buffer of
   *     JTS, or at the vertex after that, as in an overlay
   */
  PolygonAssembly(
      EdgeGraph graph, boolean[] bounds, boolean startsAtNode, Cancellation cancellation) {
    this.graph = graph;
    this.bounds = bounds;
    this.startsAtNode = startsAtNode;
    this.cancellation = cancellation;
  }

  /** Whether two of the rings that were written share a node. */
  boolean ringsTouch() {
    return ringsTouch;
  }

  /** Writes the polygons, or returns false if some hole has no certain shell. */
  boolean writeTo(ShapeBuilder out) {
    traceRings();
    if (ringCount == 0) {
      return true;
    }
    Shape rings = traced.collection(null);
    int[] starts = new int[ringCount + 1];
    boolean[] isShell = new boolean[ringCount];
    int shellCount = 0;
    int lastShell = -1;
    for (int ring = 0; ring < ringCount; ring++) {
      starts[ring + 1] = starts[ring] + 2 * rings.structure[2 * ring + 3];
      isShell[ring] = Segments.turnOfRing(rings.xy, starts[ring], starts[ring + 1] - 2) < 0;
      if (isShell[ring]) {
        shellCount++;
        lastShell = ring;
      }
    }
    // Each shell heads a list of its holes.
    int[] nextHole = new int[ringCount];
    Arrays.fill(nextHole, -1);
    double[] easts = shellCount > 1 && shellCount < ringCount ? easts(rings.xy, starts) : null;
    for (int hole = ringCount - 1; hole >= 0; hole--) {
      if (!isShell[hole]) {
        int shell = easts == null ? lastShell : shellOf(rings.facets(), hole, isShell, easts);
        if (shell < 0) {
          return false;
        }
        nextHole[hole] = nextHole[shell];
        nextHole[shell] = hole;
      }
    }
    out.reserve(rings.xy.length);
    for (int shell = 0; shell < ringCount; shell++) {
      if (isShell[shell]) {
        out.startPolygon();
        for (int ring = shell; ring >= 0; ring = nextHole[ring]) {
          out.startPath(Structure.RING);
          out.add(rings.xy, starts[ring], starts[ring + 1] - 2);
        }
      }
    }
    return true;
  }

  private void traceRings() {
    boolean[] used = new boolean[graph.size];
    boolean[] visited = new boolean[graph.nodes.count];
    int[] walk = new int[graph.size / 2];
    // For each node on the walk, the number of the walk's edges up to the one that leaves it.
    int[] depths = new int[graph.nodes.count];
    for (int start = 0; start < graph.size; start++) {
      int length = 0;
      for (int half = start; bounds[half] && !used[half]; half = following(half)) {
        cancellation.check();
        used[half] = true;
        int node = graph.origin(half);
        ringsTouch |= visited[node];
        visited[node] = true;
        walk[length++] = half;
        depths[node] = length;
        int loop = depths[graph.origin(half ^ 1)] - 1;
        if (loop >= 0) {
          writeRing(walk, loop, length);
          for (; length > loop; length--) {
            depths[graph.origin(walk[length - 1])] = 0;
          }
        }
      }
    }
  }

  /** The bounding half-edge that turns furthest right from the end of another. */
  private int following(int half) {
    int next = graph.next(half ^ 1);
    while (!bounds[next]) {
      next = graph.next(next);
    }
    return next;
  }

  private void writeRing(int[] walk, int from, int to) {
    ringCount++;
    int ordinates = 2;
    for (int i = from; i < to; i++) {
      ordinates += graph.ordinates(walk[i]);
    }
    traced.reserve(ordinates);
    traced.startPath(Structure.LINE);
    if (startsAtNode) {
      graph.writeNode(graph.origin(walk[from]), traced);
    }
    for (int i = from; i < to; i++) {
      graph.writeAfterOrigin(walk[i], traced);
    }
    if (!startsAtNode) {
      graph.writeSecond(walk[from], traced);
    }
  }

  private double[] easts(double[] xy, int[] starts) {
    double[] easts = new double[ringCount];
    for (int ring = 0; ring < ringCount; ring++) {
      easts[ring] = xy[Segments.easternmost(xy, starts[ring], starts[ring + 1] - 2)];
    }
    return easts;
  }

  /** The innermost shell around a vertex of a hole that lies on no shell; -1 if there is none. */
  private int shellOf(Facets rings, int hole, boolean[] isShell, double[] easts) {
    Facets.RingVisitor visitor =
        (ring, winding) -> {
          if (isShell[ring]) {
            // Of two shells round one point, the outer reaches further east, unless they touch.
            inDoubt |=
                winding == Facets.ON_RING || (innermost >= 0 && easts[ring] == easts[innermost]);
            innermost = innermost < 0 || easts[ring] < easts[innermost] ? ring : innermost;
          }
        };
    for (int i = rings.partStarts[hole]; i < rings.partEnd(hole); i += 2) {
      cancellation.check();
      innermost = -1;
      inDoubt = false;
      rings.ringsAround(rings.xy[i], rings.xy[i + 1], visitor);
      if (!inDoubt) {
        return innermost;
      }
    }
    return -1;
  }
}
