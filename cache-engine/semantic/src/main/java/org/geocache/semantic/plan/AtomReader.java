package org.geocache.semantic.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import net.sf.saxon.expr.Atomizer;
import net.sf.saxon.expr.CastExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.ValueComparison;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.value.NumericValue;
import net.sf.saxon.value.StringValue;
import net.sf.saxon.value.UntypedAtomicValue;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.semantic.plan.Conjunct.Deferred;
import org.geocache.semantic.plan.Scope.Focus;
import org.geocache.semantic.plan.Scope.Place;
import org.geocache.semantic.plan.Scope.Placed;
import org.geocache.semantic.predicate.Comparison;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.predicate.Term.Field;
import org.geocache.semantic.predicate.ValueSet;
import org.geocache.semantic.saxon.Trees;
import org.geocache.warehouse.GeometrySelection;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Reads one spatial test, comparison of a field, or test for a field's presence. */
final class AtomReader {
  /** Functions whose result lies in the box of their argument. */
  private static final Set<String> INSIDE_THE_BOX = Set.of("centroid", "envelope", "convex-hull");

  /** JTS simplifies a buffer's input by up to a hundredth of the distance. */
  private static final double BUFFER_ALLOWANCE = 1.02;

  /** A field of a range, and what is known of it. */
  record Known(Field field, FieldFacts facts) {}

  /**
   * The geometry of a range.
   *
   * @param derived whether the operand is only computed from it, and lies within {@code margin} of
   *     its box
   */
  record Located(
      Field field, @Nullable String crs, boolean points, boolean derived, double margin) {}

  private final Scope scope;
  private final List<Range> ranges;
  private final Hoisting hoisting;
  private final Focus focus;
  private final boolean readsValues;
  private final List<Deferred> operands = new ArrayList<>();

  /**
   * In a function, {@code readsValues} is false: a parameter's type changes how a value compares.
   */
  AtomReader(Scope scope, List<Range> ranges, Hoisting hoisting, Focus focus, boolean readsValues) {
    this.scope = scope;
    this.ranges = ranges;
    this.hoisting = hoisting;
    this.focus = focus;
    this.readsValues = readsValues;
  }

  @Nullable Conjunct read(Expression test) {
    SpatialTest spatial = SpatialTest.of(test, focus, scope);
    if (spatial != null) {
      return spatial(spatial);
    }
    Comparison comparison = SpatialTest.comparison(test);
    if (comparison == null) {
      return exists(test);
    }
    List<Expression> sides = Trees.children(test);
    boolean general = !(test instanceof ValueComparison);
    Conjunct conjunct = compared(sides.get(0), comparison, sides.get(1), general);
    return conjunct != null
        ? conjunct
        : compared(sides.get(1), comparison.converse(), sides.get(0), general);
  }

  @Nullable Conjunct exists(Expression path) {
    Known known = field(new Placed(path, focus), false);
    return known == null || !readsValues
        ? null
        : new Conjunct(
            1 << known.field().variable(),
            List.of(),
            true,
            none -> new Condition.Exists(known.field()));
  }

  @Nullable Known field(Placed operand, boolean asGeometry) {
    Place place = scope.place(operand.expression(), operand.focus());
    int variable = place == null ? -1 : ranges.indexOf(place.range());
    List<Step> path =
        place == null || variable < 0
            ? null
            : place.range().scan.fromFeature(place.steps(), asGeometry);
    return place == null || path == null
        ? null
        : new Known(new Field(variable, path), new FieldFacts(place.range().scan, path));
  }

  @Nullable Located located(Placed operand) {
    Placed placed = scope.resolve(operand.expression(), operand.focus());
    String function = Trees.geoFunction(placed.expression());
    if (INSIDE_THE_BOX.contains(function) || function.equals("buffer")) {
      List<Expression> arguments = Trees.children(placed.expression());
      Double margin =
          arguments.size() == 1 ? Double.valueOf(0) : number(scope.constants.of(arguments.get(1)));
      Located inner = located(new Placed(arguments.get(0), placed.focus()));
      return inner == null || margin == null || !Double.isFinite(margin)
          ? null
          : new Located(
              inner.field(),
              inner.crs(),
              false,
              true,
              inner.margin() + Math.max(0, margin) * BUFFER_ALLOWANCE);
    }
    Known known = field(placed, true);
    FieldFacts.Geometry geometry = known == null ? null : known.facts().geometry();
    return known == null || geometry == null
        ? null
        : new Located(
            new Field(known.field().variable(), geometry.path()),
            geometry.crs(),
            geometry.points(),
            false,
            0);
  }

