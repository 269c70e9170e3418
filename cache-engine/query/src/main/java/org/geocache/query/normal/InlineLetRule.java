package org.geocache.query.normal;

import java.util.ArrayList;
import java.util.List;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.MemberOf;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Selection;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.DocumentOrder;
import org.geocache.query.analysis.Effects;
import org.geocache.query.analysis.LayerPath;
import org.geocache.query.analysis.Scope;
import org.geocache.query.analysis.Uses;
import org.jspecify.annotations.Nullable;

/** Puts a variable's value where it is read, if that costs nothing and lets other rules see it. */
public final class InlineLetRule implements Rule.OnOperator {
  /** Functions that each call the one before would otherwise grow exponentially. */
  private static final int MAX_COPIED_WEIGHT = 300;

  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    if (!(pipeline.get(index) instanceof Let let)) {
      return null;
    }
    Variable variable = let.variable();
    Expr value = let.value();
    Pipeline rest =
        new Pipeline(pipeline.operators().subList(index + 1, pipeline.size()), pipeline.result());
    Uses uses = Uses.of(variable, rest);
    if (uses.count() > 0 && !Effects.isMovable(value, scope.program())) {
      return null;
    }
    List<Operator> operators = new ArrayList<>(pipeline.operators().subList(0, index));
    Pipeline changed;
    if (value instanceof Variable scanned
        && !variable.isUnnamed()
        && isUnnamedIn(scanned, operators)) {
      // The scan takes the name that the query gave it.
      Pipeline without = (Pipeline) pipeline.replace(index, index + 1, List.of());
      return Variables.rename(without, scanned, variable);
    } else if (uses.count() == 0 || isFree(value, uses, scope)) {
      changed = (Pipeline) Variables.replace(rest, variable, value);
    } else {
      changed = uses.isGuarded() ? rest : partlyInlined(let, rest, scope);
      if (changed.equals(rest)) {
        return null;
      }
      operators.add(let);
    }
    operators.addAll(changed.operators());
    return Pipeline.of(operators, changed.result());
  }

  private static boolean isUnnamedIn(Variable variable, List<Operator> before) {
    return variable.isUnnamed()
        && before.stream().anyMatch(operator -> operator.variables().contains(variable));
  }

  private static boolean isFree(Expr value, Uses uses, Scope scope) {
    return value instanceof Variable
        || value instanceof Literal
        || value instanceof MemberOf
        || value.equals(Concatenation.EMPTY)
        || LayerPath.of(value, scope) != null
        || (value instanceof Pipeline scan && scan.size() == 1 && isSelection(scan, scope))
        || (InlineCallRule.arity(value) >= 0
            && (uses.count() - 1) * value.weight() <= MAX_COPIED_WEIGHT)
        || (uses.count() == 1 && !uses.isRepeated() && !uses.isGuarded());
  }

  /**
   * Whether it is some features of a layer, or a field of each, and the same wherever it stands.
   */
  private static boolean isSelection(Pipeline pipeline, Scope scope) {
    return pipeline.get(0) instanceof Scan scan
        && pipeline.operators().stream().skip(1).allMatch(Filter.class::isInstance)
        && !(pipeline.result() instanceof Pipeline || pipeline.result() instanceof Selection)
        && DocumentOrder.liesUnder(pipeline.result(), scan.variable(), scope)
        && scope.depthOf(pipeline) == 0;
  }

  private static Pipeline partlyInlined(Let let, Pipeline rest, Scope scope) {
    if (!(let.value() instanceof Pipeline value) || !isSelection(value, scope)) {
      return rest;
    }
    return (Pipeline) intoLoops(rest, let);
  }

  /** A loop over a selection scans the layer itself, and so can use its indexes for a join. */
  private static Expr intoLoops(Expr expr, Let let) {
    Expr mapped = expr.map(operand -> intoLoops(operand, let));
    if (!(mapped instanceof Pipeline pipeline)) {
      return mapped;
    }
    List<Operator> operators = new ArrayList<>();
    for (Operator operator : pipeline.operators()) {
      operators.add(
          operator instanceof For loop && loop.isPlain() && let.variable().equals(loop.source())
              ? loop.over(Variables.copy(let.value()))
              : operator);
    }
    return new Pipeline(operators, pipeline.result());
  }
}
