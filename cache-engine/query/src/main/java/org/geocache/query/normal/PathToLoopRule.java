package org.geocache.query.normal;

import java.util.List;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.DirectElement;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Take;
import org.geocache.query.algebra.PathExpr;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Selection;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.DocumentOrder;
import org.geocache.query.analysis.LayerPath;
import org.geocache.query.analysis.Scope;
import org.geocache.query.analysis.Uses;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.PathSummary;
import org.jspecify.annotations.Nullable;

/**
 * {@code E/B} becomes steps, filters and loops, where that needs no sorting into document order.
 */
public final class PathToLoopRule implements Rule {
  @Override
  public @Nullable Expr apply(Expr expr, Scope scope) {
    if (!(expr instanceof PathExpr path) || path.focus().isCountedIn(path.body())) {
      return null;
    }
    Expr base = path.base();
    Expr body = path.body();
    Variable item = path.focus().item();
    if (body instanceof AxisStep step && startsAt(step, item)) {
      return Variables.replace(body, item, base);
    }
    Expr filtered = body instanceof Pipeline loop ? filterAfterwards(path, loop, scope) : null;
    if (filtered != null) {
      return filtered;
    }
    Type from = scope.type(base);
    boolean unsorted = scope.type(body).is(Type.Kind.ATOMIC) || body instanceof DirectElement;
    boolean sorted =
        !unsorted
            && DocumentOrder.isSorted(body, scope)
            && (from.atMostOne()
                || (DocumentOrder.arePeers(base, scope)
                    && DocumentOrder.liesUnder(body, item, scope)));
    return from.is(Type.Kind.NODE) && (unsorted || sorted)
        ? new Pipeline(List.of(new For(item, base)), body)
        : underOneParent(path, scope);
  }

  private static boolean startsAt(Expr steps, Variable item) {
    return steps instanceof AxisStep step ? startsAt(step.context(), item) : item.equals(steps);
  }

  /** {@code E/b[P]} is {@code (E/b)[P]}, if P is no position. */
  private static @Nullable Expr filterAfterwards(PathExpr path, Pipeline body, Scope scope) {
    if (!(body.get(0) instanceof For loop)
        || !loop.isPlain()
        || !loop.variable().equals(body.result())
        || !scope.type(loop.source()).is(Type.Kind.NODE)
        || Variables.occurs(path.focus().item(), body.from(1))) {
      return null;
    }
    for (Operator operator : body.operators().subList(1, body.size())) {
      if (!(operator instanceof Filter || operator instanceof Let)) {
        return null;
      }
    }
    Expr nodes = new PathExpr(path.base(), path.focus(), loop.source(), path.at());
    return body.replace(0, 1, List.of(loop.over(nodes)));
  }

  /**
   * In {@code E//b[k]}, positions count under each parent. The summary may show that there is only
   * one parent, or that no parent has a second child of that name.
   */
  private static @Nullable Expr underOneParent(PathExpr path, Scope scope) {
    Variable parent = path.focus().item();
    if (!(path.base() instanceof AxisStep all
        && StepRule.isDoubleSlash(all)
        && innermost(path.body()) instanceof AxisStep child
        && child.axis().equals(AxisStep.CHILD)
        && parent.equals(child.context())
        && Uses.of(parent, path.body()).count() == 1)) {
      return null;
    }
    AxisStep deep = new AxisStep(all.context(), AxisStep.DESCENDANT, child.test(), child.at());
    LayerPath found = LayerPath.of(deep, scope);
    if (found == null || found.matched().size() != 1) {
      return null;
    }
    PathSummary only = found.matched().get(0);
    List<PathSummary> chain = Summary.chain(found.layer().paths(), only);
    Expr body = replace(path.body(), child, deep);
    if (chain.get(chain.size() - 2).count() == 1) {
      return body;
    } else if (only.repeated()) {
      return null;
    }
    Variable node = Variable.unnamed();
    return new Pipeline(List.of(new For(node, deep)), replace(path.body(), child, node));
  }

  /** The step that some predicates are applied to. */
  private static Expr innermost(Expr filtered) {
    if (filtered instanceof Selection selection) {
      return innermost(selection.base());
    }
    return filtered instanceof Pipeline pipeline
            && pipeline.get(0) instanceof For loop
            && loop.variable().equals(pipeline.result())
            && !loop.allowingEmpty()
            && pipeline.operators().stream()
                .skip(1)
                .allMatch(
                    next -> next instanceof Filter || next instanceof Take || next instanceof Let)
        ? innermost(loop.source())
        : filtered;
  }

  private static Expr replace(Expr in, AxisStep step, Expr other) {
    return step.equals(in) ? other : in.map(operand -> replace(operand, step, other));
  }
}
