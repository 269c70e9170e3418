package org.geocache.query.algebra;

import org.geocache.semantic.predicate.Step;
import org.jspecify.annotations.Nullable;

/**
 * {@code context/axis::test}, in document order. Predicates are {@link Selection}s around it.
 *
 * @param axis its XQuery name
 */
public record AxisStep(Expr context, String axis, NodeTest test, int at) implements Expr {
  public static final String CHILD = "child";
  public static final String ATTRIBUTE = "attribute";
  public static final String DESCENDANT = "descendant";
  public static final String DESCENDANT_OR_SELF = "descendant-or-self";
  public static final String SELF = "self";

  /** The same step as the cache knows it, if it is of a kind that the cache knows. */
  public @Nullable Step asStep() {
    if (test.kind() == NodeTest.Kind.TEXT && axis.equals(CHILD)) {
      return new Step(Step.Axis.TEXT, null, null);
    }
    Step.Axis known =
        switch (axis) {
          case CHILD -> Step.Axis.CHILD;
          case ATTRIBUTE -> Step.Axis.ATTRIBUTE;
          case DESCENDANT -> Step.Axis.DESCENDANT;
          default -> null;
        };
    return known == null || test.kind() != NodeTest.Kind.NAME
        ? null
        : new Step(known, test.namespace(), test.local());
  }

  /** Whether it stays within the subtree of its context. */
  public boolean isDownward() {
    return keepsPeers() || axis.equals(DESCENDANT) || axis.equals(DESCENDANT_OR_SELF);
  }

  /** Whether it leads from nodes of which none holds another to such nodes again. */
  public boolean keepsPeers() {
    return axis.equals(CHILD) || axis.equals(ATTRIBUTE) || axis.equals(SELF);
  }

  public AxisStep from(Expr other) {
    return new AxisStep(other, axis, test, at);
  }

  @Override
  public Expr map(Mapper mapper) {
    return from(mapper.expr(context));
  }
}