  /** How to get an operand that reads no range: it is a constant, or the next deferred value. */
  private @Nullable Function<List<Object>, Object> outside(Placed operand, boolean geometry) {
    Object constant = scope.constants.of(operand.expression());
    if (constant != null) {
      return values -> constant;
    }
    Expression copy = hoisting.copy(operand);
    if (copy == null) {
      return null;
    }
    int index = operands.size();
    operands.add(new Deferred(copy, geometry));
    return values -> values.get(index);
  }

  private @Nullable Conjunct spatial(SpatialTest test) {
    Located a = located(test.a());
    Located b = located(test.b());
    Located own = a != null ? a : b;
    if (own == null || (a != null && b != null && !compatible(a.crs(), b.crs()))) {
      return null;
    }
    Function<List<Object>, Object> other =
        a != null && b != null
            ? values -> b.field()
            : outside(a == null ? test.a() : test.b(), true);
    Placed written = test.bound();
    Function<List<Object>, Object> bound =
        written == null ? values -> 0.0 : outside(written, false);
    boolean derived = own.derived() || (b != null && b.derived());
    if (other == null
        || bound == null
        || ((derived || !test.isPlain()) && !test.needsNearness())
        || (derived && test.geodesic())) {
      return null;
    }
    double margin = (a == null ? 0 : a.margin()) + (b == null ? 0 : b.margin());
    return new Conjunct(
        (1 << own.field().variable()) | (b == null ? 0 : 1 << b.field().variable()),
        List.copyOf(operands),
        test.exact() && test.isPlain() && !derived,
        values -> {
          Object value = other.apply(values);
          Double limit = number(bound.apply(values));
          if (isMissing(value) && limit != null) {
            return Conditions.FALSE;
          }
          Term term = value instanceof Field field ? field : constant(value, own.crs());
          if (term == null || limit == null) {
            return null;
          }
          // A bound in other units is rounded, so it is widened and the test itself stays.
          double widened = test.isPlain() ? limit : limit * test.unit() * (1 + 1e-9);
          if (derived || test.geodesic()) {
            Double reach =
                test.geodesic()
                    ? degrees(widened, own, b, value)
                    : Double.valueOf(widened + margin);
            Term near = term instanceof Field f ? whole(f) : term;
            return reach == null
                ? null
                : Conditions.near(whole(own.field()), near, Math.max(0, reach));
          } else if (!test.isPlain()) {
            return Conditions.distance(own.field(), term, Comparison.LE, widened);
          }
          Relation relation = test.relation();
          return relation != null
              ? Conditions.related(a != null ? relation : relation.converse(), own.field(), term)
              : Conditions.distance(own.field(), term, test.comparison(), limit);
        });
  }

  private GeodesicReach.Spread spread(Located operand) {
    return new GeodesicReach.Spread(
        layerOf(operand.field()).info().extent(), operand.points(), operand.crs());
  }

  private @Nullable Double degrees(
      double metres, Located own, @Nullable Located second, Object other) {
    return GeodesicReach.degrees(
        metres,
        spread(own),
        other instanceof Shape constant
            ? new GeodesicReach.Spread(
                constant.envelope(), constant.vertices() == 1, constant.crs())
            : spread(requireNonNull(second)));
  }

  private StoredLayer layerOf(Field field) {
    return scope.session.snapshot().layer(ranges.get(field.variable()).scan.source().layer());
  }

  /**
   * The condition that is the negation of a test for being apart, if no feature lacks its geometry.
   */
  @Nullable Condition together(@Nullable Condition apart) {
    if (!(apart instanceof Condition.Spatial test)
        || Double.isFinite(test.reach())
        || !isAlwaysThere(test.a())
        || !isAlwaysThere(test.b())) {
      return null;
    }
    return test instanceof Condition.Far far
        ? Conditions.distance(test.a(), test.b(), Comparison.LE, far.bound())
        : Conditions.related(Relation.INTERSECTS, test.a(), test.b());
  }

