package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.str.StringView;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.StringValue;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Concatenation;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.MemberOf;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Parameter;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.RankOf;
import org.geocache.query.algebra.Variable;
import org.geocache.query.plan.Delegated;
import org.geocache.query.plan.FieldRead;
import org.geocache.query.plan.Memoized;
import org.geocache.query.plan.Templated;
import org.geocache.query.saxon.Failures;
import org.geocache.warehouse.StoredLayer;

/** Makes the evaluations of the expressions that the engine evaluates itself. */
final class Interpreter {
  final Run run;
  private final Stages stages;

  Interpreter(Run run) {
    this.run = run;
    stages = new Stages(this);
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
      return tuple -> tuple.get(variable).iterate();
    } else if (expr instanceof Literal literal) {
      GroundedValue value = Parameters.atomic(literal.value());
      return (Evaluation.Eager) tuple -> value;
    } else if (expr instanceof Pipeline pipeline) {
      PipelineEvaluation whole =
          new PipelineEvaluation(stages(pipeline.operators()), of(pipeline.result()));
      return FusedJoinEvaluation.of(pipeline, whole, run.cancellation());
    } else if (expr instanceof Delegated fragment) {
      return new FragmentEvaluation(fragment, run);
    } else if (expr instanceof Call call) {
      return call.geoName().isEmpty()
          ? standard(call)
          : new GeoEvaluation(call, all(call.arguments()), run.geo);
    } else if (expr instanceof FieldRead read) {
      return new FieldEvaluation(read);
    } else if (expr instanceof Templated templated) {
      return new TemplateEvaluation(templated);
    } else if (expr instanceof Concatenation parts) {
      return new ConcatenationEvaluation(all(parts.parts()));
    } else if (expr instanceof Memoized memoized) {
      Memo<GroundedValue> memo = new Memo<>(memoized.roots());
      Function<Tuple, GroundedValue> compute = of(memoized.value())::value;
      return (Evaluation.Eager) tuple -> memo.get(tuple, compute);
    } else if (expr instanceof Parameter parameter) {
      return parameter(parameter);
    } else if (expr instanceof MemberOf member) {
      return (Evaluation.Eager)
          tuple -> requireNonNull(tuple.feature(member.feature()).getParent());
    } else if (expr instanceof RankOf rank) {
      return rank(rank);
    }
    List<Evaluation> operands = all(expr.operands());
    Evaluation first = operands.get(0);
    if (expr instanceof Binary logical) {
      boolean decides = logical.operator().equals("or");
      return (Evaluation.Test)
          tuple -> first.test(tuple) == decides ? decides : operands.get(1).test(tuple);
    }
    return tuple -> operands.get(first.test(tuple) ? 1 : 2).iterate(tuple);
  }

  private Evaluation standard(Call call) {
    Evaluation argument = of(call.argument(0));
    return switch (call.standardName()) {
      case "boolean" -> (Evaluation.Test) argument::test;
      case "not" -> (Evaluation.Test) tuple -> !argument.test(tuple);
      case "exists" -> (Evaluation.Test) tuple -> argument.iterate(tuple).next() != null;
      case "count" -> (Evaluation.Eager) tuple -> new Int64Value(count(argument.iterate(tuple)));
      case "string" -> (Evaluation.Eager) tuple -> new StringValue(text(argument.iterate(tuple)));
      default ->
          (Evaluation.Eager)
              tuple -> {
                Double number =
                    Values.number(
                        StringValue.makeUntypedAtomic(
                            StringView.of(text(argument.iterate(tuple)))));
                return number == null ? DoubleValue.NaN : new DoubleValue(number);
              };
    };
  }

  private static String text(SequenceIterator nodes) {
    Item node = nodes.next();
    return node == null ? "" : node.getStringValue();
  }

  private static long count(SequenceIterator items) {
    if (SequenceTool.supportsGetLength(items)) {
      return SequenceTool.getLength(items);
    }
    long count = 0;
    while (items.next() != null) {
      count++;
    }
    return count;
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
    Memo<int[]> ordinals = new Memo<>(List.of());
    Function<Tuple, int[]> list =
        unused ->
            IntStream.range(0, layer.info().features())
                .filter(each -> paths.contains(layer.pathOf(each)))
                .toArray();
    return (Evaluation.Eager)
        tuple -> {
          int ordinal = tuple.feature(rank.feature()).node().ordinal();
          return new Int64Value(
              1L
                  + (paths.isEmpty()
                      ? ordinal
                      : Arrays.binarySearch(ordinals.get(tuple, list), ordinal)));
        };
  }
}
