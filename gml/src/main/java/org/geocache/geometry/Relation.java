package org.geocache.geometry;

import org.geocache.Cancellation;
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

  /** For work that nobody cancels. */
  public boolean holds(Shape a, Shape b) {
    return holds(a, b, new Cancellation());
  }

  public boolean holds(Shape a, Shape b, Cancellation cancellation) {
    if (a.isEmpty() || b.isEmpty()) {
      return false;
    }
    return switch (this) {
      case INTERSECTS -> Proximity.intersects(a, b, cancellation);
      case DISJOINT -> !Proximity.intersects(a, b, cancellation);
      case WITHIN -> Containment.of(a, b, cancellation) == Containment.WITHIN;
      case COVERED_BY -> Containment.of(a, b, cancellation) != Containment.NONE;
      case CONTAINS, COVERS -> converse().holds(b, a, cancellation);
      case EQUALS ->
          a.boxCovers(b) && WITHIN.holds(a, b, cancellation) && WITHIN.holds(b, a, cancellation);
      case TOUCHES, CROSSES, OVERLAPS ->
          Proximity.intersects(a, b, cancellation) && holdsOfMeeting(a, b, cancellation);
    };
  }

  private boolean holdsOfMeeting(Shape a, Shape b, Cancellation cancellation) {
    if (a.hasSameVertices(b)
        || liesClearInside(a, b, cancellation)
        || liesClearInside(b, a, cancellation)) {
      return false;
    }
    AreaContact contact =
        b.isAreal() ? AreaContact.of(a, b, cancellation) : AreaContact.of(b, a, cancellation);
    if (contact != null) {
      boolean twoAreas = a.isAreal() && b.isAreal();
      boolean partly = contact.interiorsMeet() && contact.leavesArea();
      return switch (this) {
        case TOUCHES -> !contact.interiorsMeet();
        case CROSSES -> partly && !twoAreas;
        default -> partly && twoAreas && contact.missesSomeArea();
      };
    }
    LineContact.Interiors shared = LineContact.of(a, b, cancellation);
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
        ? CancellablePredicate.evaluate(a, b, predicate, cancellation)
        : CancellablePredicate.evaluate(b, a, predicate, cancellation);
  }

  private static boolean liesClearInside(Shape inner, Shape outer, Cancellation cancellation) {
    return outer.isAreal()
        && outer.boxCovers(inner)
        && !Proximity.facetsMeet(inner, outer, cancellation)
        && Containment.liesClearInside(inner, outer, cancellation);
  }
}
