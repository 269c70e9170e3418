package org.geocache.query.run;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.NumericValue;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Count;
import org.geocache.query.algebra.Operator.Filter;
import org.geocache.query.algebra.Operator.For;
import org.geocache.query.algebra.Operator.Group;
import org.geocache.query.algebra.Operator.Let;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Operator.Sort;
import org.geocache.query.algebra.Operator.Take;
import org.geocache.query.algebra.Variable;
import org.geocache.query.plan.FeatureFilter;
import org.geocache.query.plan.IdLookup;
import org.geocache.query.plan.IndexJoin;
import org.geocache.query.plan.LookupJoin;
import org.geocache.query.plan.Nearest;
import org.geocache.query.plan.Recheck;
import org.jspecify.annotations.Nullable;

/** Makes the stage of each operator. The small ones are here. */
record Stages(Interpreter interpreter) {
  Stage of(Operator operator) {
    if (operator instanceof IndexJoin join) {
      return new IndexJoinStage(join, join, interpreter);
    } else if (operator instanceof Recheck recheck) {
      Evaluation test = interpreter.of(recheck.test());
      return input ->
          input.filter(
              tuple ->
                  !((BooleanValue) tuple.get(recheck.unchecked())).getBooleanValue()
                      || test.test(tuple));
    } else if (operator instanceof Filter filter) {
      Predicate<Tuple> test = interpreter.of(filter.test())::test;
      return input -> input.filter(test);
    } else if (operator instanceof Let let) {
      Evaluation value = interpreter.of(let.value());
      return input -> input.map(tuple -> tuple.with(let.variable(), new LazyValue(value, tuple)));
    } else if (operator instanceof For loop) {
      Evaluation source = interpreter.of(loop.source());
      Loop items = new Loop(loop, interpreter.run.cancellation());
      return input -> input.flatMap(tuple -> items.over(source.iterate(tuple), tuple));
    } else if (operator instanceof Scan scan) {
      return new IndexJoinStage(
          new IndexJoin(null, List.of(scan), List.of(), Variable.unnamed(), true),
          scan,
          interpreter);
    } else if (operator instanceof Sort sort) {
      return new SortStage(sort, interpreter);
    } else if (operator instanceof Group group) {
      return new GroupStage(group, interpreter);
    } else if (operator instanceof Take take) {
      return take(interpreter.of(take.count()));
    } else if (operator instanceof Count count) {
      return count(count.variable());
    } else if (operator instanceof LookupJoin join) {
      return new LookupJoinStage(join, interpreter);
    } else if (operator instanceof IdLookup lookup) {
      return new IdLookupStage(lookup, interpreter);
    } else if (operator instanceof Nearest nearest) {
      return new NearestStage(nearest, interpreter);
    }
    return onceAFeature((FeatureFilter) operator);
  }

  /** How many tuples a {@link Take} passes on. */
  static long limit(Evaluation count, Tuple tuple) {
    GroundedValue value = Values.attempt(() -> count.value(tuple));
    return value != null && value.getLength() == 1 && value.head() instanceof NumericValue number
        ? (long) Math.max(0, number.getDoubleValue())
        : Long.MAX_VALUE;
  }

  private static Stage take(Evaluation count) {
    return input ->
        new Cursor() {
          private long left = -1;

          @Override
          public @Nullable Tuple next() {
            Tuple tuple = left == 0 ? null : input.next();
            if (tuple != null && left < 0) {
              left = limit(count, tuple);
            }
            if (tuple == null || left == 0) {
              return null;
            }
            left--;
            return tuple;
          }
        };
  }

  private static Stage count(Variable variable) {
    return input -> {
      long[] count = {0};
      return input.map(tuple -> tuple.with(variable, new Int64Value(++count[0])));
    };
  }

  private Stage onceAFeature(FeatureFilter filter) {
    Evaluation test = interpreter.of(filter.test());
    BitSet tested = new BitSet();
    BitSet passed = new BitSet();
    return input ->
        input.filter(
            tuple -> {
              int ordinal = tuple.feature(filter.feature()).ordinal();
              if (!tested.get(ordinal)) {
                passed.set(ordinal, test.test(tuple));
                tested.set(ordinal);
              }
              return passed.get(ordinal);
            });
  }
}