  private boolean isAlwaysThere(Term geometry) {
    if (!(geometry instanceof Field field)) {
      return true;
    }
    StoredLayer layer = layerOf(field);
    int[] indexed = {0};
    if (field.path().isEmpty()
        && new FieldFacts(ranges.get(field.variable()).scan, List.of()).hasOneGeometryAtMost()) {
      layer.search(
          new Envelope(-Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE),
          GeometrySelection.DEFAULT,
          ordinal -> indexed[0]++);
    }
    return indexed[0] == layer.info().features();
  }

  private static Field whole(Field field) {
    return Field.feature(field.variable());
  }

  private static boolean isMissing(Object geometry) {
    return geometry instanceof Shape shape
        ? shape.isEmpty()
        : geometry instanceof GroundedValue<?> value && value.getLength() == 0;
  }

  /** Null if the value is no geometry, or is in another CRS; then the function itself says so. */
  static @Nullable Term constant(@Nullable Object value, @Nullable String crs) {
    return value instanceof Shape shape && !shape.isEmpty() && compatible(shape.crs(), crs)
        ? new Term.Constant(shape.withCrs(null))
        : null;
  }

  static boolean compatible(@Nullable String a, @Nullable String b) {
    return a == null || b == null || a.equals(b);
  }

  static @Nullable Double number(@Nullable Object value) {
    if (value instanceof UntypedAtomicValue untyped) {
      return untyped.getStringValue().strip().matches("[0-9]+(\\.[0-9]*)?")
          ? Double.valueOf(untyped.getStringValue())
          : null;
    }
    return value instanceof NumericValue number
        ? Double.valueOf(number.getDoubleValue())
        : value instanceof Double own ? own : null;
  }

  /** How a comparison reads a field: as it is, or through {@code string} or {@code number}. */
  private enum Reading {
    UNTYPED,
    TEXT,
    NUMBER
  }

  private @Nullable Conjunct compared(
      Expression written, Comparison comparison, Expression operand, boolean general) {
    Placed placed = scope.resolve(written, focus);
    Expression left = placed.expression();
    String function = Trees.function(left);
    boolean cast =
        left instanceof CastExpression to && to.getTargetType() == BuiltInAtomicType.DOUBLE;
    Reading reading =
        function.equals("string")
            ? Reading.TEXT
            : cast || function.equals("number") ? Reading.NUMBER : Reading.UNTYPED;
    boolean wrapped =
        reading != Reading.UNTYPED || left instanceof Atomizer || function.equals("data");
    Known known =
        field(new Placed(wrapped ? Trees.children(left).get(0) : left, placed.focus()), false);
    if (known == null
        || !readsValues
        || ((reading != Reading.UNTYPED || !general) && !known.facts().single())) {
      return null;
    }
    Function<List<Object>, Object> other = outside(new Placed(operand, focus), false);
    if (other == null) {
      return null;
    }
    Reading as = reading == Reading.UNTYPED && !general ? Reading.TEXT : reading;
    // Of a missing field, string() gives '' and number() gives NaN.
    Object absent =
        function.equals("string")
            ? ""
            : function.equals("number") ? Double.valueOf(Double.NaN) : null;
    return new Conjunct(
        1 << known.field().variable(),
        List.copyOf(operands),
        true,
        values ->
            other.apply(values) instanceof GroundedValue<?> items
                    && (general || items.getLength() <= 1)
                ? has(known, as, comparison, items, absent)
                : null);
  }

  private static @Nullable Condition has(
      Known known,
      Reading reading,
      Comparison comparison,
      GroundedValue<?> items,
      @Nullable Object absent) {
    List<Condition> branches = new ArrayList<>();
    for (int i = 0; i < items.getLength(); i++) {
      Object operand;
      if (items.itemAt(i) instanceof NumericValue number
          && reading != Reading.TEXT
          && known.facts().numeric()) {
        operand = number.getDoubleValue();
      } else if (items.itemAt(i) instanceof StringValue text && reading != Reading.NUMBER) {
        operand = text.getStringValue();
      } else {
        return null;
      }
      ValueSet values = ValueSet.of(comparison, operand);
      branches.add(Conditions.has(known.field(), values, known.facts().single()));
      if (absent != null && !known.facts().always() && values.contains(absent)) {
        branches.add(new Condition.Not(new Condition.Exists(known.field())));
      }
    }
    return Conditions.any(branches);
  }
}
