package org.geocache.query.normal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.DynamicCall;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.FunctionReference;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Names;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Effects;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * Moves the prolog into the body, where rules can see it. A call of a function that does not
 * recurse becomes its body, and a variable that no remaining function reads becomes a {@code let}.
 */
final class PrologInliner implements Mapper {
  /** Functions that each call the one before twice would otherwise grow without bound. */
  private static final int MAX_INLINED_PARTS = 5_000;

  private final Program program;
  private final Map<Name, Map<Integer, Boolean>> inlinable = new HashMap<>();
  private int parts;
  private int inlining;

  private PrologInliner(Program program) {
    this.program = program;
  }

  static Program inline(Program program) {
    if (program.functions().isEmpty() && program.globals().isEmpty()) {
      return program;
    }
    Program inlined = program.map(new PrologInliner(program));
    Reach used = new Reach(inlined);
    used.follow(inlined.body());
    Reach pinned = new Reach(inlined);
    used.functions.forEach(function -> pinned.follow(function.definition()));
    for (Program.Global global : used.globals) {
      Reach own = new Reach(inlined);
      own.follow(global.value());
      if (own.globals.contains(global)) {
        pinned.follow(global.variable());
      }
    }
    List<Operator> lets = new ArrayList<>();
    for (Program.Global global : used.globals) {
      if (!pinned.globals.contains(global)) {
        lets.add(new Let(global.variable(), global.value()));
      }
    }
    Expr body = Variables.copy(Pipeline.of(lets, inlined.body()));
    return inlined.with(pinned.globals, used.functions, body);
  }

  @Override
  public Expr expr(Expr operand) {
    parts += inlining > 0 ? 1 : 0;
    Expr mapped = operand.map(this);
    if (mapped instanceof Call call) {
      Expr function = definition(call.name(), call.arguments().size());
      return function == null ? call : new DynamicCall(function, call.arguments(), call.at());
    }
    return mapped;
  }

  private @Nullable Expr definition(Name name, int arity) {
    Program.Declared function = program.function(name, arity);
    if (function == null || parts > MAX_INLINED_PARTS || !isInlinable(function, arity)) {
      return null;
    }
    inlining++;
    Expr copy = expr(Variables.copy(function.definition()));
    inlining--;
    return copy;
  }

  private boolean isInlinable(Program.Declared function, int arity) {
    return inlinable
        .computeIfAbsent(function.name(), name -> new HashMap<>())
        .computeIfAbsent(
            arity,
            unused -> {
              Reach reach = new Reach(program);
              reach.follow(function.definition());
              return !reach.functions.contains(function)
                  && Effects.isMovable(function.definition(), program);
            });
  }

  /** The declarations that some expressions use, directly or not; each after those that it uses. */
  private static final class Reach {
    final List<Program.Global> globals = new ArrayList<>();
    final List<Program.Declared> functions = new ArrayList<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Program program;

    Reach(Program program) {
      this.program = program;
    }

    void follow(Expr expr) {
      if (expr instanceof Variable variable && variable.isGlobal()) {
        for (Program.Global global : program.globals()) {
          if (global.variable().equals(variable) && seen.add(global)) {
            follow(global.value());
            globals.add(global);
          }
        }
      } else if (expr instanceof Call call) {
        follow(program.function(call.name(), call.arguments().size()));
      } else if (expr instanceof FunctionReference reference) {
        follow(program.function(reference.name(), reference.arity()));
        if (reference.name().is(Names.FN, "function-lookup")) {
          program.functions().forEach(this::follow);
        }
      }
      expr.operands().forEach(this::follow);
    }

    private void follow(Program.@Nullable Declared function) {
      if (function != null && seen.add(function)) {
        follow(function.definition());
        functions.add(function);
      }
    }
  }
}
