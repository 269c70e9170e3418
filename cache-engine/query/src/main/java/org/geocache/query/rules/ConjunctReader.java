package org.geocache.query.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Conditional;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.Documents;
import org.geocache.query.analysis.FieldFacts;
import org.geocache.query.analysis.Place;
import org.geocache.query.analysis.Scope;
import org.geocache.query.analysis.SpatialComparison;
import org.geocache.query.plan.IndexCondition;
import org.geocache.semantic.predicate.Comparison;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.tree.FieldColumns;
import org.geocache.warehouse.Moments;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a filter on some scans as a {@link Conjunct}. It takes no comparison that could fail, so
 * the engine is free to test it on fewer features, or sooner.
 */
final class ConjunctReader {
  private static final int MAX_PARTS = 400;

  private final Scope scope;
  private final List<Variable> scans;
  private final SpatialReader geometries;
  private int partsLeft;

  ConjunctReader(List<Scan> scans, Scope scope) {
    this.scope = scope;
    this.scans = new ArrayList<>();
    for (Scan scan : scans) {
      this.scans.add(scan.variable());
    }
    geometries = new SpatialReader(this.scans, scope);
  }

  /** Null if it is not understood, reads no scan, or could fail. */
  @Nullable Conjunct read(Expr test, LoopBody body) {
    partsLeft = MAX_PARTS;
    return part(test, body);
  }

  private @Nullable Conjunct part(Expr written, LoopBody body) {
    Expr test = scope.resolve(written);
    if (partsLeft-- <= 0) {
      return null;
    } else if (test instanceof Binary both && both.isLogical()) {
      Conjunct left = part(both.left(), body);
      Conjunct right = part(both.right(), body);
      return both.operator().equals("and") ? Conjunct.and(left, right) : Conjunct.or(left, right);
    } else if (test instanceof Conditional choice && Literal.is(choice.otherwise(), false)) {
      return Conjunct.and(part(choice.test(), body), part(choice.then(), body));
    } else if (test instanceof Pipeline lets
        && lets.operators().stream().allMatch(Let.class::isInstance)) {
      return part(lets.result(), body.and(lets));
    } else if (test instanceof TypeCheck check && scope.type(check.value()).is(Type.Kind.BOOLEAN)) {
      return Conjunct.implied(part(check.value(), body));
    }
    SpatialComparison spatial = SpatialComparison.of(test, scope);
    if (spatial != null) {
      return geometries.read(spatial, body);
    } else if (test instanceof Binary binary && binary.comparison() != null) {
      Conjunct conjunct = compared(binary, 0, body);
      return conjunct != null ? conjunct : compared(binary, 1, body);
    }
    if (!(test instanceof Call call) || call.arguments().size() != 1) {
      return exists(test, body);
    }
    return switch (call.standardName()) {
      case "not" -> Conjunct.not(part(call.argument(0), body));
      case "boolean" -> part(call.argument(0), body);
      case "exists" -> exists(call.argument(0), body);
      default -> null;
    };
  }

  private @Nullable Conjunct exists(Expr nodes, LoopBody body) {
    if (nodes instanceof Pipeline witness && witness.isTupleAtATime()) {
      Conjunct all = null;
      for (Expr test : LoopBody.testsOf(witness.operators())) {
        all = Conjunct.and(all, part(test, body.and(witness)));
      }
      return Conjunct.implied(all);
    }
    Place place = Place.of(nodes, scope);
    int scan = place == null ? -1 : scans.indexOf(place.feature());
    if (place == null || scan < 0) {
      return null;
    }
    Condition condition =
        place.facts().always()
            ? Conditions.TRUE
            : new Condition.Exists(new Term.Field(scan, place.steps()));
    return new Conjunct(new IndexCondition.Fixed(condition), 1 << scan, place.exact(), false);
  }

