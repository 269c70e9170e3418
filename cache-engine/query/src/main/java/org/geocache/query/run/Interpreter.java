package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.Sequence;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.value.Int64Value;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Conditional;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.MemberOf;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Parameter;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.RankOf;
import org.geocache.query.algebra.Variable;
import org.geocache.query.plan.AsNumbers;
import org.geocache.query.plan.Callback;
import org.geocache.query.plan.Delegated;
import org.geocache.query.plan.FieldRead;
import org.geocache.query.plan.Memoized;
import org.geocache.query.plan.Templated;
import org.geocache.query.saxon.Failures;
import org.geocache.query.saxon.GeoCalls;
import org.geocache.query.saxon.Host;
import org.geocache.query.scalar.Form;
import org.geocache.query.scalar.Scalar;
import org.geocache.semantic.execution.Join;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/**
 * Makes the evaluations of the expressions that the engine evaluates itself, for one thread. Saxon
 * calls back to it there.
 */
final class Interpreter implements Host {
  final Run run;

  private final Stages stages = new Stages(this);
  private final Map<Integer, Evaluation> callbacks = new HashMap<>(0);
  private final Map<Descriptor, Join> streams = new HashMap<>(0);
  private int calls;

  Interpreter(Run run) {
    this.run = run;
  }

  /** Whether it is the query's own, as opposed to that of a shared loop. */
  @SuppressWarnings("ReferenceEquality")
  boolean isFirst() {
    return run.interpreter == this;
  }

  boolean isInFunction() {
    return calls > 0;
  }

  List<Stage> stages(List<Operator> operators) {
    List<Stage> all = new ArrayList<>(operators.size());
    for (Operator operator : operators) {
      all.add(stages.of(operator));
    }
    return all;
  }

