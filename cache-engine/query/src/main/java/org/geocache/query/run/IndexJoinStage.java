package org.geocache.query.run;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.value.BooleanValue;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.query.algebra.Operator.Scan;
import org.geocache.query.algebra.Variable;
import org.geocache.query.node.LayerTree;
import org.geocache.query.plan.IndexCondition;
import org.geocache.query.plan.IndexJoin;
import org.geocache.query.saxon.Failures;
import org.geocache.semantic.cache.Session;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;

/** Finds the tuples of an {@link IndexJoin} through the cache, and binds their features. */
final class IndexJoinStage implements Stage {
  /** After this many different operands, a join is in a loop and gets no more regions. */
  private static final int MAX_CACHED_BINDINGS = 32;

  /** The join with values for its operands, and whether some were of no use. */
  record Bound(Descriptor descriptor, boolean unchecked) {}

  /** The values that a variable takes after the earlier ones. */
  private interface Rows {
    int[] valuesAfter(int[] prefix, int variable);
  }

  private final IndexJoin join;
  private final Session session;
  private final List<Scan> scans;
  private final List<Descriptor.Source> sources = new ArrayList<>();
  private final LayerTree[] trees;
  private final ConditionBinder binder;
  private @Nullable Bound bound;
  private @Nullable Descriptor found;
  private @Nullable Rows rows;

  /** The rows as a table; null if there are so many that they stream. */
  private @Nullable Tuples table;

  private int bindings;

  IndexJoinStage(IndexJoin join, Interpreter interpreter) {
    this.join = join;
    session = interpreter.run.session;
    scans = join.allScans();
    trees = new LayerTree[scans.size()];
    for (int i = 0; i < trees.length; i++) {
      sources.add(scans.get(i).features().source());
      trees[i] = interpreter.run.tree(sources.get(i).layer());
    }
    binder = new ConditionBinder(scans, interpreter);
  }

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
    boolean may = bindings < MAX_CACHED_BINDINGS;
    bindings += may ? 1 : 0;
    return may;
  }

  private Rows rows(Descriptor descriptor) {
    if (rows == null || !(join.constant() || descriptor.equals(found))) {
      table = session.tuples(descriptor, mayCache());
      rows = table != null ? table::valuesAfter : session.stream(descriptor)::valuesAfter;
      found = descriptor;
    }
    return rows;
  }

  List<Variable> variables() {
    List<Variable> variables = new ArrayList<>(scans.size());
    for (Scan scan : scans) {
      variables.add(scan.variable());
    }
    return variables;
  }

  LayerReader reader(int variable) {
    return trees[variable].reader();
  }

  /**
   * All rows for a tuple; null if they stream, need a {@link Recheck}, or are part of an enclosing
   * scan's join.
   */
  @Nullable Tuples exactRows(Tuple tuple) {
    if (join.outer() != null || !join.constant() || bind(tuple).unchecked()) {
      return null;
    }
    try {
      rows(bind(tuple).descriptor());
      return table;
    } catch (GeoCacheException e) {
      throw Failures.catchable(e, -1);
    }
  }

  /** The features of a selection. */
  int[] all(Bound selection) {
    return valuesAfter(selection.descriptor(), new int[1], 0);
  }

  private int[] valuesAfter(Descriptor descriptor, int[] prefix, int variable) {
    try {
      return rows(descriptor).valuesAfter(prefix, variable);
    } catch (GeoCacheException e) {
      throw Failures.catchable(e, -1);
    }
  }

  @Override
  public Cursor open(Cursor input) {
    return input.flatMap(
        tuple -> {
          Bound current = bind(tuple);
          int[] prefix = new int[scans.size()];
          int first = join.outer() == null ? 0 : 1;
          if (first == 1) {
            prefix[0] = tuple.feature(scans.get(0).variable()).node().ordinal();
          }
          return loop(current.descriptor(), prefix, first, flagged(tuple, current));
        });
  }

  Tuple flagged(Tuple tuple, Bound current) {
    return tuple.with(join.unchecked(), BooleanValue.get(current.unchecked()));
  }

  private Cursor loop(Descriptor descriptor, int[] prefix, int variable, Tuple outer) {
    Cursor features = over(valuesAfter(descriptor, prefix, variable), variable, outer);
    return variable == scans.size() - 1
        ? features
        : features.flatMap(
            tuple -> {
              prefix[variable] = tuple.feature(scans.get(variable).variable()).node().ordinal();
              return loop(descriptor, prefix, variable + 1, tuple);
            });
  }

  Cursor over(int[] ordinals, int variable, Tuple outer) {
    Variable name = scans.get(variable).variable();
    LayerTree tree = trees[variable];
    Cancellation cancellation = session.cancellation();
    return new Cursor() {
      private int next;

      @Override
      public @Nullable Tuple next() {
        cancellation.check();
        return next < ordinals.length ? outer.with(name, tree.feature(ordinals[next++])) : null;
      }
    };
  }
}
