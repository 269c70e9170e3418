package org.geocache.query.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.geocache.gxq.Advice;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Binding;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.DynamicCall;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Mapper;
import org.geocache.query.algebra.Opaque;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Parameter;
import org.geocache.query.algebra.PathExpr;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Program;
import org.geocache.query.algebra.Selection;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Effects;
import org.geocache.query.analysis.Scope;
import org.geocache.query.analysis.Uses;
import org.geocache.query.analysis.Walk;
import org.geocache.query.parse.QueryText;
import org.geocache.query.plan.Callback;
import org.geocache.query.plan.Delegated;
import org.geocache.query.plan.Memoized;
import org.geocache.query.plan.Nearest;
import org.geocache.query.plan.Plan;
import org.geocache.query.plan.Recheck;
import org.geocache.query.plan.Templated;

/**
 * Divides a program between the engine and Saxon. The engine runs each pipeline that reads a layer,
 * sorts, groups or counts, and the few kinds of expression that join such pipelines together or
 * that need no compiling. Anything else is delegated, and calls back where it holds such a
 * pipeline. On the way, what a loop would compute again and again is memoized.
 */
final class Lowering {
  private final Scope scope;
  private final OwnExpressions own;
  private int fragments;
  private boolean needsSaxon;
  private boolean inRecheck;

  /** The number of loops around the current place. */
  private int depth;

  /** How often the current place is evaluated, as a depth; it is less inside a memoized value. */
  private int frequency;

  /** The like, for the loops that Saxon does not see, and so moves nothing out of. */
  private int hiddenFrequency;

  private Lowering(Scope scope) {
    this.scope = scope;
    own = new OwnExpressions(scope);
  }

  static Plan plan(QueryText text, Program program, Scope scope, List<Advice> advice) {
    program.map(new Walk(scope));
    Lowering lowering = new Lowering(scope);
    Program prolog =
        program
            .with(program.globals(), program.functions(), Concatenation.EMPTY)
            .map(lowering.new ForSaxon());
    Expr body = lowering.own(program.body(), true);
    boolean needsSaxon =
        lowering.needsSaxon
            || !program.settings().isEmpty()
            || !program.globals().isEmpty()
            || !program.functions().isEmpty();
    return new Plan(
        text,
        prolog.with(prolog.globals(), prolog.functions(), body),
        scope.program().parameters(),
        scope.assumptions().made(),
        lowering.fragments,
        needsSaxon,
        advice);
  }

  private boolean isWorthMemoizing(Expr expr) {
    boolean work =
        expr instanceof Pipeline
            || expr instanceof Call
            || expr instanceof Selection
            || expr instanceof PathExpr
            || expr instanceof DynamicCall
            || expr instanceof Parameter
            || (expr instanceof AxisStep && own.field(expr) == null)
            || (expr instanceof Binary binary && !binary.operator().equals("to"))
            || (expr instanceof Opaque opaque && opaque.kind() != Opaque.Kind.CONSTRUCTOR);
    if (!work || frequency == 0) {
      return false;
    }
    int needed = scope.depthOf(expr);
    return (needed < hiddenFrequency || (needed < frequency && expr.contains(OwnExpressions::must)))
        && !Effects.makesNodes(expr, scope);
  }

  /**
   * Lowers an expression that the engine starts on; {@code written} if its items are the answer's.
   */
  private Expr own(Expr expr, boolean written) {
    Templated templated = written ? TemplateReader.read(expr, scope) : null;
    if (templated != null) {
      return templated;
    }
    int outerFrequency = frequency;
    int outerHidden = hiddenFrequency;
    boolean memoized = isWorthMemoizing(expr);
    if (memoized) {
      frequency = scope.depthOf(expr);
      hiddenFrequency = frequency;
    }
    Expr lowered = own.has(expr) ? evaluated(expr, written && !memoized) : delegated(expr);
    frequency = outerFrequency;
    hiddenFrequency = outerHidden;
    return memoized ? new Memoized(lowered, List.copyOf(scope.roots(expr))) : lowered;
  }

