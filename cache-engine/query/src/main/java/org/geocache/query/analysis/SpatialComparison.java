package org.geocache.query.analysis;

import org.geocache.geometry.Relation;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.semantic.predicate.Comparison;
import org.jspecify.annotations.Nullable;

/**
 * A test of two geometries, as written: a predicate, or a comparison of their distance.
 *
 * @param relation null for a distance
 * @param bound what the distance is compared with; null for a predicate
 * @param unit the length that the bound counts in, as 1000 in {@code distance div 1000 < 5}
 * @param geodesic whether the distance is on the ellipsoid
 * @param exact false if the test only implies this, as a {@code geo:relate} implies an intersection
 */
public record SpatialComparison(
    Expr a,
    Expr b,
    @Nullable Relation relation,
    Comparison comparison,
    @Nullable Expr bound,
    double unit,
    boolean geodesic,
    boolean exact) {

  public static @Nullable SpatialComparison of(Expr test, Scope scope) {
    if (test instanceof Call call) {
      Relation relation = relationOf(call);
      boolean meeting =
          call.geoName().equals("relate") && needsMeeting(Literal.text(call.argument(2)));
      return relation == null && !meeting
          ? null
          : new SpatialComparison(
              call.argument(0),
              call.argument(1),
              meeting ? Relation.INTERSECTS : relation,
              Comparison.EQ,
              null,
              1,
              false,
              !meeting);
    }
    if (!(test instanceof Binary binary)) {
      return null;
    }
    Comparison comparison = binary.comparison();
    for (int side = 0; side < 2 && comparison != null; side++) {
      Expr measure = scope.resolve(binary.side(side));
      double unit = 1;
      if (measure instanceof Binary scaled && factor(scaled) > 0) {
        unit = scaled.operator().equals("div") ? factor(scaled) : 1 / factor(scaled);
        measure = scope.resolve(scaled.left());
      }
      Expr bound = binary.side(1 - side);
      // A value comparison takes a field for text, and then fails.
      boolean typed = binary.isGeneralComparison() || scope.type(bound).is(Type.Kind.NUMBER);
      Call distance = distance(measure, scope);
      if (distance != null) {
        boolean geodesic = !distance.geoName().equals("distance");
        return new SpatialComparison(
            distance.argument(0),
            distance.argument(1),
            null,
            side == 0 ? comparison : comparison.converse(),
            bound,
            unit,
            geodesic,
            typed && unit == 1 && !geodesic && distance.equals(measure));
      }
    }
    return null;
  }

  /** The call of a distance function that an expression is, if it is one. */
  public static @Nullable Call distance(Expr written, Scope scope) {
    Expr expr = scope.resolve(written);
    if (expr instanceof TypeCheck check && check.type().type().is(Type.Kind.NUMBER)) {
      return distance(check.value(), scope);
    }
    return expr instanceof Call call
            && (call.geoName().equals("distance") || call.geoName().equals("geodesic-distance"))
        ? call
        : null;
  }

  private static double factor(Binary scaled) {
    return (scaled.operator().equals("div") || scaled.operator().equals("*"))
            && scaled.right() instanceof Literal literal
            && literal.value() instanceof Number number
            && Double.isFinite(number.doubleValue())
        ? number.doubleValue()
        : 0;
  }

  static @Nullable Relation relationOf(Call call) {
    for (Relation relation : Relation.values()) {
      if (relation.functionName().equals(call.geoName())) {
        return relation;
      }
    }
    return null;
  }

  /** Whether a DE-9IM pattern asks that an interior or boundary meets the other's. */
  private static boolean needsMeeting(@Nullable String pattern) {
    return pattern != null
        && pattern.matches("[TFtf012*]{9}")
        && !(pattern.substring(0, 2) + pattern.substring(3, 5)).matches("[Ff*]*");
  }

  /** The same test with its geometries the other way round. */
  public SpatialComparison swapped() {
    Relation converse = relation == null ? null : relation.converse();
    return new SpatialComparison(b, a, converse, comparison, bound, unit, geodesic, exact);
  }

  /** Whether it can hold only of geometries that meet or are within the bound. */
  public boolean needsNearness() {
    return relation != null
        ? relation != Relation.DISJOINT
        : comparison == Comparison.LT || comparison == Comparison.LE || comparison == Comparison.EQ;
  }
}