  List<Evaluation> all(List<Expr> exprs) {
    List<Evaluation> all = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      all.add(of(expr));
    }
    return all;
  }

  Evaluation of(Expr expr) {
    if (expr instanceof Variable variable) {
      return new VariableEvaluation(variable);
    } else if (expr instanceof Literal literal) {
      return new Evaluation.Constant(Parameters.atomic(literal.value()));
    } else if (expr instanceof Pipeline pipeline) {
      return FusedJoinEvaluation.of(pipeline, new PipelineEvaluation(pipeline, this));
    } else if (expr instanceof Delegated fragment) {
      return new FragmentEvaluation(fragment, () -> run.function(fragment), run);
    } else if (expr instanceof Call call) {
      return call.geoName().isEmpty()
          ? standard(call)
          : new GeoEvaluation(call, all(call.arguments()), run.geo);
    } else if (expr instanceof Binary binary) {
      return operator(binary);
    } else if (expr instanceof FieldRead read) {
      return new FieldEvaluation(read);
    } else if (expr instanceof Templated templated) {
      return new TemplateEvaluation(templated);
    } else if (expr instanceof Concatenation parts) {
      return new ConcatenationEvaluation(all(parts.parts()));
    } else if (expr instanceof Memoized memoized) {
      return new MemoizedEvaluation(memoized, this);
    } else if (expr instanceof Conditional choice) {
      return new ConditionalEvaluation(
          of(choice.test()), of(choice.then()), of(choice.otherwise()));
    }
    return special(expr);
  }

  private Evaluation special(Expr expr) {
    if (expr instanceof Parameter parameter) {
      return parameter(parameter);
    } else if (expr instanceof AxisStep path) {
      Expr start = path;
      while (start instanceof AxisStep step) {
        start = step.context();
      }
      return start instanceof Variable
          ? new StepsEvaluation(path, this)
          : new NodeStepEvaluation(
              of(path.context()), requireNonNull(path.asStep()), cancellation());
    } else if (expr instanceof AsNumbers numbers) {
      Evaluation nodes = of(numbers.nodes());
      return (Evaluation.Eager) tuple -> nodes.value(tuple, Form.NUMBERS);
    } else if (expr instanceof MemberOf member) {
      return (Evaluation.Eager)
          tuple -> requireNonNull(tuple.feature(member.feature()).getParent());
    }
    return rank((RankOf) expr);
  }

  private Evaluation operator(Binary binary) {
    Scalar scalar = Scalar.of(binary);
    if (scalar != null) {
      return new ScalarEvaluation(binary, scalar, this);
    } else if (binary.isLogical()) {
      boolean decides = binary.operator().equals("or");
      Evaluation left = of(binary.left());
      Evaluation right = of(binary.right());
      return (Evaluation.Test) tuple -> left.test(tuple) == decides ? decides : right.test(tuple);
    }
    int wanted = binary.operator().equals("is") ? 0 : binary.operator().equals("<<") ? -1 : 1;
    return (Evaluation.Test)
        tuple ->
            Integer.signum(tuple.feature(binary.left()).compareOrder(tuple.feature(binary.right())))
                == wanted;
  }

  private Evaluation standard(Call call) {
    Scalar scalar = Scalar.of(call);
    if (scalar != null) {
      return new ScalarEvaluation(call, scalar, this);
    } else if (!Set.of("boolean", "not", "exists", "count").contains(call.standardName())) {
      return new AggregateEvaluation(call, this);
    }
    Evaluation argument = of(call.argument(0));
    return switch (call.standardName()) {
      case "boolean" -> (Evaluation.Test) argument::test;
      case "not" -> (Evaluation.Test) tuple -> !argument.test(tuple);
      case "exists" ->
          argument instanceof FieldEvaluation
              ? (Evaluation.Test) argument::test
              : (Evaluation.Test) tuple -> argument.iterate(tuple).next() != null;
      default -> (Evaluation.Eager) tuple -> new Int64Value(argument.count(tuple));
    };
  }

  private Evaluation parameter(Parameter parameter) {
    Object given = run.variable(parameter.name());
    if (given != null) {
      return (Evaluation.Eager) tuple -> Parameters.value(parameter, given);
    } else if (parameter.fallback() != null) {
      return of(parameter.fallback());
    }
    return tuple -> {
      throw Failures.dynamic(
          "XPDY0002",
          "the external variable $" + parameter.name() + " has no value",
          parameter.at());
    };
  }

  private Evaluation rank(RankOf rank) {
    Set<Integer> paths = rank.among().source().paths();
    StoredLayer layer = run.tree(rank.among().source().layer()).reader().layer();
    Memo<int[]> ordinals = new Memo<>(rank, List.of(), run);
    Function<Tuple, int[]> list =
        unused ->
            IntStream.range(0, layer.info().features())
                .filter(each -> paths.contains(layer.pathOf(each)))
                .toArray();
    return (Evaluation.Eager)
        tuple -> {
          int ordinal = tuple.feature(rank.feature()).ordinal();
          return new Int64Value(
              1L
                  + (paths.isEmpty()
                      ? ordinal
                      : Arrays.binarySearch(ordinals.get(tuple, list), ordinal)));
        };
  }

  /**
   * The features that a variable of a join which streams can take after the earlier ones took
   * {@code prefix}.
   */
  int[] valuesAfter(Descriptor descriptor, int[] prefix, int variable) {
    try {
      return streams.computeIfAbsent(descriptor, run.session::stream).valuesAfter(prefix, variable);
    } catch (GeoCacheException e) {
      throw Failures.catchable(e, -1);
    }
  }

  @Override
  public Cancellation cancellation() {
    return run.cancellation();
  }

  @Override
  public GeoCalls geo() {
    return run.geo;
  }

  @Override
  public NodeInfo document(String uri) {
    return run.document(uri);
  }

  @Override
  public boolean hasDocument(String uri) {
    return run.hasDocument(uri);
  }

  @Override
  public SequenceIterator callBack(
      int number,
      @Nullable Object tuple,
      Supplier<SequenceIterator> functions,
      Sequence[] arguments) {
    Callback callback = run.callback(number);
    Evaluation evaluation = callbacks.get(number);
    if (evaluation == null) {
      run.register(callback.value(), functions.get());
      evaluation = of(callback.value());
      callbacks.put(number, evaluation);
    }
    Tuple inScope = tuple == null ? Tuple.EMPTY : (Tuple) tuple;
    for (int i = 0; i < arguments.length; i++) {
      inScope = inScope.with(callback.arguments().get(i), arguments[i]);
    }
    return evaluation.iterate(inScope);
  }

  @Override
  public int addCalls(int change) {
    calls += change;
    return calls;
  }
}
