package org.geocache.query.normal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.MemberOf;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.analysis.DocumentOrder;
import org.geocache.query.analysis.Place;
import org.geocache.query.analysis.Scope;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.PathSummary;
import org.jspecify.annotations.Nullable;

/** Makes an axis step simpler, or moves it to the feature that it starts from. */
public final class StepRule implements Rule {
  @Override
  public @Nullable Expr apply(Expr expr, Scope scope) {
    if (!(expr instanceof AxisStep step)) {
      return null;
    }
    boolean child = step.axis().equals(AxisStep.CHILD);
    if (child && step.context() instanceof AxisStep all && isDoubleSlash(all)) {
      return along(step, all.context(), AxisStep.DESCENDANT);
    } else if (step.context() instanceof Pipeline loop
        && step.isDownward()
        && !isDoubleSlash(step)
        && DocumentOrder.goesPeerByPeer(loop, scope)) {
      return new Pipeline(loop.operators(), step.from(loop.result()));
    } else if (step.test().kind() != NodeTest.Kind.NAME) {
      return null;
    } else if (step.context() instanceof MemberOf member
        && (child || step.axis().equals(AxisStep.DESCENDANT))) {
      return along(step, member.feature(), child ? AxisStep.SELF : AxisStep.DESCENDANT_OR_SELF);
    }
    Place place =
        child || step.axis().equals(AxisStep.ATTRIBUTE) ? null : Place.of(step.context(), scope);
    return place == null || !place.isElements() ? null : bySummary(step, place.paths());
  }

  static boolean isDoubleSlash(AxisStep step) {
    return step.axis().equals(AxisStep.DESCENDANT_OR_SELF)
        && step.test().kind() == NodeTest.Kind.NODE;
  }

  private static AxisStep along(AxisStep step, Expr context, String axis) {
    return new AxisStep(context, axis, step.test(), step.at());
  }

  private static @Nullable Expr bySummary(AxisStep step, List<PathSummary> from) {
    NodeTest test = step.test();
    List<Step> deep = List.of(new Step(Step.Axis.DESCENDANT, test.namespace(), test.local()));
    return switch (step.axis()) {
      case AxisStep.SELF ->
          from.stream().allMatch(test::matches) && step.context() instanceof Variable
              ? step.context()
              : null;
      case AxisStep.DESCENDANT_OR_SELF -> {
        if (from.stream().noneMatch(test::matches)) {
          yield along(step, step.context(), AxisStep.DESCENDANT);
        }
        yield Summary.select(from, deep).isEmpty()
            ? along(step, step.context(), AxisStep.SELF)
            : null;
      }
      case AxisStep.DESCENDANT -> spelledOut(step, from, deep);
      default -> null;
    };
  }

  /** The child steps of a descendant step that can go only one way. */
  private static @Nullable Expr spelledOut(AxisStep step, List<PathSummary> from, List<Step> deep) {
    Set<List<NodeTest>> ways = new HashSet<>();
    for (PathSummary top : from) {
      for (PathSummary bottom : Summary.select(List.of(top), deep)) {
        ways.add(
            Summary.chain(top, bottom).stream()
                .skip(1)
                .map(path -> NodeTest.named(path.namespace(), path.local()))
                .toList());
        if (ways.size() > 1) {
          return null;
        }
      }
    }
    if (ways.isEmpty()) {
      return null;
    }
    Expr path = step.context();
    for (NodeTest name : ways.iterator().next()) {
      path = new AxisStep(path, AxisStep.CHILD, name, step.at());
    }
    return path;
  }
}