  private Expr evaluated(Expr expr, boolean written) {
    Expr field = own.field(expr);
    if (field != null) {
      return field;
    }
    int outside = depth;
    Expr lowered;
    if (expr instanceof Pipeline pipeline) {
      List<Operator> operators = new ArrayList<>();
      for (Operator operator : pipeline.operators()) {
        operators.add(operator(operator));
      }
      lowered = new Pipeline(List.copyOf(operators), own(pipeline.result(), written));
    } else if (expr instanceof AxisStep && !own.isStepFromOwn(expr)) {
      lowered = expr;
    } else {
      lowered = expr.map(new ForEngine(written && expr instanceof Concatenation));
    }
    depth = outside;
    return lowered;
  }

  private Operator operator(Operator operator) {
    if (operator instanceof Nearest nearest) {
      Nearest head =
          (Nearest)
              new Nearest(nearest.centre(), nearest.wanted(), nearest.source(), List.of())
                  .map(new ForEngine(false));
      return new Nearest(
          head.centre(),
          head.wanted(),
          head.source(),
          nearest.ring().stream().map(this::operator).toList());
    }
    boolean outside = inRecheck;
    inRecheck |= operator instanceof Recheck;
    Operator lowered = operator.map(new ForEngine(false));
    inRecheck = outside;
    return lowered;
  }

  private Expr delegated(Expr expr) {
    needsSaxon |= !inRecheck;
    int number = fragments++;
    ForSaxon saxon = new ForSaxon();
    Expr body = saxon.inner(expr);
    List<Variable> parameters = List.copyOf(saxon.read);
    List<Type> types = new ArrayList<>();
    parameters.forEach(parameter -> types.add(scope.type(parameter)));
    List<Variable> forced = new ArrayList<>();
    if (expr.contains(Effects::isTry)) {
      for (Variable variable : Variables.free(expr)) {
        if (!variable.isGlobal() && Uses.of(variable, expr).isGuarded()) {
          forced.add(variable);
        }
      }
    }
    return new Delegated(
        number, body, parameters, List.copyOf(types), List.copyOf(forced), saxon.callsBack);
  }

  private final class ForEngine implements Mapper {
    private final boolean written;

    ForEngine(boolean written) {
      this.written = written;
    }

    @Override
    public Expr expr(Expr operand) {
      return own(operand, written);
    }

    @Override
    public Variable bind(Variable variable, Binding binding) {
      if (binding.loops()) {
        frequency = ++depth;
        hiddenFrequency = depth;
      }
      return variable;
    }
  }

  /** Lowers one delegated expression, or the prolog. */
  private final class ForSaxon implements Mapper {
    final Set<Variable> read = new LinkedHashSet<>();
    boolean callsBack;
    private final Set<Variable> bound = new HashSet<>();

    @Override
    public Expr expr(Expr operand) {
      if (!own.isCalledBack(operand) && !isWorthMemoizing(operand)) {
        return inner(operand);
      }
      callsBack = true;
      Expr value = own(operand, false);
      List<Variable> arguments = Variables.free(value).stream().filter(bound::contains).toList();
      return new Callback(value, arguments, scope.type(operand));
    }

    Expr inner(Expr operand) {
      if (operand instanceof Variable variable
          && !variable.isGlobal()
          && !bound.contains(variable)) {
        read.add(variable);
      }
      int outside = depth;
      int outerFrequency = frequency;
      Expr lowered = operand.map(this);
      depth = outside;
      frequency = outerFrequency;
      return lowered;
    }

    @Override
    public Variable bind(Variable variable, Binding binding) {
      if (!variable.isGlobal()) {
        bound.add(variable);
      }
      if (binding.loops()) {
        frequency = ++depth;
      }
      return variable;
    }
  }
}
