package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.Sequence;
import org.geocache.query.algebra.Expr;
import org.geocache.query.algebra.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Something that was computed from some variables, and holds until one of them changes. With none,
 * all threads share it.
 */
final class Memo<T> {
  private final Object owner;
  private final List<Expr> roots;
  private final Run run;
  private Sequence @Nullable [] seen;
  private @Nullable T kept;

  /** The owner is the part of the plan that it belongs to. */
  Memo(Object owner, List<Expr> roots, Run run) {
    this.owner = owner;
    this.roots = roots;
    this.run = run;
  }

  T get(Tuple tuple, Function<Tuple, T> compute) {
    T known = kept;
    if (known != null && isCurrent(tuple)) {
      return known;
    }
    // A function that recurses may get here again meanwhile, so both fields are set afterwards.
    T computed =
        roots.isEmpty() ? run.once(owner, () -> compute.apply(tuple)) : compute.apply(tuple);
    Sequence[] values = new Sequence[roots.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = tuple.get((Variable) roots.get(i));
    }
    seen = values;
    kept = computed;
    return computed;
  }

  private boolean isCurrent(Tuple tuple) {
    Sequence[] before = requireNonNull(seen);
    for (int i = 0; i < before.length; i++) {
      if (!isSame(before[i], tuple.get((Variable) roots.get(i)))) {
        return false;
      }
    }
    return true;
  }

  /** Equal atomic values may differ in type, so only the very same one counts. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(Sequence a, Sequence b) {
    if (a == b) {
      return true;
    }
    if (!(a instanceof GroundedValue first && b instanceof GroundedValue second)
        || first.getLength() != second.getLength()) {
      return false;
    }
    for (int i = 0; i < first.getLength(); i++) {
      Item item = first.itemAt(i);
      if (item != second.itemAt(i)
          && !(item instanceof NodeInfo && item.equals(second.itemAt(i)))) {
        return false;
      }
    }
    return true;
  }
}
