package org.geocache.query.run;

import java.util.function.Function;
import net.sf.saxon.om.GroundedValue;
import org.geocache.query.plan.Memoized;
import org.jspecify.annotations.Nullable;

/** Computes a value again only when a variable that it reads has changed. */
final class MemoizedEvaluation implements Evaluation.Eager {
  private final Evaluation inner;
  private final boolean constant;
  private final Memo<GroundedValue> memo;
  private final Function<Tuple, GroundedValue> compute;

  MemoizedEvaluation(Memoized memoized, Interpreter interpreter) {
    inner = interpreter.of(memoized.value());
    constant = memoized.roots().isEmpty();
    memo = new Memo<>(memoized, memoized.roots(), interpreter.run);
    compute = inner::value;
  }

  @Override
  public GroundedValue value(Tuple tuple) {
    return memo.get(tuple, compute);
  }

  @Override
  public @Nullable FieldEvaluation source() {
    return inner.source();
  }

  @Override
  public boolean isConstant() {
    return constant;
  }
}
