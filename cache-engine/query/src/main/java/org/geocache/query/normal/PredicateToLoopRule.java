package org.geocache.query.normal;

import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Focus;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.NodeTest;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Selection;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Scope;
import org.geocache.semantic.predicate.Comparison;
import org.jspecify.annotations.Nullable;

/** {@code E[P]} becomes a loop with a filter, if P is a test and not a position. */
public final class PredicateToLoopRule implements Rule {
  @Override
  public @Nullable Expr apply(Expr expr, Scope scope) {
    if (!(expr instanceof Selection selection)) {
      return null;
    }
    Focus focus = selection.focus();
    Expr predicate = selection.predicate();
    if (Literal.count(predicate) == 1 && scope.type(selection.base()).atMostOne()) {
      return selection.base();
    }
    Expr named = byLocalName(selection);
    if (named != null) {
      return named;
    }
    Type type = scope.type(predicate);
    boolean test =
        type.is(Type.Kind.BOOLEAN) || type.is(Type.Kind.NODE) || type.is(Type.Kind.STRING);
    boolean positional = Variables.occurs(focus.position(), predicate);
    // Saxon finds a position in a sequence that it holds without a loop.
    if (!test
        || Variables.occurs(focus.size(), predicate)
        || (positional && !readsItems(selection) && !isWorthLimiting(selection, scope))) {
      return null;
    }
    For loop = new For(focus.item(), positional ? focus.position() : null, selection.base(), false);
    return new Pipeline(List.of(loop, new Filter(predicate)), focus.item());
  }

  private static boolean readsItems(Selection selection) {
    return Variables.occurs(selection.focus().item(), selection.predicate());
  }

  private static boolean isWorthLimiting(Selection selection, Scope scope) {
    Set<Variable> bounds = scope.roots(selection.predicate());
    bounds.remove(selection.focus().position());
    return selection.base() instanceof Pipeline
        && scope.depthOf(bounds) <= scope.depthOf(selection.base());
  }

  /**
   * Reads {@code *[local-name() = 'Road']}, which people write to avoid a prefix, as {@code
   * *:Road}.
   */
  private static @Nullable Expr byLocalName(Selection selection) {
    if (!(selection.base() instanceof AxisStep step
        && step.test().kind() == NodeTest.Kind.NAME
        && step.test().local() == null
        && selection.predicate() instanceof Binary test
        && test.comparison() == Comparison.EQ)) {
      return null;
    }
    for (int side = 0; side < 2; side++) {
      String name = Literal.text(test.side(1 - side));
      if (name != null
          && name.matches("[A-Za-z_][\\w.-]*")
          && selection.focus().item().equals(Call.argumentOf("local-name", test.side(side)))) {
        NodeTest named =
            new NodeTest(NodeTest.Kind.NAME, step.test().namespace(), name, "*:" + name);
        return new AxisStep(step.context(), step.axis(), named, step.at());
      }
    }
    return null;
  }
}
