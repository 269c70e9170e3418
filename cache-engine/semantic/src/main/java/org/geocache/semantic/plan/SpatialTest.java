package org.geocache.semantic.plan;

import java.util.List;
import net.sf.saxon.expr.ArithmeticExpression;
import net.sf.saxon.expr.ComparisonExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.GeneralComparison;
import net.sf.saxon.expr.ValueComparison;
import net.sf.saxon.expr.parser.Token;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;
import org.geocache.geometry.Relation;
import org.geocache.semantic.plan.Scope.Focus;
import org.geocache.semantic.plan.Scope.Placed;
import org.geocache.semantic.predicate.Comparison;
import org.geocache.semantic.saxon.Trees;
import org.jspecify.annotations.Nullable;

/**
 * A test of two geometries, as written: a predicate, or a comparison of their distance.
 *
 * @param relation null for a distance
 * @param bound what the distance is compared with; null for a predicate
 * @param exact false for a {@code geo:relate}, of which only the intersection is understood
 * @param unit the length that the bound counts in, as 1000 in {@code distance div 1000 < 5}
 * @param geodesic whether the distance is on the ellipsoid
 */
record SpatialTest(
    Placed a,
    Placed b,
    @Nullable Relation relation,
    Comparison comparison,
    @Nullable Placed bound,
    boolean exact,
    double unit,
    boolean geodesic) {
  static @Nullable SpatialTest of(Expression test, Focus focus, Scope scope) {
    List<Expression> operands = Trees.children(test);
    Relation relation = Dependencies.relation(test);
    boolean meeting =
        Trees.geoFunction(test).equals("relate")
            && needsMeeting(scope.constants.of(operands.get(2)));
    if (relation != null || meeting) {
      return new SpatialTest(
          new Placed(operands.get(0), focus),
          new Placed(operands.get(1), focus),
          meeting ? Relation.INTERSECTS : relation,
          Comparison.EQ,
          null,
          !meeting,
          1,
          false);
    }
    Comparison comparison = comparison(test);
    for (int side = 0; side < 2 && comparison != null; side++) {
      Placed distance = scope.resolve(operands.get(side), focus);
      double unit = 1;
      if (distance.expression() instanceof ArithmeticExpression scaled
          && (scaled.getOperator() == Token.DIV || scaled.getOperator() == Token.MULT)
          && scope.constants.of(scaled.getRhsExpression()) instanceof NumericValue factor
          && factor.getDoubleValue() > 0) {
        unit =
            scaled.getOperator() == Token.DIV
                ? factor.getDoubleValue()
                : 1 / factor.getDoubleValue();
        distance = scope.resolve(scaled.getLhsExpression(), distance.focus());
      }
      boolean geodesic = Trees.geoFunction(distance.expression()).equals("geodesic-distance");
      if (geodesic || Trees.geoFunction(distance.expression()).equals("distance")) {
        List<Expression> pair = Trees.children(distance.expression());
        return new SpatialTest(
            new Placed(pair.get(0), distance.focus()),
            new Placed(pair.get(1), distance.focus()),
            null,
            side == 0 ? comparison : comparison.converse(),
            new Placed(operands.get(1 - side), focus),
            true,
            unit,
            geodesic);
      }
    }
    return null;
  }

  /** Whether a DE-9IM pattern asks that an interior or boundary meets the other's. */
  private static boolean needsMeeting(@Nullable Object pattern) {
    if (!(pattern instanceof StringValue text) || text.getStringValue().length() != 9) {
      return false;
    }
    return List.of(0, 1, 3, 4).stream()
        .anyMatch(cell -> "Tt012".indexOf(text.getStringValue().charAt(cell)) >= 0);
  }

  static @Nullable Comparison comparison(Expression test) {
    if (!(test instanceof GeneralComparison || test instanceof ValueComparison)) {
      return null;
    }
    return switch (((ComparisonExpression) test).getSingletonOperator()) {
      case Token.FEQ -> Comparison.EQ;
      case Token.FNE -> Comparison.NE;
      case Token.FLT -> Comparison.LT;
      case Token.FLE -> Comparison.LE;
      case Token.FGT -> Comparison.GT;
      case Token.FGE -> Comparison.GE;
      default -> null;
    };
  }

  /** Whether its bound is a planar distance in the layer's units, or it has none. */
  boolean isPlain() {
    return unit == 1 && !geodesic;
  }

  /** Whether it can hold only of geometries that meet or are within the bound. */
  boolean needsNearness() {
    return relation != null
        ? relation != Relation.DISJOINT
        : comparison == Comparison.LT || comparison == Comparison.LE || comparison == Comparison.EQ;
  }
}
