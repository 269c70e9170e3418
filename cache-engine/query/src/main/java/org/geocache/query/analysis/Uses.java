package org.geocache.query.analysis;

import org.geocache.query.algebra.Binding;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.InlineFunction;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Variable;

/** How a variable is read in an expression. */
public final class Uses implements Mapper {
  private final Variable variable;
  private int count;
  private boolean repeated;
  private boolean guarded;
  private boolean inLoop;
  private boolean inGuard;

  private Uses(Variable variable) {
    this.variable = variable;
  }

  public static Uses of(Variable variable, Expr in) {
    Uses uses = new Uses(variable);
    uses.expr(in);
    return uses;
  }

  public int count() {
    return count;
  }

  /** Whether it may be read many times for one evaluation of the expression. */
  public boolean isRepeated() {
    return repeated;
  }

  /** Whether it is read where an error could be caught: in a {@code try}, or in a function item. */
  public boolean isGuarded() {
    return guarded;
  }

  @Override
  public Expr expr(Expr operand) {
    if (variable.equals(operand)) {
      count++;
      repeated |= inLoop;
      guarded |= inGuard;
      return operand;
    }
    boolean loop = inLoop;
    boolean guard = inGuard;
    inLoop |= operand instanceof InlineFunction;
    inGuard |= operand instanceof InlineFunction || Effects.isTry(operand);
    operand.map(this);
    inLoop = loop;
    inGuard = guard;
    return operand;
  }

  @Override
  public Variable bind(Variable bound, Binding binding) {
    inLoop |= binding.loops();
    return bound;
  }
}
