package org.geocache.query.normal;

import java.util.List;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Features;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.Scope;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/** {@code geo:features} of a layer that is known becomes a scan. */
public final class FeaturesRule implements Rule {
  @Override
  public @Nullable Expr apply(Expr expr, Scope scope) {
    String name =
        expr instanceof Call call && call.geoName().equals("features")
            ? Literal.text(call.argument(0))
            : null;
    StoredLayer layer = name == null ? null : scope.assumptions().layer(name);
    if (layer == null) {
      return null;
    }
    List<PathSummary> paths = Summary.featurePaths(layer.paths());
    if (paths.isEmpty()) {
      return Concatenation.EMPTY;
    }
    Variable feature = Variable.unnamed();
    return LayerScanRule.areFeatures(paths)
        ? new Pipeline(List.of(new Operator.Scan(feature, Features.of(layer, paths))), feature)
        : null;
  }
}
