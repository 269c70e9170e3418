package org.geocache.semantic.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.UserFunctionCall;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.query.XQueryFunction;
import net.sf.saxon.trans.SymbolicName;
import org.geocache.semantic.saxon.Operation;
import org.geocache.semantic.saxon.ParsedQuery;
import org.geocache.semantic.saxon.Trees;

/**
 * Stands for a call of a declared function during planning, for Saxon's own cannot be copied yet.
 */
final class UserCall extends Operation {
  private final UserFunctionCall call;
  private final XQueryFunction function;
  private final boolean isCopy;

  private UserCall(
      UserFunctionCall call, XQueryFunction function, List<Expression> arguments, boolean isCopy) {
    super(arguments);
    this.call = call;
    this.function = function;
    this.isCopy = isCopy;
  }

  static Expression standIn(Expression tree, ParsedQuery query) {
    for (Operand operand : tree.operands()) {
      operand.setChildExpression(standIn(operand.getChildExpression(), query));
    }
    if (!(tree instanceof UserFunctionCall call)) {
      return tree;
    }
    XQueryFunction function = requireNonNull(query.function(call));
    return new UserCall(call, function, Trees.children(call), false).at(call);
  }

  static Expression restore(Expression tree, ParsedQuery query) {
    for (Operand operand : tree.operands()) {
      operand.setChildExpression(restore(operand.getChildExpression(), query));
    }
    if (!(tree instanceof UserCall standIn)) {
      return tree;
    }
    Expression[] arguments = Trees.children(standIn).toArray(new Expression[0]);
    if (!standIn.isCopy) {
      standIn.call.setArguments(arguments);
      return standIn.call;
    }
    var name = new SymbolicName.F(standIn.call.getFunctionName(), arguments.length);
    Expression bound =
        query
            .module()
            .getFunctionLibrary()
            .bind(name, arguments, query.module(), new ArrayList<>());
    ExpressionTool.copyLocationInfo(standIn, bound);
    return bound;
  }

  XQueryFunction function() {
    return function;
  }

  @Override
  protected Operation with(List<Expression> arguments) {
    return new UserCall(call, function, arguments, true);
  }
}
