package org.geocache.query.analysis;

import java.util.ArrayList;
import java.util.List;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binding;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Features;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Selection;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.PathSummary;
import org.jspecify.annotations.Nullable;

/**
 * Where in a feature the nodes of an expression lie.
 *
 * @param feature the loop variable that is the feature
 * @param steps the path from it; only the last may be a descendant step
 * @param exact whether they are all nodes on that path, and finding them cannot fail
 */
public record Place(Variable feature, Features features, List<Step> steps, boolean exact) {
  public static @Nullable Place of(Expr written, Scope scope) {
    Expr expr = scope.resolve(written);
    if (expr instanceof Variable variable) {
      Features features = scope.featuresOf(variable);
      if (features != null) {
        return new Place(variable, features, List.of(), true);
      }
      return scope.binding(variable) instanceof Binding.Each each
          ? part(each.source(), scope)
          : null;
    } else if (expr instanceof AxisStep axis) {
      Step step = axis.asStep();
      Place above = step == null ? null : of(axis.context(), scope);
      return above == null || step == null ? null : above.then(step);
    } else if (expr instanceof Selection selection) {
      return part(selection.base(), scope);
    } else if (expr instanceof TypeCheck check) {
      return check.converts() && !check.type().type().is(Type.Kind.NODE)
          ? null
          : part(check.value(), scope);
    } else if (expr instanceof Pipeline pipeline) {
      Place inner = part(pipeline.result(), scope);
      return inner != null && Variables.free(pipeline).contains(inner.feature) ? inner : null;
    }
    Expr first = Call.argumentOf("head", expr);
    return first == null ? null : part(first, scope);
  }

  private static @Nullable Place part(Expr whole, Scope scope) {
    Place place = of(whole, scope);
    return place == null ? null : new Place(place.feature, place.features, place.steps, false);
  }

  private @Nullable Place then(Step step) {
    if (!steps.isEmpty() && steps.get(steps.size() - 1).axis() != Step.Axis.CHILD) {
      return null;
    }
    List<Step> longer = new ArrayList<>(steps);
    longer.add(step);
    return new Place(feature, features, List.copyOf(longer), exact);
  }

  public FieldFacts facts() {
    return new FieldFacts(features, steps);
  }

  /** The paths of the summary that its nodes lie on. A text node counts as its element. */
  public List<PathSummary> paths() {
    return Summary.select(features.paths(), steps);
  }

  public boolean isElements() {
    Step.Axis last = steps.isEmpty() ? Step.Axis.CHILD : steps.get(steps.size() - 1).axis();
    return last == Step.Axis.CHILD || last == Step.Axis.DESCENDANT;
  }
}
