package org.geocache.query.algebra;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds, replaces and renames the variables of an expression. */
public final class Variables {
  private Variables() {}

  public static boolean occurs(@Nullable Variable variable, Expr in) {
    return variable != null && in.contains(variable::equals);
  }

  /** The variables that an expression reads and does not bind, in order of appearance. */
  public static Set<Variable> free(Expr expr) {
    Set<Variable> read = new LinkedHashSet<>();
    Set<Variable> bound = new HashSet<>();
    new Mapper() {
      @Override
      public Expr expr(Expr operand) {
        if (operand instanceof Variable variable && !bound.contains(variable)) {
          read.add(variable);
        }
        operand.map(this);
        return operand;
      }

      @Override
      public Variable bind(Variable variable, Binding binding) {
        bound.add(variable);
        return variable;
      }
    }.expr(expr);
    return read;
  }

  /** Puts a copy of {@code value} wherever a variable is read. */
  public static Expr replace(Expr in, Variable variable, Expr value) {
    return new Mapper() {
      @Override
      public Expr expr(Expr operand) {
        return variable.equals(operand) ? copy(value) : operand.map(this);
      }
    }.expr(in);
  }

  /** Has an expression bind and read another variable in the place of one that it binds. */
  public static Expr rename(Expr in, Variable from, Variable to) {
    return new Mapper() {
      @Override
      public Expr expr(Expr operand) {
        return from.equals(operand) ? to : operand.map(this);
      }

      @Override
      public Variable bind(Variable variable, Binding binding) {
        return from.equals(variable) ? to : variable;
      }
    }.expr(in);
  }

  /** A copy that binds new variables, so that it can stand beside the original. */
  public static Expr copy(Expr original) {
    Map<Variable, Variable> renamed = new HashMap<>();
    return new Mapper() {
      @Override
      public Expr expr(Expr operand) {
        return operand instanceof Variable variable
            ? renamed.getOrDefault(variable, variable)
            : operand.map(this);
      }

      @Override
      public Variable bind(Variable variable, Binding binding) {
        Variable fresh = Variable.local(variable.name());
        renamed.put(variable, fresh);
        return fresh;
      }
    }.expr(original);
  }
}
