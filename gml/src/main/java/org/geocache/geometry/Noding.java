package org.geocache.geometry;

import static org.geocache.geometry.Proximity.same;
import static org.geocache.geometry.Proximity.toSegment;

import java.util.BitSet;
import org.geocache.Cancellation;

/** Finds the points at which lines and rings meet. They are the nodes that JTS would find. */
final class Noding {
  final Nodes nodes = new Nodes();

  /** The nodes at which segments cross. Only these are rounded. */
  final BitSet crossings = new BitSet();

  /** Of the crossing that stopped a search: how near an end of one segment is to the other. */
  double clearance;

  private final Crossing crossing = new Crossing();
  private final Cancellation cancellation;

  Noding(Cancellation cancellation) {
    this.cancellation = cancellation;
  }

  /** Cuts two shapes where they meet. If it may not round, it stops at a crossing, with false. */
  boolean cutEachOther(Cuts first, Cuts second, boolean mayRound) {
    return !new Cutter(first, second, mayRound).walk();
  }

  /** Likewise cuts a shape where it meets itself, at least within the box of {@code window}. */
  boolean cutItself(Cuts cuts, Facets window, boolean mayRound) {
    return !new Cutter(cuts, cuts, mayRound).walkSelf(window);
  }

  private final class Cutter extends FacetContacts {
    private final Cuts first;
    private final Cuts second;
    private final boolean mayRound;

    Cutter(Cuts first, Cuts second, boolean mayRound) {
      super(first.facets, second.facets, cancellation);
      this.first = first;
      this.second = second;
      this.mayRound = mayRound;
    }

    @Override
    boolean visit(double[] p, int i, int iEnd, double[] q, int j, int jEnd) {
      int contact = Segments.contact(p, i, q, j);
      if (contact == Segments.CROSSING) {
        if (!mayRound) {
          clearance =
              Math.min(
                  Math.min(toSegment(p, i, q, j, jEnd), toSegment(p, iEnd, q, j, jEnd)),
                  Math.min(toSegment(q, j, p, i, iEnd), toSegment(q, jEnd, p, i, iEnd)));
          return true;
        }
        cross(p, i, q, j);
      } else if (contact != 0
          && (first != second
              || !Segments.follows(a, i, j)
              || Segments.isOverlap(contact, p, i, q, j))) {
        touch(first, i, second, j, contact & Segments.P_START, contact & Segments.P_END);
        touch(second, j, first, i, contact & Segments.Q_START, contact & Segments.Q_END);
      }
      return false;
    }

    private void cross(double[] p, int i, double[] q, int j) {
      crossing.find(p, i, q, j);
      int node = nodes.at(crossing.x, crossing.y);
      crossings.set(node);
      first.addRounded(i, node);
      second.addRounded(j, node);
    }

    /** Cuts at those ends of own's segment i that lie on the other's segment j. */
    private void touch(Cuts own, int i, Cuts other, int j, int startBit, int endBit) {
      double[] p = own.facets.xy;
      if (startBit != 0) {
        own.add(i, nodes.at(p[i], p[i + 1]));
        cutBetweenEnds(other, j, p, i);
      }
      if (endBit != 0) {
        cutBetweenEnds(other, j, p, i + 2);
      }
    }

    private void cutBetweenEnds(Cuts cuts, int segment, double[] p, int i) {
      if (!same(p, i, cuts.facets.xy, segment) && !same(p, i, cuts.facets.xy, segment + 2)) {
        cuts.add(segment, nodes.at(p[i], p[i + 1]));
      }
    }
  }
}
