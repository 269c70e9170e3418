package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.CalendarValue;
import net.sf.saxon.value.DateValue;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Features;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.analysis.GeodesicWindow;
import org.geocache.query.plan.IndexCondition;
import org.geocache.query.scalar.Dates;
import org.geocache.query.scalar.Form;
import org.geocache.semantic.predicate.Comparison;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.predicate.ValueSet;
import org.geocache.warehouse.Moments;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Gives the operands of index conditions their values. */
final class ConditionBinder {
  /** More values than this are found sooner by a hash table than kept in a region. */
  private static final int MAX_VALUES = 10_000;

  private final Interpreter interpreter;
  private final GeoFunctions functions;
  private final List<Scan> scans;
  private final IdentityHashMap<Expr, Evaluation> operands = new IdentityHashMap<>(4);

  ConditionBinder(List<Scan> scans, Interpreter interpreter) {
    this.interpreter = interpreter;
    this.scans = scans;
    functions = interpreter.run.session.functions();
  }

  /** Null if an operand fails, or has a value that only the test as written can deal with. */
  @Nullable Condition bind(IndexCondition condition, Tuple tuple) {
    return Values.attempt(() -> bound(condition, tuple));
  }

  private Evaluation operand(Expr expr) {
    Evaluation known = operands.get(expr);
    if (known == null) {
      known = interpreter.of(expr);
      operands.put(expr, known);
    }
    return known;
  }

  private @Nullable Condition bound(IndexCondition condition, Tuple tuple) {
    if (condition instanceof IndexCondition.Spatial test) {
      return spatial(test, tuple);
    } else if (condition instanceof IndexCondition.Compared test) {
      return compared(test, Values.atomized(operand(test.operand()).iterate(tuple)));
    } else if (condition instanceof IndexCondition.Timed test) {
      return timed(test, operand(test.operand()).value(tuple, Form.ATOMS));
    } else if (condition instanceof IndexCondition.Nearby test) {
      return nearby(test, tuple);
    } else if (condition instanceof IndexCondition.Connective both) {
      Condition left = bound(both.left(), tuple);
      Condition right = left == null ? null : bound(both.right(), tuple);
      if (left == null || right == null) {
        return null;
      }
      return both.all()
          ? Conditions.all(List.of(left, right))
          : Conditions.any(List.of(left, right));
    } else if (condition instanceof IndexCondition.Negation negation) {
      Condition part = bound(negation.part(), tuple);
      return part == null ? null : negated(part, negation.part());
    }
    return ((IndexCondition.Fixed) condition).condition();
  }

  /**
   * Where no geometry is missing, not being apart is being together, which an index can search for.
   */
  private static Condition negated(Condition part, IndexCondition written) {
    if (part instanceof Condition.Spatial apart
        && Double.isInfinite(apart.reach())
        && written instanceof IndexCondition.Spatial test
        && test.own().present()
        && (test.other() == null || test.other().present())) {
      if (apart instanceof Condition.Far far) {
        return Conditions.distance(far.a(), far.b(), Comparison.LE, far.bound());
      } else if (apart instanceof Condition.Related) {
        return Conditions.related(Relation.INTERSECTS, apart.a(), apart.b());
      }
    }
    return Conditions.not(part);
  }

  private @Nullable Condition timed(IndexCondition.Timed test, GroundedValue value) {
    long instant = Dates.instant(value);
    if (instant == Moments.NONE || value instanceof DateValue != test.kind().date()) {
      return null;
    }
    if (((CalendarValue) value).hasTimezone() != test.kind().zoned()) {
      long implicit = interpreter.run.context().getImplicitTimezone() * 60_000L;
      instant += test.kind().zoned() ? -implicit : implicit;
    }
    return Conditions.has(test.field(), ValueSet.of(test.comparison(), (double) instant), true);
  }

  private @Nullable Double number(Expr expr, Tuple tuple) {
    SequenceIterator atoms = Values.atomized(operand(expr).iterate(tuple));
    Item first = atoms.next();
    if (first == null) {
      return null;
    }
    return atoms.next() == null ? Values.number(first) : null;
  }

  private boolean isEmpty(@Nullable Expr expr, Tuple tuple) {
    return expr != null && operand(expr).iterate(tuple).next() == null;
  }

