package org.geocache.semantic.saxon;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.GlobalVariableReference;
import net.sf.saxon.expr.Operand;
import net.sf.saxon.expr.UserFunctionCall;
import net.sf.saxon.expr.instruct.GlobalVariable;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.query.QueryModule;
import net.sf.saxon.query.XQueryFunction;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.AtomicValue;
import org.jspecify.annotations.Nullable;

/** A query as Saxon parsed it, before any analysis or rewriting of Saxon's own. */
public final class ParsedQuery {
  private final QueryModule module;
  private final List<XQueryFunction> functions = new ArrayList<>();
  private final List<GlobalVariable> globals = new ArrayList<>();
  private final Map<StructuredQName, AtomicValue> externals;
  private Expression body;

  ParsedQuery(QueryModule module, Expression body, Map<String, Object> variables) {
    this.module = module;
    this.body = body;
    for (Iterator<XQueryFunction> all = module.getLocalFunctionLibrary().getFunctionDefinitions();
        all.hasNext(); ) {
      functions.add(all.next());
    }
    module.getModuleVariables().forEachRemaining(globals::add);
    externals = Externals.bind(globals, variables, module.getConfiguration());
  }

  /**
   * Ties references to the prolog's variables, so that they can be copied; false if a name is
   * unknown.
   */
  boolean resolve() {
    boolean known = resolve(body);
    for (XQueryFunction function : functions) {
      known &= resolve(function.getBody());
    }
    for (GlobalVariable global : globals) {
      known &= global.getSelectExpression() == null || resolve(global.getSelectExpression());
    }
    return known;
  }

  private boolean resolve(Expression tree) {
    if (tree instanceof GlobalVariableReference reference) {
      for (GlobalVariable global : globals) {
        if (global.getVariableQName().equals(reference.getVariableName())) {
          reference.fixup(global);
        }
      }
      if (reference.getBinding() == null) {
        String message = "the variable $" + reference.getDisplayName() + " is not declared";
        throw Failures.of(new XPathException(message, "XPST0008", reference.getLocation()));
      }
      return true;
    }
    boolean known = !(tree instanceof UserFunctionCall call) || function(call) != null;
    for (Operand operand : tree.operands()) {
      known &= resolve(operand.getChildExpression());
    }
    return known;
  }

  /** The declared function that a call means. */
  public @Nullable XQueryFunction function(UserFunctionCall call) {
    for (XQueryFunction function : functions) {
      if (function.getFunctionName().equals(call.getFunctionName())
          && function.getNumberOfArguments() == call.getArity()) {
        return function;
      }
    }
    return null;
  }

  public QueryModule module() {
    return module;
  }

  public Expression body() {
    return body;
  }

  public List<XQueryFunction> functions() {
    return functions;
  }

  public List<GlobalVariable> globals() {
    return globals;
  }

  /** The values given for external variables. */
  public Map<StructuredQName, AtomicValue> externals() {
    return externals;
  }

  /** Replaces the body, then each function's body, then each variable's value. */
  public void rewrite(UnaryOperator<Expression> rewriting) {
    body = rewriting.apply(body);
    for (XQueryFunction function : functions) {
      function.setBody(rewriting.apply(function.getBody()));
    }
    for (GlobalVariable global : globals) {
      if (global.getSelectExpression() != null) {
        global.setSelectExpression(rewriting.apply(global.getSelectExpression()));
      }
    }
  }
}
