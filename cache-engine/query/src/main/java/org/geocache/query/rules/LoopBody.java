package org.geocache.query.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Operator.Sort;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.jspecify.annotations.Nullable;

/**
 * The operators after a loop, as far as each tuple passes them alone. An item that fails one of
 * their filters gives nothing, so the loop may skip it.
 */
final class LoopBody {
  /** The loop, and then those operators. */
  private final List<Operator> operators;

  private LoopBody(List<Operator> operators) {
    this.operators = operators;
  }

  static LoopBody of(Pipeline pipeline, int loop) {
    int end = loop + 1;
    while (end < pipeline.size()
        && (pipeline.get(end).isTupleAtATime() || pipeline.get(end) instanceof Sort)) {
      end++;
    }
    return new LoopBody(pipeline.operators().subList(loop, end));
  }

  List<Operator> operators() {
    return operators;
  }

  /** The body as it is seen from inside a pipeline in one of its filters. */
  LoopBody and(Pipeline inner) {
    List<Operator> more = new ArrayList<>(operators);
    more.addAll(inner.operators());
    return new LoopBody(more);
  }

  List<Expr> tests() {
    return testsOf(operators);
  }

  static List<Expr> testsOf(List<Operator> operators) {
    List<Expr> tests = new ArrayList<>(2);
    for (Operator operator : operators) {
      if (operator instanceof Filter filter) {
        tests.add(filter.test());
      }
    }
    return tests;
  }

  /** The same value, in a form that can be evaluated before the loop; null if it reads an item. */
  @Nullable Expr before(Expr expr) {
    Expr closed = closure(expr, false);
    return closed == null || readsItem(closed) ? null : closed;
  }

  /**
   * All values that an expression takes for one item of the loop, in a form that can be evaluated
   * right after it. Null if it reads a later loop, unless that goes through a part of some node.
   */
  @Nullable Expr values(Expr expr) {
    return closure(expr, true);
  }

  /** Like {@link #before}, but it goes no further back than the loop itself. */
  @Nullable Expr forItem(Expr expr) {
    return closure(expr, false);
  }

  boolean readsItem(Expr closed) {
    return !Collections.disjoint(Variables.free(closed), operators.get(0).variables());
  }

  private @Nullable Expr closure(Expr expr, boolean throughLoops) {
    if (expr instanceof Literal) {
      return expr;
    }
    Set<Variable> read = Variables.free(expr);
    List<Operator> needed = new ArrayList<>();
    for (int i = operators.size() - 1; i > 0; i--) {
      Operator operator = operators.get(i);
      if (Collections.disjoint(operator.variables(), read)) {
        continue;
      } else if (!(operator instanceof Let)
          && !(throughLoops && operator instanceof For loop && isSmall(loop.source()))) {
        return null;
      }
      needed.add(0, operator);
      read.addAll(Variables.free(operator.asExpr()));
    }
    return Variables.copy(Pipeline.of(needed, expr));
  }

  /** Whether a sequence is derived from the nodes at hand, as opposed to a layer or a variable. */
  private static boolean isSmall(Expr source) {
    return !(source instanceof Variable)
        && !(source instanceof Binary range && range.operator().equals("to"))
        && !source.contains(part -> Call.argumentOf("doc", part) != null || scans(part));
  }

  /** Whether an expression is a pipeline with a scan. */
  static boolean scans(Expr expr) {
    return expr instanceof Pipeline pipeline
        && pipeline.operators().stream().anyMatch(Scan.class::isInstance);
  }
}
