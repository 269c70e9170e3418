package org.geocache.query.normal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.DynamicCall;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.FunctionReference;
import org.geocache.query.algebra.InlineFunction;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.TypeCheck;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Effects;
import org.geocache.query.analysis.Scope;
import org.jspecify.annotations.Nullable;

/**
 * A call of a function item that is known becomes {@code let}s and its body, or a static call. A
 * check of a type that the value is known to have is dropped.
 */
public final class InlineCallRule implements Rule {
  /** A function that is applied to itself could be inlined without end. */
  private static final int MAX_INLINED_CALLS = 100;

  private int inlined;

  @Override
  public @Nullable Expr apply(Expr expr, Scope scope) {
    if (expr instanceof TypeCheck check) {
      return check.type().exact() && scope.type(check.value()).fits(check.type().type())
          ? check.value()
          : null;
    }
    if (!(expr instanceof DynamicCall call)
        || call.placeholders() > 0
        || arity(call.function()) != call.arguments().size()) {
      return null;
    } else if (call.function() instanceof InlineFunction function) {
      if (++inlined > MAX_INLINED_CALLS) {
        return null;
      }
      List<Operator> lets = new ArrayList<>();
      for (int i = 0; i < function.parameters().size(); i++) {
        Expr value =
            TypeCheck.of(call.arguments().get(i), function.types().get(i), true, call.at());
        lets.add(new Let(function.parameters().get(i), value));
      }
      return Pipeline.of(lets, TypeCheck.of(function.body(), function.result(), true, call.at()));
    } else if (call.function() instanceof DynamicCall partial) {
      Iterator<Expr> given = call.arguments().iterator();
      List<Expr> arguments = new ArrayList<>();
      for (Expr fixed : partial.arguments()) {
        arguments.add(fixed instanceof DynamicCall.Placeholder ? given.next() : fixed);
      }
      return new DynamicCall(partial.function(), List.copyOf(arguments), call.at());
    }
    FunctionReference function = (FunctionReference) call.function();
    Program.Declared declared = scope.program().function(function.name(), function.arity());
    // One that calls no other cannot recurse, and one that reads no variable of the prolog can
    // move.
    if (declared != null
        && !declared.definition().contains(part -> isDeclared(part, scope))
        && Effects.isMovable(declared.definition(), scope.program())) {
      return new DynamicCall(Variables.copy(declared.definition()), call.arguments(), call.at());
    }
    return new Call(function.name(), call.arguments(), call.at());
  }

  private static boolean isDeclared(Expr expr, Scope scope) {
    return (expr instanceof Variable variable && variable.isGlobal())
        || expr instanceof FunctionReference
        || (expr instanceof Call call
            && scope.program().function(call.name(), call.arguments().size()) != null);
  }

  /** The arity of a function item that this rule can call; else -1. */
  static int arity(Expr function) {
    if (function instanceof InlineFunction inline) {
      return inline.parameters().size();
    } else if (function instanceof FunctionReference named) {
      boolean readsFocus = named.arity() == 0 || named.name().is(Names.FN, "function-lookup");
      return readsFocus ? -1 : named.arity();
    }
    // The fixed arguments are evaluated again for each call, so they must make no nodes.
    return function instanceof DynamicCall partial
            && partial.placeholders() > 0
            && arity(partial.function()) == partial.arguments().size()
            && partial.arguments().stream().noneMatch(Effects::hasConstructor)
        ? partial.placeholders()
        : -1;
  }
}
