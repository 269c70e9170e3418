package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.List;
import org.geocache.semantic.cache.Session;
import org.geocache.semantic.execution.Join;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Term;
import org.jspecify.annotations.Nullable;

/**
 * Ranges that are selected or joined together, with their conjuncts, during one run of a query.
 *
 * <p>A subquery that is correlated with an outer range has that range as its variable 0. It is then
 * answered as one join, which the cache can keep and share with other spellings, and each
 * evaluation of the subquery only looks up its part.
 */
final class Group {
  /** After this many different operands, a selection is in a loop and gets no more regions. */
  private static final int MOST_CACHED_BINDINGS = 32;

  /** Up to this size, an outer range is joined whole, even if the query may visit only a part. */
  private static final int SMALL_RANGE = 50_000;

  /** The values that each variable takes after the earlier ones. */
  interface Rows {
    int[] valuesAfter(int[] prefix, int variable);
  }

  final List<Range> ranges;
  final boolean correlated;
  final List<Conjunct> conjuncts = new ArrayList<>();
  final Session session;

  /** Whether deferred operands can change from one evaluation to the next. */
  boolean varies;

  /** Set once an operand could not be used; from then on the query tests those conjuncts itself. */
  boolean rechecks;

  private @Nullable Descriptor last;
  private @Nullable Rows lastRows;
  private int bindings;

  Group(List<Range> ranges, boolean correlated, Session session) {
    this.ranges = ranges;
    this.correlated = correlated;
    this.session = session;
  }

  List<Conjunct.Deferred> operands() {
    List<Conjunct.Deferred> operands = new ArrayList<>();
    conjuncts.forEach(conjunct -> operands.addAll(conjunct.operands()));
    return operands;
  }

  Descriptor descriptor(List<Object> values) {
    List<Descriptor.Source> sources = new ArrayList<>();
    List<Condition> conditions = new ArrayList<>(correlated ? ranges.get(0).known : List.of());
    for (Range range : ranges) {
      if (!range.scan.inside().isEmpty()) {
        conditions.add(new Condition.Exists(new Term.Field(sources.size(), range.scan.inside())));
      }
      sources.add(range.scan.source());
    }
    int next = 0;
    for (Conjunct conjunct : conjuncts) {
      int end = next + conjunct.operands().size();
      Condition condition = conjunct.binder().bind(values.subList(next, end));
      rechecks |= condition == null;
      conditions.add(condition == null ? Conditions.TRUE : condition);
      next = end;
    }
    return Descriptor.of(sources, conditions);
  }

  /** Whether one more set of operands may have regions of its own. */
  boolean mayCache() {
    return bindings++ < MOST_CACHED_BINDINGS;
  }

  Rows bind(List<Object> values) {
    if (lastRows == null || !values.isEmpty()) {
      Descriptor descriptor = descriptor(values);
      if (lastRows == null || !descriptor.equals(last)) {
        lastRows = rows(descriptor);
        last = descriptor;
      }
    }
    return lastRows;
  }

  private Rows rows(Descriptor descriptor) {
    Range outer = ranges.get(0);
    if (!correlated || !(varies || (outer.narrowedOtherwise && outer.scan.size() > SMALL_RANGE))) {
      Tuples tuples =
          mayCache() ? session.tuples(descriptor) : session.tuplesFromIndexes(descriptor);
      if (tuples != null) {
        return tuples::valuesAfter;
      }
    }
    Join join = session.stream(descriptor);
    return join::valuesAfter;
  }
}
