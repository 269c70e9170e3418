package org.geocache.query.analysis;

import java.util.List;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/**
 * The elements that a path of names selects from a layer's document, by their paths in its summary.
 */
public record LayerPath(StoredLayer layer, List<PathSummary> matched) {
  /** Null unless the expression is {@code doc("NAME.xml")} and steps down to elements. */
  public static @Nullable LayerPath of(Expr expr, Scope scope) {
    if (expr instanceof AxisStep written) {
      Step step = written.asStep();
      boolean elements =
          step != null && (step.axis() == Step.Axis.CHILD || step.axis() == Step.Axis.DESCENDANT);
      LayerPath above = elements ? of(written.context(), scope) : null;
      return above == null || step == null ? null : above.then(step);
    }
    Expr argument = Call.argumentOf("doc", expr);
    String uri = argument == null ? null : Literal.text(argument);
    StoredLayer layer = uri == null ? null : scope.assumptions().document(uri);
    return layer == null ? null : new LayerPath(layer, List.of(layer.paths()));
  }

  public LayerPath then(Step step) {
    return new LayerPath(layer, Summary.select(matched, List.of(step)));
  }

  public long count() {
    long count = 0;
    for (PathSummary path : matched) {
      count += path.count();
    }
    return count;
  }
}
