package org.geocache.query.normal;

import java.util.List;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.analysis.Scope;
import org.geocache.warehouse.PathSummary;
import org.jspecify.annotations.Nullable;

/** A test of a feature's own name narrows its scan to the features of that name. */
public final class NarrowScanRule implements Rule.OnOperator {
  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    if (!(pipeline.get(index) instanceof Scan scan)) {
      return null;
    }
    int next = index + 1;
    for (; next < pipeline.size() && pipeline.get(next).isTupleAtATime(); next++) {
      if (pipeline.get(next) instanceof Filter filter) {
        Expr nodes = Call.argumentOf("exists", filter.test());
        Scan narrowed = narrowed(scan, nodes == null ? filter.test() : nodes);
        if (narrowed != null) {
          Pipeline rest = (Pipeline) pipeline.replace(next, next + 1, List.of());
          return rest.replace(index, index + 1, List.of(narrowed));
        }
      }
    }
    Scan narrowed = next == pipeline.size() ? narrowed(scan, pipeline.result()) : null;
    return narrowed == null ? null : pipeline.replace(index, index + 1, List.of(narrowed));
  }

  /** The scan of those features for which a step to the feature itself finds anything. */
  private static @Nullable Scan narrowed(Scan scan, Expr nodes) {
    if (!(nodes instanceof AxisStep step
        && step.axis().equals(AxisStep.SELF)
        && step.test().kind() == NodeTest.Kind.NAME
        && scan.variable().equals(step.context()))) {
      return null;
    }
    List<PathSummary> all = scan.features().paths();
    List<PathSummary> named = all.stream().filter(step.test()::matches).toList();
    return named.isEmpty() || named.size() == all.size()
        ? null
        : new Scan(scan.variable(), scan.features().narrowedTo(named));
  }
}
