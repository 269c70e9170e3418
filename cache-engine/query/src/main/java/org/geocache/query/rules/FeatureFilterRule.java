package org.geocache.query.rules;

import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.Scope;
import org.geocache.query.normal.Rule;
import org.geocache.query.plan.FeatureFilter;
import org.jspecify.annotations.Nullable;

/**
 * A filter that reads only one feature, which it may meet again, becomes a {@link FeatureFilter}.
 */
public final class FeatureFilterRule implements Rule.OnOperator {
  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    if (!(pipeline.get(index) instanceof Filter filter)) {
      return null;
    }
    Set<Variable> roots = scope.roots(filter.test());
    Variable feature = roots.size() == 1 ? roots.iterator().next() : null;
    // Memoized keeps the outermost loop's last value, which is all that a join needs of it.
    return feature != null && scope.featuresOf(feature) != null && scope.depthOf(roots) > 1
        ? pipeline.replace(index, index + 1, List.of(new FeatureFilter(feature, filter.test())))
        : null;
  }
}
