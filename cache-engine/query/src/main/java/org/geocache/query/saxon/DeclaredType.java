package org.geocache.query.saxon;

import java.util.List;
import java.util.function.Supplier;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.VariableReference;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.expr.parser.ContextItemStaticInfo;
import net.sf.saxon.expr.parser.ExpressionVisitor;
import net.sf.saxon.expr.parser.RoleDiagnostic;
import net.sf.saxon.expr.parser.TypeChecker;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.ItemType;
import net.sf.saxon.value.SequenceType;

/**
 * A {@link TypeCheck}. Saxon's type checker puts the conversions and tests that it needs in its
 * place.
 */
final class DeclaredType extends Operation {
  private final SequenceType type;
  private final boolean converts;

  DeclaredType(Expression value, SequenceType type, boolean converts) {
    super(List.of(value));
    this.type = type;
    this.converts = converts;
  }

  @Override
  Operation with(List<Expression> arguments) {
    return new DeclaredType(arguments.get(0), type, converts);
  }

  @Override
  public Expression typeCheck(ExpressionVisitor visitor, ContextItemStaticInfo context)
      throws XPathException {
    typeCheckChildren(visitor, context);
    Supplier<RoleDiagnostic> role =
        () ->
            new RoleDiagnostic(
                RoleDiagnostic.MISC, converts ? "function's argument or result" : "variable", 0);
    if (argument(0).getLocation().getLineNumber() < 1 || argument(0) instanceof VariableReference) {
      argument(0).setLocation(getLocation());
    }
    return converts
        ? visitor
            .getConfiguration()
            .getTypeChecker(false)
            .staticTypeCheck(argument(0), type, role, visitor)
        : TypeChecker.strictTypeCheck(argument(0), type, role, visitor.getStaticContext());
  }

  @Override
  public ItemType getItemType() {
    return type.getPrimaryType();
  }

  @Override
  protected int computeCardinality() {
    return type.getCardinality();
  }

  @Override
  PullEvaluator evaluator() {
    throw new IllegalStateException("the type checker has not run");
  }
}
