package org.geocache.geometry;

import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/**
 * The named spatial predicates. Every engine asks here, so they agree on every pair.
 *
 * <p>Each is false if either shape is empty. All but {@link #DISJOINT} first require that the
 * shapes intersect, and a predicate and its converse run the same computation. So the cache's
 * inference rules hold by construction, for invalid geometries too.
 */
public enum Relation {
  INTERSECTS("intersects"),
  DISJOINT("disjoint"),
  TOUCHES("touches"),
  CROSSES("crosses"),
  WITHIN("within"),
  CONTAINS("contains"),
  OVERLAPS("overlaps"),
  EQUALS("equals"),
  COVERS("covers"),
  COVERED_BY("covered-by");

  private final String functionName;

  Relation(String functionName) {
    this.functionName = functionName;
  }

  /** The local name of its {@code geo:} function. */
  public String functionName() {
    return functionName;
  }

  /** The relation that holds of (b, a) whenever this one holds of (a, b). */
  public Relation converse() {
    return switch (this) {
      case WITHIN -> CONTAINS;
      case CONTAINS -> WITHIN;
      case COVERS -> COVERED_BY;
      case COVERED_BY -> COVERS;
      default -> this;
    };
  }

  public boolean holds(Shape a, Shape b) {
    if (a.isEmpty() || b.isEmpty()) {
      return false;
    }
    return switch (this) {
      case INTERSECTS -> Proximity.intersects(a, b);
      case DISJOINT -> !Proximity.intersects(a, b);
      case WITHIN -> Containment.of(a, b) == Containment.WITHIN;
      case COVERED_BY -> Containment.of(a, b) != Containment.NONE;
      case CONTAINS, COVERS -> converse().holds(b, a);
      case EQUALS -> a.boxCovers(b) && WITHIN.holds(a, b) && WITHIN.holds(b, a);
      case TOUCHES, CROSSES, OVERLAPS -> Proximity.intersects(a, b) && holdsOfMeeting(a, b);
    };
  }

  private boolean holdsOfMeeting(Shape a, Shape b) {
    if (a.hasSameVertices(b) || liesClearInside(a, b) || liesClearInside(b, a)) {
      return false;
    }
    LineContact.Interiors shared = LineContact.of(a, b);
    if (shared == LineContact.Interiors.APART) {
      return this == TOUCHES;
    }
    if (shared == LineContact.Interiors.POINTS) {
      return this == CROSSES;
    }
    if (shared == LineContact.Interiors.LINE && this != OVERLAPS) {
      return false;
    }
    TopologyPredicate predicate =
        switch (this) {
          case TOUCHES -> RelatePredicate.touches();
          case CROSSES -> RelatePredicate.crosses();
          default -> RelatePredicate.overlaps();
        };
    // On invalid geometries RelateNG may depend on the order of its operands.
    return a.precedes(b)
        ? RelateNG.relate(a.geometry(), b.geometry(), predicate)
        : RelateNG.relate(b.geometry(), a.geometry(), predicate);
  }

  private static boolean liesClearInside(Shape inner, Shape outer) {
    return outer.isAreal()
        && outer.boxCovers(inner)
        && !Proximity.facetsMeet(inner, outer)
        && Containment.liesClearInside(inner, outer);
  }
}
