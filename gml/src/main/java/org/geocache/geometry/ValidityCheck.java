package org.geocache.geometry;

import static org.geocache.geometry.Proximity.same;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.geocache.Cancellation;
import org.locationtech.jts.algorithm.PolygonNodeTopology;
import org.locationtech.jts.geom.Coordinate;

/**
 * Decides a shape's validity as JTS does, on its own tree of facets.
 *
 * <p>One walk finds rings that cross, overlap or touch themselves, and loops of touching rings that
 * cut an interior in two. One ray from each ring then shows whether the rings nest properly.
 */
final class ValidityCheck extends FacetContacts {
  private final Shape shape;
  private final Cancellation cancellation;

  /** For each ring, the shell of its polygon. */
  private final int[] shells;

  /** A forest over the rings, in which those of a polygon that are joined by touches are a tree. */
  private final int[] parents;

  /** For each point where rings of one polygon touch, the first ring that was seen there. */
  private final Map<Touch, Integer> firstRings = new HashMap<>();

  private final Set<Touch> joined = new HashSet<>();
  private boolean ringsTouch;

  /** Of the last ray: whether it started on another ring, and what it found around it. */
  private boolean onOtherRing;

  private boolean inOwnShell;
  private boolean inOwnHole;
  private int otherPolygons;

  private record Touch(int ring, Coordinate point) {}

  private ValidityCheck(Shape shape, Cancellation cancellation) {
    super(shape.facets(), shape.facets(), cancellation);
    this.shape = shape;
    this.cancellation = cancellation;
    shells = Structure.shells(shape.structure, a.partStarts.length);
    parents = new int[shells.length];
    for (int ring = 0; ring < parents.length; ring++) {
      parents[ring] = ring;
    }
  }

  static Validity of(Shape shape, Cancellation cancellation) {
    int start = 0;
    for (int part = 0; part < shape.structure.length; part += 2) {
      if (Structure.hasVertices(shape.structure, part)) {
        int last = start + 2 * (shape.structure[part + 1] - 1);
        if (shape.structure[part] != Structure.POINT
            && Segments.isOnePoint(shape.xy, start, last)) {
          return Validity.INVALID;
        }
        start = last + 2;
      }
    }
    if (!shape.hasArea()) {
      return Validity.RINGS_APART;
    }
    return shape.isAreal() && shape.magnitude() < Segments.MAX_MAGNITUDE
        ? new ValidityCheck(shape, cancellation).ofPolygons()
        : byJts(shape, cancellation);
  }

  private static Validity byJts(Shape shape, Cancellation cancellation) {
    return shape.geometry(cancellation).isValid() ? Validity.RINGS_TOUCH : Validity.INVALID;
  }

  private Validity ofPolygons() {
    if (walkSelf(a)) {
      return Validity.INVALID;
    }
    for (int ring = 0; shells.length > 1 && ring < shells.length; ring++) {
      if (!castRay(ring)) {
        return byJts(shape, cancellation);
      }
      if (shells[ring] == ring ? otherPolygons != 0 : !inOwnShell || inOwnHole) {
        return Validity.INVALID;
      }
    }
    return ringsTouch ? Validity.RINGS_TOUCH : Validity.RINGS_APART;
  }

  /** Finds the rings around a ring, unless each of its vertices lies on another. */
  private boolean castRay(int ring) {
    Facets.RingVisitor visitor =
        (other, winding) -> {
          if (other == ring) {
            return;
          }
          if (winding == Facets.ON_RING) {
            onOtherRing = true;
          } else if (shells[other] != shells[ring]) {
            otherPolygons += shells[other] == other ? 1 : -1;
          } else if (shells[other] == other) {
            inOwnShell = true;
          } else {
            inOwnHole = true;
          }
        };
    for (int i = a.partStarts[ring]; i < a.partEnd(ring); i += 2) {
      cancellation.check();
      onOtherRing = false;
      inOwnShell = false;
      inOwnHole = false;
      otherPolygons = 0;
      a.ringsAround(a.xy[i], a.xy[i + 1], visitor);
      if (!onOtherRing) {
        return true;
      }
    }
    return false;
  }

  /** Stops at a contact that makes the shape invalid. */
  @Override
  boolean visit(double[] p, int i, int iEnd, double[] q, int j, int jEnd) {
    int contact = Segments.contact(p, i, q, j);
    if (contact == 0) {
      return false;
    }
    if (contact == Segments.CROSSING || Segments.isOverlap(contact, p, i, q, j)) {
      return true;
    }
    if (Segments.follows(a, i, j)) {
      return false;
    }
    int ring = a.partOf(i);
    int other = a.partOf(j);
    if (ring == other) {
      return !Segments.isOnePoint(p, a.partStarts[ring], i)
          || !Segments.isOnePoint(p, jEnd, a.partEnd(ring));
    }
    ringsTouch = true;
    if ((contact & (Segments.P_END | Segments.Q_END)) != 0) {
      // The segment that starts at this point will be seen too.
      return false;
    }
    int at = (contact & Segments.P_START) != 0 ? i : j;
    Coordinate point = vertex(at);
    return PolygonNodeTopology.isCrossing(
            point, before(ring, i, at), vertex(iEnd), before(other, j, at), vertex(jEnd))
        || (shells[ring] == shells[other] && (closesLoop(ring, point) || closesLoop(other, point)));
  }

  /** Where a ring comes from to the vertex {@code at}, which lies on its segment i. */
  private Coordinate before(int ring, int i, int at) {
    int previous = i;
    while (same(a.xy, previous, a.xy, at)) {
      previous = (previous == a.partStarts[ring] ? a.partEnd(ring) : previous) - 2;
    }
    return vertex(previous);
  }

  /** Adding zero makes a negative zero hash as zero does. */
  private Coordinate vertex(int i) {
    return new Coordinate(a.xy[i] + 0.0, a.xy[i + 1] + 0.0);
  }

  /** Joins a ring to those of its polygon at a point, and tells whether it was joined elsewhere. */
  private boolean closesLoop(int ring, Coordinate point) {
    if (!joined.add(new Touch(ring, point))) {
      return false;
    }
    Integer first = firstRings.putIfAbsent(new Touch(shells[ring], point), ring);
    if (first == null) {
      return false;
    }
    int root = root(first);
    int own = root(ring);
    parents[own] = root;
    return own == root;
  }

  private int root(int ring) {
    int root = ring;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
