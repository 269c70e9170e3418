package org.geocache.query.analysis;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.geocache.Cancellation;
import org.geocache.functions.GeoFunctions;
import org.geocache.query.algebra.Binding;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Features;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.jspecify.annotations.Nullable;

/**
 * What one compilation knows of its variables. A {@link Walk} fills it in.
 *
 * <p>The depth of a place is the number of loops around it. The roots of an expression are the loop
 * variables and parameters that its value depends on, and its depth is that of the innermost.
 */
public final class Scope {
  private static final class Entry {
    final Binding binding;
    final int depth;
    @Nullable Type type;
    @Nullable Set<Variable> roots;

    Entry(Binding binding, int depth) {
      this.binding = binding;
      this.depth = depth;
    }
  }

  private final Program program;
  private final Assumptions assumptions;
  private final Cancellation cancellation;
  private final TypeInference types;
  private final Map<Variable, Entry> entries = new HashMap<>();
  int depth;

  public Scope(
      Program program, Assumptions assumptions, GeoFunctions functions, Cancellation cancellation) {
    this.program = program;
    this.assumptions = assumptions;
    this.cancellation = cancellation;
    types = new TypeInference(this, functions);
  }

  /** The query as it was parsed, for its settings and signatures. */
  public Program program() {
    return program;
  }

  public Assumptions assumptions() {
    return assumptions;
  }

  Cancellation cancellation() {
    return cancellation;
  }

  /** The depth of the place that the walk has reached. */
  public int depth() {
    return depth;
  }

  void declare(Variable variable, Binding binding) {
    depth += binding.loops() ? 1 : 0;
    // The prolog's variables may be defined by each other in a ring, so none is looked into.
    if (!variable.isGlobal()) {
      entries.put(variable, new Entry(binding, depth));
    }
  }

  /** Declares the variables of an expression that stands at the current place. */
  public void declareAll(Expr expr) {
    new Walk(this).expr(expr);
  }

  public @Nullable Binding binding(Variable variable) {
    Entry entry = entries.get(variable);
    return entry == null ? null : entry.binding;
  }

  /** What an expression stands for, once variables are replaced by their definitions. */
  public Expr resolve(Expr expr) {
    Expr resolved = expr;
    while (resolved instanceof Variable variable
        && binding(variable) instanceof Binding.Value let) {
      resolved = let.value();
    }
    return resolved;
  }

  /** The features among which a loop variable always is, if it always is a feature. */
  public @Nullable Features featuresOf(Variable variable) {
    Binding binding = binding(variable);
    if (binding instanceof Binding.Each each && !each.optional()) {
      return featuresIn(each.source());
    }
    return binding instanceof Binding.Feature feature ? feature.features() : null;
  }

  /** The features among which all items of an expression are, if they all are features. */
  public @Nullable Features featuresIn(Expr expr) {
    Expr source = resolve(expr);
    if (source instanceof Pipeline pipeline) {
      return resolve(pipeline.result()) instanceof Variable inner ? featuresOf(inner) : null;
    }
    return source instanceof Variable variable
            && binding(variable) instanceof Binding.Gathered gathered
            && resolve(gathered.value()) instanceof Variable each
        ? featuresOf(each)
        : null;
  }

  public Type type(Expr expr) {
    if (!(expr instanceof Variable variable)) {
      return types.of(expr);
    }
    Entry entry = entries.get(variable);
    if (entry == null) {
      return Type.ANY;
    } else if (entry.type == null) {
      entry.type = types.of(entry.binding);
    }
    return entry.type;
  }

  public Set<Variable> roots(Expr expr) {
    Set<Variable> roots = new LinkedHashSet<>();
    for (Variable variable : Variables.free(expr)) {
      roots.addAll(rootsOf(variable));
    }
    return roots;
  }

  private Set<Variable> rootsOf(Variable variable) {
    Entry entry = entries.get(variable);
    if (entry == null || entry.depth == 0) {
      return Set.of();
    } else if (entry.roots == null) {
      entry.roots =
          entry.binding instanceof Binding.Value let && !Effects.makesNodes(let.value(), this)
              ? roots(let.value())
              : Set.of(variable);
    }
    return entry.roots;
  }

  public int depthOf(Expr expr) {
    return depthOf(roots(expr));
  }

  public int depthOf(Collection<Variable> roots) {
    int deepest = 0;
    for (Variable root : roots) {
      deepest = Math.max(deepest, requireNonNull(entries.get(root)).depth);
    }
    return deepest;
  }
}
