package org.geocache.query.saxon;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.OperandRole;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.elab.Elaborator;
import net.sf.saxon.expr.elab.PullElaborator;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.expr.parser.RebindingMap;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trace.ExpressionPresenter;
import net.sf.saxon.trans.XPathException;

/** An expression of the engine's in Saxon's tree. */
abstract class Operation extends Expression {
  private final List<Operand> operands = new ArrayList<>();

  Operation(List<Expression> arguments) {
    for (Expression argument : arguments) {
      operands.add(new Operand(this, argument, OperandRole.NAVIGATE));
    }
  }

  /** The same operation on other arguments. */
  abstract Operation with(List<Expression> arguments);

  /** Makes the evaluator once, as Saxon does for its own expressions. */
  abstract PullEvaluator evaluator();

  final Expression argument(int index) {
    return operands.get(index).getChildExpression();
  }

  final int arity() {
    return operands.size();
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
    Operation copy = with(copies);
    ExpressionTool.copyLocationInfo(this, copy);
    return copy;
  }

  @Override
  public final int getImplementationMethod() {
    return ITERATE_METHOD;
  }

  @Override
  public final SequenceIterator iterate(XPathContext context) throws XPathException {
    return evaluator().iterate(context);
  }

  @Override
  public final Elaborator getElaborator() {
    return new PullElaborator() {
      @Override
      public PullEvaluator elaborateForPull() {
        return evaluator();
      }
    };
  }

  @Override
  public final String toShortString() {
    return "…";
  }

  @Override
  public final void export(ExpressionPresenter out) {
    throw new UnsupportedOperationException("a plan is not exported");
  }
}
