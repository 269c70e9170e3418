package org.geocache.query.advice;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Binding;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Conditional;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.InlineFunction;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.PathExpr;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Selection;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Assumptions;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/** Works out where in the layers the nodes of an expression may lie, however it is spelled. */
final class Sites {
  /** The standard functions that give some of the items of their first argument. */
  private static final Set<String> CHOOSING =
      Set.of(
          "exactly-one",
          "filter",
          "head",
          "innermost",
          "one-or-more",
          "outermost",
          "remove",
          "reverse",
          "sort",
          "subsequence",
          "tail",
          "unordered",
          "zero-or-one");

  private final Assumptions assumptions;
  private final Map<Variable, Expr> sources = new HashMap<>();
  private final Set<Variable> lets = new HashSet<>();
  private final IdentityHashMap<Expr, Optional<Set<Site>>> known = new IdentityHashMap<>();

  Sites(Assumptions assumptions) {
    this.assumptions = assumptions;
  }

  /** Notes what the variables stand for that an expression binds without saying so. */
  void enter(Expr expr) {
    if (expr instanceof Pipeline pipeline) {
      for (Operator operator : pipeline.operators()) {
        if (operator instanceof Operator.Group group) {
          group
              .keys()
              .forEach(
                  key -> sources.put(key.variable(), Call.standard("data", key.value(), key.at())));
        }
      }
    } else if (expr instanceof Call call
        && Set.of("filter", "for-each", "sort").contains(call.standardName())
        && call.argument(call.arguments().size() - 1) instanceof InlineFunction function
        && function.parameters().size() == 1) {
      sources.put(function.parameters().get(0), call.argument(0));
    }
  }

  void bind(Variable variable, Binding binding) {
    if (binding instanceof Binding.Value let) {
      // Variables of the prolog may be defined by each other in a ring.
      if (!variable.isGlobal() || Variables.free(let.value()).stream().allMatch(lets::contains)) {
        sources.put(variable, let.value());
        lets.add(variable);
      }
    } else if (binding instanceof Binding.Each each) {
      sources.put(variable, each.source());
    } else if (binding instanceof Binding.Gathered gathered) {
      sources.put(variable, gathered.value());
    }
  }

  /** The expression among whose items a variable's are; any other expression itself. */
  Expr origin(Expr expr) {
    Expr source = sources.get(expr instanceof Variable variable ? variable : null);
    return source == null ? expr : origin(source);
  }

  /** The value of a literal, or of a variable that is bound to one. */
  @Nullable Object constant(Expr expr) {
    if (expr instanceof TypeCheck check) {
      return constant(check.value());
    } else if (expr instanceof Variable variable && lets.contains(variable)) {
      return constant(requireNonNull(sources.get(variable)));
    }
    return expr instanceof Literal literal ? literal.value() : null;
  }

  /** NaN unless it is a constant number. */
  double number(Expr expr) {
    return constant(expr) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** The constant argument of {@code doc} or {@code geo:features}. */
  @Nullable String layerName(Call call) {
    boolean opens = call.standardName().equals("doc") || call.geoName().equals("features");
    return opens && constant(call.argument(0)) instanceof String name ? name : null;
  }

  /** Null if they are not known to be nodes of layers. A text node counts as its element. */
  @Nullable Set<Site> of(Expr expr) {
    Optional<Set<Site>> sites = known.get(expr);
    if (sites == null) {
      sites = Optional.ofNullable(find(expr));
      known.put(expr, sites);
    }
    return sites.orElse(null);
  }

  private @Nullable Set<Site> find(Expr expr) {
    if (expr instanceof Variable variable) {
      Expr source = sources.get(variable);
      return source == null ? null : of(source);
    } else if (expr instanceof AxisStep step) {
      Set<Site> from = of(step.context());
      return from == null ? null : along(from, step);
    } else if (expr instanceof Call call) {
      return CHOOSING.contains(call.standardName()) ? of(call.argument(0)) : opened(call);
    } else if (expr instanceof Selection selection) {
      return of(selection.base());
    } else if (expr instanceof PathExpr path) {
      return of(path.body());
    } else if (expr instanceof Pipeline pipeline) {
      return of(pipeline.result());
    } else if (expr instanceof TypeCheck check) {
      return check.converts() && !check.type().type().is(Type.Kind.NODE) ? null : of(check.value());
    } else if (expr instanceof Conditional choice) {
      return union(List.of(choice.then(), choice.otherwise()));
    } else if (expr instanceof Binary set
        && Binary.precedence(set.operator()) >= Binary.precedence("|")) {
      return set.operator().equals("|") ? union(set.operands()) : of(set.left());
    }
    return expr instanceof Concatenation all ? union(all.parts()) : null;
  }

  private @Nullable Set<Site> opened(Call call) {
    String name = layerName(call);
    boolean document = call.geoName().isEmpty();
    StoredLayer layer =
        name == null ? null : document ? assumptions.document(name) : assumptions.layer(name);
    if (layer == null) {
      return null;
    }
    Set<Site> sites = new LinkedHashSet<>();
    (document ? List.of(layer.paths()) : Summary.featurePaths(layer.paths()))
        .forEach(path -> sites.add(new Site(layer, path)));
    return sites;
  }

  private @Nullable Set<Site> union(List<Expr> parts) {
    Set<Site> all = new LinkedHashSet<>();
    for (Expr part : parts) {
      Set<Site> some = of(part);
      if (some == null) {
        return null;
      }
      all.addAll(some);
    }
    return all;
  }

  private static @Nullable Set<Site> along(Set<Site> from, AxisStep step) {
    NodeTest test = step.test();
    if (test.kind() == NodeTest.Kind.TEXT) {
      return step.axis().equals(AxisStep.CHILD) ? from : null;
    }
    // Text has no path of its own, so a step up or aside cannot be followed from it.
    boolean fromText =
        !step.isDownward()
            && step.context()
                .contains(
                    part ->
                        part instanceof AxisStep above
                            && above.test().kind() == NodeTest.Kind.TEXT);
    Set<Site> reached =
        test.kind() == NodeTest.Kind.OTHER || fromText ? null : onAxis(from, step.axis());
    if (reached != null) {
      reached.removeIf(site -> !test.matches(site.path()));
    }
    return reached;
  }

  /** All that an axis reaches; null for one that the summary cannot follow. */
  static @Nullable Set<Site> onAxis(Set<Site> from, String axis) {
    Set<Site> reached = new LinkedHashSet<>();
    for (Site site : from) {
      switch (axis) {
        case AxisStep.CHILD, AxisStep.ATTRIBUTE ->
            addChildren(site, axis.equals(AxisStep.ATTRIBUTE), false, reached);
        case AxisStep.DESCENDANT, AxisStep.DESCENDANT_OR_SELF ->
            addChildren(site, false, true, reached);
        case "parent", "ancestor", "ancestor-or-self" -> {
          List<PathSummary> lineage = site.lineage();
          int end = lineage.size() - 1;
          lineage
              .subList(axis.equals("parent") ? Math.max(0, end - 1) : 0, end)
              .forEach(path -> reached.add(site.at(path)));
        }
        case AxisStep.SELF -> {}
        default -> {
          return null;
        }
      }
    }
    if (axis.endsWith(AxisStep.SELF)) {
      reached.addAll(from);
    }
    return reached;
  }

  private static void addChildren(Site site, boolean attributes, boolean deep, Set<Site> reached) {
    for (PathSummary child : site.path().children()) {
      if (child.attribute() == attributes && reached.add(site.at(child)) && deep) {
        addChildren(site.at(child), false, true, reached);
      }
    }
  }
}
