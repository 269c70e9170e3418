package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import net.sf.saxon.expr.Binding;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.GlobalVariableReference;
import net.sf.saxon.expr.Literal;
import net.sf.saxon.expr.LocalBinding;
import net.sf.saxon.expr.VariableReference;
import net.sf.saxon.expr.instruct.GlobalParam;
import net.sf.saxon.expr.instruct.GlobalVariable;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.value.AtomicValue;
import net.sf.saxon.value.StringValue;
import org.geocache.semantic.cache.Session;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.saxon.Layers;
import org.geocache.semantic.saxon.ParsedQuery;
import org.geocache.semantic.saxon.Trees;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/** What the variables of a query stand for, and so what its paths select. */
final class Scope {
  /** A context item; {@code range} is null if nothing is known of it. Compared by identity. */
  static final class Focus {
    final @Nullable Range range;

    Focus(@Nullable Range range) {
      this.range = range;
    }
  }

  /** An expression, and the context item under which it is evaluated. */
  record Placed(Expression expression, Focus focus) {}

  /** A path from the node that a range is at. */
  record Place(Range range, List<Step> steps) {}

  /**
   * A path from a layer's root.
   *
   * @param tests the predicates that each node passes or fails by itself
   * @param positional the predicates from the first that may depend on a node's position
   */
  record LayerPath(
      StoredLayer layer,
      List<PathSummary> matched,
      List<Expression> tests,
      List<Expression> positional) {
    @Nullable Scan scan() {
      return Scan.of(layer, matched);
    }
  }

  /** A prolog's variables can refer to each other in a ring, which Saxon reports later. */
  private static final int MOST_ALIASES = 64;

  final Session session;
  final ParsedQuery query;
  final Constants constants;
  private final IdentityHashMap<Binding, Placed> definitions = new IdentityHashMap<>();
  private final Map<StructuredQName, Placed> globals = new HashMap<>();
  private final IdentityHashMap<Binding, Range> ranges = new IdentityHashMap<>();
  private int stepsLeft;

  Scope(Session session, ParsedQuery query) {
    this.session = session;
    this.query = query;
    constants = new Constants(this, session.functions());
    readProlog();
  }

  /** Takes the prolog's variables as they now stand. */
  void readProlog() {
    for (GlobalVariable global : query.globals()) {
      AtomicValue given =
          global instanceof GlobalParam ? query.externals().get(global.getVariableQName()) : null;
      Expression value = given != null ? Literal.makeLiteral(given) : global.getSelectExpression();
      if (value != null) {
        globals.put(global.getVariableQName(), new Placed(value, new Focus(null)));
      }
    }
  }

  void define(Binding variable, Placed value) {
    definitions.put(variable, value);
  }

  void forget(Binding variable) {
    definitions.remove(variable);
  }

  /** Notes a variable as ranging over a scan, if its sequence is one. */
  Grouping.@Nullable Source source(Expression sequence, LocalBinding variable) {
    LayerPath path = layerPath(sequence);
    Scan scan = path == null || !path.positional().isEmpty() ? null : path.scan();
    if (path == null || scan == null) {
      return null;
    }
    Range range = new Range(scan, variable);
    ranges.put(variable, range);
    return new Grouping.Source(range, path.tests());
  }

  /** The value of the let or prolog variable that an expression is a reference to. */
  @Nullable Placed definition(Expression expression) {
    if (expression instanceof GlobalVariableReference global) {
      return globals.get(global.getVariableName());
    }
    return expression instanceof VariableReference local
        ? definitions.get(local.getBinding())
        : null;
  }

  /** The expression itself, or what it is only another name for. */
  Placed resolve(Expression expression, Focus focus) {
    Placed resolved = new Placed(expression, focus);
    for (int i = 0; i < MOST_ALIASES; i++) {
      Placed definition = definition(resolved.expression());
      if (definition == null) {
        break;
      }
      resolved = definition;
    }
    return resolved;
  }

  @Nullable Place place(Expression expression, Focus focus) {
    stepsLeft = MOST_ALIASES;
    return place(new Placed(expression, focus));
  }

  private @Nullable Place place(Placed placed) {
    PathParts path = PathParts.of(placed.expression());
    if (path == null || path.hasPredicates() || stepsLeft-- == 0) {
      return null;
    }
    Expression start = path.start();
    Placed definition = start == null ? null : definition(start);
    Range range =
        start == null
            ? placed.focus().range
            : start instanceof VariableReference variable
                ? ranges.get(variable.getBinding())
                : null;
    Place from =
        range != null ? new Place(range, List.of()) : definition != null ? place(definition) : null;
    if (from == null) {
      return null;
    }
    List<Step> steps = new ArrayList<>(from.steps());
    steps.addAll(path.steps());
    return leadsOn(steps) ? new Place(from.range(), steps) : null;
  }

  /** Whether only the last step leaves the elements. */
  private static boolean leadsOn(List<Step> steps) {
    for (int i = 0; i < steps.size() - 1; i++) {
      if (steps.get(i).axis() == Step.Axis.ATTRIBUTE || steps.get(i).axis() == Step.Axis.TEXT) {
        return false;
      }
    }
    return true;
  }

  @Nullable LayerPath layerPath(Expression expression) {
    return layerPath(expression, MOST_ALIASES);
  }

  private @Nullable LayerPath layerPath(Expression expression, int aliases) {
    PathParts path = PathParts.of(expression);
    Expression start = path == null ? null : path.start();
    if (path == null || start == null || aliases == 0) {
      return null;
    }
    Placed definition = definition(start);
    LayerPath from =
        definition != null ? layerPath(definition.expression(), aliases - 1) : document(start);
    boolean filtered = from != null && !(from.tests().isEmpty() && from.positional().isEmpty());
    if (from == null
        || (filtered && !path.steps().isEmpty())
        || path.steps().stream().anyMatch(step -> step.axis() == Step.Axis.TEXT)) {
      return null;
    }
    LayerPath result =
        new LayerPath(
            from.layer(),
            Summary.select(from.matched(), path.steps()),
            new ArrayList<>(from.tests()),
            new ArrayList<>(from.positional()));
    add(path.stepPredicates(), result);
    if (!path.steps().isEmpty() && !result.positional().isEmpty() && !haveOneParent(result)) {
      return null;
    }
    add(path.pathPredicates(), result);
    return result;
  }

  private static void add(List<Expression> predicates, LayerPath path) {
    for (Expression predicate : predicates) {
      (path.positional().isEmpty() && Dependencies.isTest(predicate)
              ? path.tests()
              : path.positional())
          .add(predicate);
    }
  }

  /** A step counts positions for each parent, which is the whole sequence only if there is one. */
  private static boolean haveOneParent(LayerPath path) {
    if (path.matched().size() != 1) {
      return path.matched().isEmpty();
    }
    List<PathSummary> chain = Summary.chain(path.layer().paths(), path.matched().get(0));
    return chain.size() == 2 || chain.get(chain.size() - 2).count() == 1;
  }

  private @Nullable LayerPath document(Expression call) {
    if (Trees.function(call).equals("doc")
        && constants.of(Trees.children(call).get(0)) instanceof StringValue uri
        && uri.getStringValue().endsWith(Layers.SUFFIX)) {
      StoredLayer layer = session.snapshot().find(Layers.nameIn(uri.getStringValue()));
      return layer == null
          ? null
          : new LayerPath(layer, List.of(layer.paths()), List.of(), List.of());
    }
    return null;
  }
}
