package org.geocache.semantic.saxon;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.OperandRole;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.expr.parser.RebindingMap;
import net.sf.saxon.trace.ExpressionPresenter;
import net.sf.saxon.type.AnyItemType;
import net.sf.saxon.type.ItemType;

/** An expression of ours in Saxon's tree. Subclasses implement {@code iterate}. */
public abstract class Operation extends Expression {
  private final List<Operand> operands = new ArrayList<>();

  protected Operation(List<Expression> arguments) {
    for (Expression argument : arguments) {
      operands.add(new Operand(this, argument, OperandRole.NAVIGATE));
    }
  }

  /** The same operation on other arguments. */
  protected abstract Operation with(List<Expression> arguments);

  public final Expression argument(int index) {
    return operands.get(index).getChildExpression();
  }

  public final int arity() {
    return operands.size();
  }

  /** Gives this the place in the query's text, and the static context, of what it stands for. */
  public final Operation at(Expression original) {
    ExpressionTool.copyLocationInfo(original, this);
    return this;
  }

  @Override
  public final Iterable<Operand> operands() {
    return operands;
  }

  @Override
  public final Expression copy(RebindingMap rebindings) {
    List<Expression> copies = new ArrayList<>();
    for (Operand operand : operands) {
      copies.add(operand.getChildExpression().copy(rebindings));
    }
    return with(copies).at(this);
  }

  @Override
  public int getImplementationMethod() {
    return ITERATE_METHOD;
  }

  @Override
  public ItemType getItemType() {
    return AnyItemType.getInstance();
  }

  @Override
  protected int computeCardinality() {
    return StaticProperty.ALLOWS_ZERO_OR_MORE;
  }

  @Override
  protected int computeSpecialProperties() {
    return StaticProperty.NO_NODES_NEWLY_CREATED;
  }

  @Override
  public final void export(ExpressionPresenter out) {
    throw new UnsupportedOperationException("a planned query is not exported");
  }
}