  private @Nullable Condition spatial(IndexCondition.Spatial test, Tuple tuple) {
    Term other = test.other() == null ? null : test.other().field();
    if (other == null) {
      Shape shape = operand(requireNonNull(test.operand())).geometry(tuple, functions);
      if (shape == null || shape.isEmpty()) {
        return Conditions.FALSE;
      } else if (!Conditions.sameCrs(shape.crs(), test.own().crs())) {
        return null;
      }
      other = new Term.Constant(shape.withCrs(null));
    }
    if (test.relation() != null) {
      return Conditions.related(test.relation(), test.own().field(), other);
    }
    Double bound = number(requireNonNull(test.bound()), tuple);
    if (bound == null) {
      return isEmpty(test.bound(), tuple) ? Conditions.FALSE : null;
    }
    return Conditions.distance(test.own().field(), other, test.comparison(), bound);
  }

  private @Nullable Condition nearby(IndexCondition.Nearby test, Tuple tuple) {
    double reach = 0;
    for (IndexCondition.Reach part : test.reaches()) {
      Double length = number(part.length(), tuple);
      if (length == null || !Double.isFinite(length)) {
        return isEmpty(part.length(), tuple) ? Conditions.FALSE : null;
      }
      reach += Math.max(0, length) * part.scale();
    }
    Term.Field own = Term.Field.feature(test.own().field().variable());
    if (test.other() != null) {
      return Conditions.near(own, Term.Field.feature(test.other().field().variable()), reach);
    }
    Shape shape = operand(requireNonNull(test.operand())).geometry(tuple, functions);
    if (shape == null || shape.isEmpty()) {
      return Conditions.FALSE;
    } else if (test.geodesic()) {
      return nearOnTheEllipsoid(test.own(), shape, reach);
    }
    return Conditions.sameCrs(shape.crs(), test.own().crs())
        ? Conditions.near(own, new Term.Constant(shape.withCrs(null)), reach)
        : null;
  }

  private @Nullable Condition nearOnTheEllipsoid(
      IndexCondition.Geometry own, Shape shape, double metres) {
    Features features = scans.get(own.field().variable()).features();
    Envelope extent =
        interpreter.run.tree(features.source().layer()).reader().layer().info().extent();
    if (extent == null
        || !GeodesicWindow.isInWorld(extent)
        || (own.crs() == null && !GeodesicWindow.isLonLat(shape.crs()))) {
      return null;
    }
    Envelope window =
        GeodesicWindow.around(
            GeodesicWindow.of(functions.lonLat(shape)),
            metres,
            own.points() ? 0 : GeodesicWindow.bulge(extent));
    Shape box = Shape.of(new org.locationtech.jts.geom.GeometryFactory().toGeometry(window), null);
    return Conditions.near(Term.Field.feature(own.field().variable()), new Term.Constant(box), 0);
  }

  private static @Nullable Condition compared(
      IndexCondition.Compared test, SequenceIterator atoms) {
    IndexCondition.Column column = test.column();
    Set<Object> numbers = new HashSet<>();
    Set<Object> texts = new HashSet<>();
    int count = 0;
    for (Item item = atoms.next(); item != null; item = atoms.next()) {
      AtomicValue value = (AtomicValue) item;
      boolean text =
          value.isUntypedAtomic() || value.getPrimitiveType().equals(BuiltInAtomicType.STRING);
      Double number =
          column.asNumber() && !(text && (column.asText() || !test.general()))
              ? Values.number(value)
              : null;
      if (number != null) {
        numbers.add(number);
      } else if (text && column.asText()) {
        texts.add(value.getStringValue());
      } else {
        return null;
      }
      if ((++count > 1 && !test.general()) || numbers.size() + texts.size() > MAX_VALUES) {
        return null;
      }
    }
    List<Condition> branches = new ArrayList<>(2);
    addBranches(test, true, numbers, branches);
    addBranches(test, false, texts, branches);
    return Conditions.any(branches);
  }

  private static void addBranches(
      IndexCondition.Compared test,
      boolean numeric,
      Set<Object> operands,
      List<Condition> branches) {
    if (operands.isEmpty()) {
      return;
    }
    ValueSet values =
        ValueSet.ofAny(numeric, test.comparison() == Comparison.EQ ? operands : Set.of());
    for (Object operand : test.comparison() == Comparison.EQ ? Set.of() : operands) {
      values = values.union(ValueSet.of(test.comparison(), operand));
    }
    IndexCondition.Column column = test.column();
    branches.add(Conditions.has(column.field(), values, column.single()));
    if (column.absent() != null && values.contains(column.absent())) {
      branches.add(new Condition.Not(new Condition.Exists(column.field())));
    }
  }
}
