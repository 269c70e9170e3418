package org.geocache.geometry;

import static org.geocache.geometry.Proximity.same;

import org.geocache.Cancellation;

/**
 * Checks that rounded crossings made no new contact.
 *
 * <p>A rounded node bends its segments a little, and a bent piece may then meet a neighbour where
 * there is no node. JTS looks for that among all segments. Only bent pieces can be at fault, so
 * here each of them is searched for in the operands' trees.
 */
final class RoundingCheck {
  private final Noding noding;
  private final Cuts[] operands;

  /** The bent piece, and a piece near it: x and y of the start, then of the end. */
  private final double[] bent = new double[4];

  private final double[] near = new double[4];

  private RoundingCheck(Noding noding, Cuts[] operands) {
    this.noding = noding;
    this.operands = operands;
  }

  /** Whether the pieces between the sorted cuts meet only at their ends. */
  static boolean passes(Noding noding, Cuts[] operands, Cancellation cancellation) {
    RoundingCheck check = new RoundingCheck(noding, operands);
    for (Cuts cuts : operands) {
      for (int cut = 0; cut < cuts.count; cut++) {
        cancellation.check();
        if (noding.crossings.get(cuts.cutNodes[cut]) && !check.passesAt(cuts, cut)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Checks the pieces on both sides of a crossing. */
  private boolean passesAt(Cuts cuts, int cut) {
    int segment = cuts.segments[cut];
    int node = cuts.cutNodes[cut];
    if (same(cuts.facets.xy, segment, noding.nodes.xy, 2 * node)) {
      return false;
    }
    boolean checked =
        cut > 0
            && cuts.segments[cut - 1] == segment
            && noding.crossings.get(cuts.cutNodes[cut - 1]);
    return (checked || isClear(cuts, segment, cut, node)) && isClear(cuts, segment, cut + 1, node);
  }

  private boolean isClear(Cuts cuts, int segment, int beforeCut, int node) {
    readPiece(cuts, segment, beforeCut, bent);
    double west = bent[0] < bent[2] ? bent[0] : bent[2];
    double east = bent[0] < bent[2] ? bent[2] : bent[0];
    double south = bent[1] < bent[3] ? bent[1] : bent[3];
    double north = bent[1] < bent[3] ? bent[3] : bent[1];
    for (Cuts other : operands) {
      if (other.facets.search(west, south, east, north, (i, iEnd) -> meets(other, i, node))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the bent piece meets a segment's pieces wrongly, or its crossing is a vertex. */
  private boolean meets(Cuts cuts, int segment, int node) {
    double[] xy = cuts.facets.xy;
    if (same(xy, segment, noding.nodes.xy, 2 * node)
        || same(xy, segment + 2, noding.nodes.xy, 2 * node)) {
      return true;
    }
    // Only the pieces that span the bent one along the segment's main axis can meet it.
    int axis = cuts.mainAxis(segment);
    double sense = xy[segment + axis] <= xy[segment + 2 + axis] ? 1 : -1;
    boolean sameSense = sense * bent[axis] <= sense * bent[2 + axis];
    double from = sense * bent[sameSense ? axis : 2 + axis];
    double to = sense * bent[sameSense ? 2 + axis : axis];
    int cut = cuts.firstFrom(segment);
    int end = cut < cuts.count && cuts.segments[cut] == segment ? cuts.firstFrom(segment + 2) : cut;
    for (int high = end; cut < high; ) {
      int middle = (cut + high) >>> 1;
      if (sense * noding.nodes.xy[2 * cuts.cutNodes[middle] + axis] < from) {
        cut = middle + 1;
      } else {
        high = middle;
      }
    }
    do {
      readPiece(cuts, segment, cut, near);
      if (meetBetweenEnds()) {
        return true;
      }
    } while (++cut <= end && sense * near[2 + axis] <= to);
    return false;
  }

  private boolean meetBetweenEnds() {
    int contact = Segments.contact(bent, 0, near, 0);
    return contact == Segments.CROSSING
        || ((contact & Segments.P_START) != 0 && !isEnd(bent, 0, near))
        || ((contact & Segments.P_END) != 0 && !isEnd(bent, 2, near))
        || ((contact & Segments.Q_START) != 0 && !isEnd(near, 0, bent))
        || ((contact & Segments.Q_END) != 0 && !isEnd(near, 2, bent));
  }

  private static boolean isEnd(double[] vertices, int i, double[] piece) {
    return same(vertices, i, piece, 0) || same(vertices, i, piece, 2);
  }

  /** Reads the piece of a segment that ends at a cut, or its last piece if the cut is not on it. */
  private void readPiece(Cuts cuts, int segment, int cut, double[] piece) {
    boolean fromCut = cut > 0 && cuts.segments[cut - 1] == segment;
    boolean toCut = cut < cuts.count && cuts.segments[cut] == segment;
    double[] starts = fromCut ? noding.nodes.xy : cuts.facets.xy;
    double[] ends = toCut ? noding.nodes.xy : cuts.facets.xy;
    int start = fromCut ? 2 * cuts.cutNodes[cut - 1] : segment;
    int end = toCut ? 2 * cuts.cutNodes[cut] : segment + 2;
    piece[0] = starts[start];
    piece[1] = starts[start + 1];
    piece[2] = ends[end];
    piece[3] = ends[end + 1];
  }
}
