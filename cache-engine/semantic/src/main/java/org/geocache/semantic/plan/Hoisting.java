package org.geocache.semantic.plan;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import net.sf.saxon.expr.Binding;
import net.sf.saxon.expr.ContextItemExpression;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.LocalVariableReference;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.expr.parser.RebindingMap;
import org.geocache.semantic.plan.Scope.Focus;
import org.geocache.semantic.plan.Scope.Placed;
import org.jspecify.annotations.Nullable;

/**
 * Copies an operand to an earlier place in the query, where an index can be asked with its value.
 */
final class Hoisting {
  /** Variables defined by two earlier ones would otherwise double the copy at each step. */
  private static final int MOST_SUBSTITUTIONS = 32;

  private final Scope scope;
  private final Focus focus;
  private final Set<Binding> unbound;
  private final @Nullable Binding asFocus;
  private int substitutionsLeft;

  /**
   * Hoists to a place.
   *
   * @param focus the context item at that place
   * @param unbound the variables that are not yet bound there; a let is replaced by its value
   * @param asFocus a variable that is the context item there, if any
   */
  Hoisting(
      Scope scope, Focus focus, Collection<? extends Binding> unbound, @Nullable Binding asFocus) {
    this.scope = scope;
    this.focus = focus;
    this.unbound = new HashSet<>(unbound);
    this.asFocus = asFocus;
  }

  /** The like for a place where some more variables are unbound. */
  Hoisting without(Collection<? extends Binding> variables) {
    Hoisting further = new Hoisting(scope, focus, unbound, asFocus);
    further.unbound.addAll(variables);
    return further;
  }

  /** A copy that has the same value at that place, or null if it reads what is not there. */
  @Nullable Expression copy(Placed operand) {
    substitutionsLeft = MOST_SUBSTITUTIONS;
    return copy(operand, true);
  }

  private @Nullable Expression copy(Placed operand, boolean sameFocus) {
    if (!(sameFocus && operand.focus().equals(focus))
        && Dependencies.readsFocus(operand.expression())) {
      return null;
    }
    return substitute(operand.expression().copy(new RebindingMap()), sameFocus);
  }

  private @Nullable Expression substitute(Expression copy, boolean sameFocus) {
    if (copy instanceof LocalVariableReference reference
        && unbound.contains(reference.getBinding())) {
      if (reference.getBinding().equals(asFocus)) {
        Expression item = new ContextItemExpression();
        ExpressionTool.copyLocationInfo(copy, item);
        return sameFocus ? item : null;
      }
      Placed definition = scope.definition(reference);
      return definition == null || substitutionsLeft-- <= 0 ? null : copy(definition, sameFocus);
    }
    for (Operand operand : copy.operands()) {
      Expression child =
          substitute(operand.getChildExpression(), sameFocus && operand.hasSameFocus());
      if (child == null
          || (operand.getOperandRole().isConstrainedClass()
              && !child.equals(operand.getChildExpression()))) {
        return null;
      }
      operand.setChildExpression(child);
    }
    return copy;
  }
}
