package org.geocache.query.normal;

import java.util.ArrayList;
import java.util.List;
import org.geocache.query.algebra.AxisStep;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.RankOf;
import org.geocache.query.algebra.Type;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Place;
import org.geocache.query.analysis.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Merges a pipeline into the one that loops over it or returns it, and a loop over one item is a
 * let.
 */
public final class UnnestRule implements Rule.OnOperator {
  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    List<Operator> merged =
        pipeline.get(index) instanceof For loop && !loop.allowingEmpty()
            ? unnested(loop, pipeline.loopsBefore(index), scope)
            : null;
    if (merged != null) {
      return pipeline.replace(index, index + 1, merged);
    } else if (index == pipeline.size() - 1
        && pipeline.result() instanceof Pipeline inner
        && (inner.isTupleAtATime() || !pipeline.loopsBefore(pipeline.size()))) {
      List<Operator> operators = new ArrayList<>(pipeline.operators());
      operators.addAll(inner.operators());
      return Pipeline.of(operators, inner.result());
    }
    return null;
  }

  private static @Nullable List<Operator> unnested(For loop, boolean repeated, Scope scope) {
    Variable position = loop.position();
    if (position != null) {
      return ranked(loop, position, scope);
    }
    Expr source = loop.source();
    if (source instanceof Pipeline inner) {
      // Any other sequence is better computed once than filtered anew for each tuple.
      boolean merges =
          !repeated
              || (inner.isTupleAtATime()
                  && (inner.operators().stream().anyMatch(Scan.class::isInstance)
                      || !inner.loopsBefore(inner.size())));
      if (!merges) {
        return null;
      }
      List<Operator> operators = new ArrayList<>(inner.operators());
      operators.add(loop.over(inner.result()));
      return operators;
    }
    Type type = scope.type(source);
    Let let = new Let(loop.variable(), source);
    if (type.isOne()) {
      return List.of(let);
    }
    return type.atMostOne() && source instanceof AxisStep step && isField(step, scope)
        ? List.of(new Filter(Call.standard("exists", Variables.copy(source), -1)), let)
        : null;
  }

  private static boolean isField(AxisStep step, Scope scope) {
    return Place.of(step.axis().equals(AxisStep.SELF) ? step.context() : step, scope) != null;
  }

  /** The position in a whole scan is known from the feature, so the scan can still be narrowed. */
  private static @Nullable List<Operator> ranked(For loop, Variable position, Scope scope) {
    return loop.source() instanceof Pipeline inner
            && inner.size() == 1
            && inner.get(0) instanceof Scan scan
            && scope.type(inner.result()).isOne()
        ? List.of(
            scan,
            new Let(position, new RankOf(scan.variable(), scan.features())),
            new Let(loop.variable(), inner.result()))
        : null;
  }
}