  private @Nullable Conjunct compared(Binary test, int side, LoopBody body) {
    Conjunct timed = timed(test, side, body);
    if (timed != null) {
      return timed;
    }
    Expr field = scope.resolve(test.side(side));
    String function = "";
    if (field instanceof Call call
        && call.arguments().size() == 1
        && !call.standardName().equals("head")) {
      function = call.name().is(Names.XS, "double") ? "xs:double" : call.standardName();
      if (!Set.of("data", "string", "number", "xs:double").contains(function)) {
        return null;
      }
      field = call.argument(0);
    }
    Place place = Place.of(field, scope);
    int scan = place == null ? -1 : scans.indexOf(place.feature());
    Expr operand = scan < 0 ? null : body.before(test.side(1 - side));
    if (place == null || operand == null) {
      return null;
    }
    FieldFacts facts = place.facts();
    boolean untyped = function.isEmpty() || function.equals("data");
    boolean general = test.isGeneralComparison();
    boolean isThere = scope.type(field).isOne();
    if (!(untyped && general) && !isThere && !(place.exact() && facts.single())) {
      return null;
    }
    boolean number = function.equals("number") || function.equals("xs:double");
    // Of a missing field, string() gives '' and number() gives NaN.
    Object absent =
        function.equals("string") ? "" : function.equals("number") ? (Object) Double.NaN : null;
    IndexCondition.Column column =
        new IndexCondition.Column(
            new Term.Field(scan, place.steps()),
            facts.numeric() && (number || (untyped && general)),
            !number && scope.program().collation().equals(Names.CODEPOINT_COLLATION),
            facts.single(),
            isThere ? null : absent);
    Type type = scope.type(operand);
    if (type.is(Type.Kind.BOOLEAN)
        || (!column.asNumber() && (!column.asText() || type.is(Type.Kind.NUMBER)))
        || (!column.asText() && type.is(Type.Kind.STRING))
        || isOfOtherType(scope.resolve(operand))) {
      return null;
    }
    Comparison written = requireNonNull(test.comparison());
    Comparison comparison = side == 0 ? written : written.converse();
    boolean selective =
        facts.indexed()
            && (comparison == Comparison.EQ || (comparison != Comparison.NE && column.asNumber()));
    return new Conjunct(
        new IndexCondition.Compared(column, comparison, general, operand),
        1 << scan,
        place.exact(),
        selective);
  }

  /** A date or a time in a field, against another. */
  private @Nullable Conjunct timed(Binary test, int side, LoopBody body) {
    Expr written = scope.resolve(test.side(side));
    String cast = momentType(written);
    String type =
        cast != null
            ? cast
            : test.isGeneralComparison() ? momentType(scope.resolve(test.side(1 - side))) : null;
    Place place =
        type == null
            ? null
            : Place.of(cast == null ? written : ((Call) written).argument(0), scope);
    int scan = place == null ? -1 : scans.indexOf(place.feature());
    Expr operand = scan < 0 ? null : body.before(test.side(1 - side));
    StoredLayer layer =
        place == null || operand == null
            ? null
            : scope.assumptions().document(Documents.uriOf(place.features().source().layer()));
    Moments.Kind kind =
        place == null || layer == null
            ? null
            : FieldColumns.of(layer, place.steps(), false).momentKind;
    if (place == null || operand == null || kind == null || kind.date() != "date".equals(type)) {
      return null;
    }
    List<Step> steps = new ArrayList<>(place.steps());
    steps.add(Step.INSTANT);
    Comparison comparison = requireNonNull(test.comparison());
    return new Conjunct(
        new IndexCondition.Timed(
            new Term.Field(scan, List.copyOf(steps)),
            kind,
            side == 0 ? comparison : comparison.converse(),
            operand),
        1 << scan,
        place.exact(),
        comparison != Comparison.NE);
  }

  private static @Nullable String momentType(Expr expr) {
    return expr instanceof Call call
            && (call.name().is(Names.XS, "date") || call.name().is(Names.XS, "dateTime"))
        ? call.name().local()
        : null;
  }

  /** Whether it constructs a date or the like, which a hash table takes and no index does. */
  private static boolean isOfOtherType(Expr operand) {
    return operand instanceof Call call
        && call.name().namespace().equals(Names.XS)
        && call.name().local().matches("(?i).*(date|time|duration|binary|uri|qname).*|g[A-Z].*");
  }
}
