package org.geocache.query.normal;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.geocache.query.algebra.Binary;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Literal;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Count;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Take;
import org.geocache.query.algebra.Pipeline;
import org.geocache.query.algebra.Variable;
import org.geocache.query.algebra.Variables;
import org.geocache.query.analysis.Scope;
import org.geocache.semantic.predicate.Comparison;
import org.jspecify.annotations.Nullable;

/** A filter that bounds a position or a {@code count} from above stops the loop there. */
public final class BoundedPositionRule implements Rule.OnOperator {
  @Override
  public @Nullable Expr apply(Pipeline pipeline, int index, Scope scope) {
    Operator counted = pipeline.get(index);
    Variable counter =
        counted instanceof For loop && !loop.allowingEmpty() && loop.source() instanceof Pipeline
            ? loop.position()
            : counted instanceof Count count ? count.variable() : null;
    for (int i = index + 1; counter != null && i < pipeline.size(); i++) {
      if (!pipeline.get(i).isTupleAtATime()) {
        return null;
      } else if (pipeline.get(i) instanceof Filter filter && filter.test() instanceof Binary test) {
        for (int side = 0; side < 2; side++) {
          Expr limited =
              counter.equals(test.side(side)) ? limit(pipeline, index, i, side, scope) : null;
          if (limited != null) {
            return limited;
          }
        }
      }
    }
    return null;
  }

  private static @Nullable Expr limit(
      Pipeline pipeline, int index, int filter, int side, Scope scope) {
    Binary test = (Binary) ((Filter) pipeline.get(filter)).test();
    Comparison written = test.comparison();
    Comparison comparison = written == null || side == 0 ? written : written.converse();
    if (comparison != Comparison.LE && comparison != Comparison.LT && comparison != Comparison.EQ) {
      return null;
    }
    Expr bound = test.side(1 - side);
    boolean fromStart = comparison != Comparison.EQ || Literal.count(bound) == 1;
    if (bound instanceof Binary range
        && range.operator().equals("to")
        && test.operator().equals("=")) {
      fromStart = Literal.count(range.left()) == 1;
      bound = range.right();
    }
    int constant = Literal.count(bound);
    Expr count = constant > 0 && comparison == Comparison.LT ? Literal.of(constant - 1L) : bound;
    boolean replacesFilter = constant >= 0 && fromStart;
    Operator counted = pipeline.get(index);
    List<Operator> limited;
    if (counted instanceof For loop) {
      if (readsFrom(bound, pipeline, index)
          || !(replacesFilter
              || PrefixToTakeRule.mayLimit((Pipeline) loop.source(), count, scope))) {
        return null;
      }
      limited = List.of(loop.over(PrefixToTakeRule.first(loop.source(), count)));
    } else {
      int firstLoop = 0;
      while (firstLoop < index && !pipeline.get(firstLoop).loops()) {
        firstLoop++;
      }
      if (firstLoop == index
          || readsFrom(bound, pipeline, firstLoop)
          || (!replacesFilter && pipeline.get(index - 1) instanceof Take)) {
        return null;
      }
      limited = List.of(new Take(Variables.copy(count)), counted);
    }
    Pipeline rest =
        replacesFilter ? (Pipeline) pipeline.replace(filter, filter + 1, List.of()) : pipeline;
    return rest.replace(index, index + 1, limited);
  }

  private static boolean readsFrom(Expr bound, Pipeline pipeline, int index) {
    Set<Variable> read = Variables.free(bound);
    return pipeline.operators().subList(index, pipeline.size()).stream()
        .anyMatch(operator -> !Collections.disjoint(operator.variables(), read));
  }
}
