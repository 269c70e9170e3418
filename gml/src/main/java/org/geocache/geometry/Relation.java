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
    TopologyPredicate predicate =
        switch (this) {
          case INTERSECTS -> RelatePredicate.intersects();
          case DISJOINT -> RelatePredicate.disjoint();
          case TOUCHES -> RelatePredicate.touches();
          case CROSSES -> RelatePredicate.crosses();
          case WITHIN -> RelatePredicate.within();
          case CONTAINS -> RelatePredicate.contains();
          case OVERLAPS -> RelatePredicate.overlaps();
          case EQUALS -> RelatePredicate.equalsTopo();
          case COVERS -> RelatePredicate.covers();
          case COVERED_BY -> RelatePredicate.coveredBy();
        };
    return RelateNG.relate(a.geometry(), b.geometry(), predicate);
  }
}
