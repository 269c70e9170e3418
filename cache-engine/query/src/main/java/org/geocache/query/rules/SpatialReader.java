package org.geocache.query.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.MemberOf;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.FieldFacts;
import org.geocache.query.analysis.GeodesicWindow;
import org.geocache.query.analysis.Place;
import org.geocache.query.analysis.Scope;
import org.geocache.query.analysis.SpatialComparison;
import org.geocache.query.plan.IndexCondition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Term;
import org.jspecify.annotations.Nullable;

/**
 * Reads a test of two geometries, of which one or both belong to some scans, as a {@link Conjunct}.
 */
final class SpatialReader {
  /** Functions whose result lies in the box of their argument. */
  private static final Set<String> INSIDE_THE_BOX = Set.of("centroid", "envelope", "convex-hull");

  /** JTS simplifies a buffer's input by up to a hundredth of the distance. */
  private static final double BUFFER_ALLOWANCE = 1.02;

  /**
   * The geometry that an operand is, or is computed from.
   *
   * @param itself whether the operand is that very geometry, or else missing
   * @param exact whether it is also never missing where that geometry is present
   * @param margins how far the operand may reach out of the geometry's box
   */
  record Located(
      IndexCondition.Geometry geometry,
      boolean itself,
      boolean exact,
      List<IndexCondition.Reach> margins) {}

  private final List<Variable> scans;
  private final Scope scope;

  SpatialReader(List<Variable> scans, Scope scope) {
    this.scans = scans;
    this.scope = scope;
  }

  @Nullable Conjunct read(SpatialComparison written, LoopBody body) {
    Located first = locate(written.a(), body);
    Located second = locate(written.b(), body);
    SpatialComparison test = first != null ? written : written.swapped();
    Located own = first != null ? first : second;
    Located other = first != null ? second : null;
    Expr operand = own == null || other != null ? null : body.before(test.b());
    Expr limit = test.bound();
    Expr bound = limit == null ? null : body.before(limit);
    if (own == null
        || (other == null && operand == null)
        || (other != null && !Conditions.sameCrs(own.geometry().crs(), other.geometry().crs()))
        || (limit != null && bound == null)) {
      return null;
    }
    IndexCondition.Geometry partner = other == null ? null : other.geometry();
    int read =
        (1 << own.geometry().field().variable())
            | (partner == null ? 0 : 1 << partner.field().variable());
    boolean selective = test.needsNearness() && (partner == null || Integer.bitCount(read) == 2);
    if (own.itself() && (other == null || other.itself()) && test.unit() == 1 && !test.geodesic()) {
      return new Conjunct(
          new IndexCondition.Spatial(
              own.geometry(), partner, operand, test.relation(), test.comparison(), bound),
          read,
          test.exact() && own.exact() && (other == null || other.exact()),
          selective);
    } else if (!selective || (test.geodesic() && !isSearchableInDegrees(own, operand))) {
      return null;
    }
    List<IndexCondition.Reach> reaches = new ArrayList<>(own.margins());
    reaches.addAll(other == null ? List.of() : other.margins());
    if (bound != null) {
      // A bound in other units is rounded, so it is widened.
      reaches.add(new IndexCondition.Reach(bound, test.unit() * (1 + 1e-9)));
    }
    return new Conjunct(
        new IndexCondition.Nearby(
            own.geometry(), partner, operand, List.copyOf(reaches), test.geodesic()),
        read,
        false,
        true);
  }

  /** How far edges bulge is known only for a whole layer, which is too coarse for a join. */
  private boolean isSearchableInDegrees(Located own, @Nullable Expr operand) {
    return operand != null
        && own.margins().isEmpty()
        && GeodesicWindow.isLonLat(own.geometry().crs())
        && (own.geometry().points() || scope.depthOf(operand) == 0);
  }

  @Nullable Located locate(Expr written, LoopBody body) {
    Expr operand = scope.resolve(written);
    if (operand instanceof TypeCheck check && check.type().type().is(Type.Kind.NODE)) {
      Located inner = locate(check.value(), body);
      return inner == null
          ? null
          : new Located(inner.geometry(), inner.itself(), false, inner.margins());
    } else if (operand instanceof Call call && !call.geoName().isEmpty()) {
      return derived(call, body);
    }
    Place place = Place.of(operand instanceof MemberOf member ? member.feature() : operand, scope);
    int scan = place == null ? -1 : scans.indexOf(place.feature());
    FieldFacts facts = place == null || scan < 0 ? null : place.facts();
    FieldFacts.Geometry geometry = facts == null ? null : facts.geometry();
    if (place == null || facts == null || geometry == null) {
      return null;
    }
    return new Located(
        new IndexCondition.Geometry(
            new Term.Field(scan, geometry.path()),
            geometry.crs(),
            geometry.present(),
            geometry.points()),
        place.exact() || facts.single(),
        place.exact(),
        List.of());
  }

  private @Nullable Located derived(Call call, LoopBody body) {
    boolean buffer = call.geoName().equals("buffer");
    Located inner =
        buffer || INSIDE_THE_BOX.contains(call.geoName()) ? locate(call.argument(0), body) : null;
    Expr margin = buffer ? body.before(call.argument(1)) : null;
    if (inner == null || (buffer && margin == null)) {
      return null;
    }
    List<IndexCondition.Reach> margins = new ArrayList<>(inner.margins());
    if (margin != null) {
      margins.add(new IndexCondition.Reach(margin, BUFFER_ALLOWANCE));
    }
    return new Located(inner.geometry(), false, false, List.copyOf(margins));
  }
}
