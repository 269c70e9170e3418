package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.value.BooleanValue;
import org.geocache.GeoCacheException;
import org.geocache.query.algebra.Operator;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Variable;
import org.geocache.query.node.LayerTree;
import org.geocache.query.plan.IndexCondition;
import org.geocache.query.plan.IndexJoin;
import org.geocache.query.saxon.Failures;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Descriptor;
import org.jspecify.annotations.Nullable;

/** Finds the tuples of an {@link IndexJoin} through the cache, and binds their features. */
final class IndexJoinStage implements Stage {
  /** After this many different operands, a join is in a loop and gets no more regions. */
  private static final int MAX_CACHED_BINDINGS = 32;

  /** The join with values for its operands, and whether some were of no use. */
  record Bound(Descriptor descriptor, boolean unchecked) {}

  /** Its rows; no table if there are so many that they stream. */
  private record Found(Bound bound, @Nullable Tuples table) {}

  final JoinCursors cursors;

  private final IndexJoin join;
  private final Interpreter interpreter;
  private final List<Descriptor.Source> sources = new ArrayList<>();
  private final ConditionBinder binder;
  private @Nullable Bound bound;
  private @Nullable Found found;
  private int bindings;

  /**
   * Threads that run copies of one {@code operator} share its rows, if they are always the same.
   */
  IndexJoinStage(IndexJoin join, Operator operator, Interpreter interpreter) {
    this.join = join;
    this.operator = operator;
    this.interpreter = interpreter;
    List<Scan> scans = join.allScans();
    List<Variable> variables = new ArrayList<>(scans.size());
    List<LayerTree> trees = new ArrayList<>(scans.size());
    for (Scan scan : scans) {
      sources.add(scan.features().source());
      variables.add(scan.variable());
      trees.add(interpreter.run.tree(scan.features().source().layer()));
    }
    cursors =
        new JoinCursors(variables, trees, join.outer() == null ? 0 : 1, interpreter.cancellation());
    binder = new ConditionBinder(scans, interpreter);
  }

  private final Operator operator;

  Bound bind(Tuple tuple) {
    if (bound != null && join.constant()) {
      return bound;
    }
    List<Condition> conditions = new ArrayList<>(join.conditions().size());
    for (IndexCondition written : join.conditions()) {
      Condition condition = binder.bind(written, tuple);
      if (condition != null) {
        conditions.add(condition);
      }
    }
    bound =
        new Bound(Descriptor.of(sources, conditions), conditions.size() < join.conditions().size());
    return bound;
  }

  /** Whether one more set of operands may have regions of its own. */
  boolean mayCache() {
    boolean may = bindings < MAX_CACHED_BINDINGS && (join.constant() || interpreter.isFirst());
    bindings += may ? 1 : 0;
    return may;
  }

  private Found find(Tuple tuple) {
    if (join.constant()) {
      found = found != null ? found : interpreter.run.once(operator, () -> compute(bind(tuple)));
      return found;
    }
    Bound current = bind(tuple);
    if (found == null || !found.bound().equals(current)) {
      found = compute(current);
    }
    return found;
  }

  private Found compute(Bound current) {
    try {
      return new Found(current, interpreter.run.session.tuples(current.descriptor(), mayCache()));
    } catch (GeoCacheException e) {
      throw Failures.catchable(e, -1);
    }
  }

  /**
   * All rows for a tuple; null if they stream, need a {@link Recheck}, or are part of an enclosing
   * scan's join.
   */
  @Nullable Tuples exactRows(Tuple tuple) {
    return join.outer() != null || !join.constant() || find(tuple).bound().unchecked()
        ? null
        : find(tuple).table();
  }

  /** The features of a selection. */
  int[] all(Tuple tuple) {
    return requireNonNull(find(tuple).table()).valuesAfter(new int[1], 0);
  }

  @Override
  public Cursor open(Cursor input) {
    return input.flatMap(this::open);
  }

  @Override
  public Cursor open(Tuple tuple) {
    Found rows = find(tuple);
    Tuple flagged = flagged(tuple, rows.bound());
    Tuples table = rows.table();
    int enclosing = join.outer() == null ? -1 : tuple.feature(join.outer().variable()).ordinal();
    if (table == null) {
      int[] prefix = new int[sources.size()];
      prefix[0] = enclosing;
      return cursors.streamed(rows.bound().descriptor(), prefix, flagged, interpreter);
    }
    return enclosing < 0
        ? cursors.rows(table, 0, table.size(), flagged)
        : cursors.rows(
            table, table.firstRowFrom(enclosing), table.firstRowFrom(enclosing + 1), flagged);
  }

  Tuple flagged(Tuple tuple, Bound current) {
    return join.conditions().isEmpty()
        ? tuple
        : tuple.with(join.unchecked(), BooleanValue.get(current.unchecked()));
  }
}
