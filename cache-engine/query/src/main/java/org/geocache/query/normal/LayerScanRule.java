package org.geocache.query.normal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Features;
import org.geocache.query.algebra.MemberOf;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.LayerPath;
import org.geocache.query.analysis.Scope;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.PathSummary;
import org.jspecify.annotations.Nullable;

/**
 * A path from a layer's document becomes a scan, once the summary shows that it selects features,
 * the members around them, or elements inside them.
 */
public final class LayerScanRule implements Rule {
  @Override
  public @Nullable Expr apply(Expr expr, Scope scope) {
    LayerPath path = expr instanceof AxisStep ? LayerPath.of(expr, scope) : null;
    if (path == null) {
      return null;
    }
    List<PathSummary> matched = path.matched();
    if (matched.isEmpty()) {
      return Concatenation.EMPTY;
    }
    Variable feature = Variable.unnamed();
    if (areFeatures(matched)) {
      return scan(path, matched, feature, feature);
    }
    List<PathSummary> children = path.then(Step.ANY_CHILD).matched();
    if (areFeatures(children)
        && matched.stream().allMatch(each -> each.members() == each.count())) {
      return scan(path, children, feature, new MemberOf(feature));
    }
    return inside((AxisStep) expr, path, feature);
  }

  static boolean areFeatures(List<PathSummary> paths) {
    for (PathSummary path : paths) {
      if (path.features() != path.count()) {
        return false;
      }
    }
    return true;
  }

  /** The scan of the features that hold the elements, if nothing else has that name in them. */
  private static @Nullable Expr inside(AxisStep step, LayerPath path, Variable feature) {
    NodeTest test = step.test();
    List<Step> deep = List.of(new Step(Step.Axis.DESCENDANT, test.namespace(), test.local()));
    Set<Integer> wanted = Summary.ids(path.matched());
    List<PathSummary> holders = new ArrayList<>();
    Set<Integer> found = new HashSet<>();
    for (PathSummary holder : Summary.featurePaths(path.layer().paths())) {
      Set<Integer> held = new HashSet<>(Summary.ids(Summary.select(List.of(holder), deep)));
      if (test.matches(holder)) {
        held.add(holder.id());
      }
      if (!Collections.disjoint(held, wanted)) {
        holders.add(holder);
        found.addAll(held);
      }
    }
    return found.equals(wanted) && areFeatures(holders)
        ? scan(
            path,
            holders,
            feature,
            new AxisStep(feature, AxisStep.DESCENDANT_OR_SELF, test, step.at()))
        : null;
  }

  private static Expr scan(
      LayerPath path, List<PathSummary> features, Variable variable, Expr result) {
    return new Pipeline(List.of(new Scan(variable, Features.of(path.layer(), features))), result);
  }
}
