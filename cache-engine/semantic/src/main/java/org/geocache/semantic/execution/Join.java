package org.geocache.semantic.execution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.geocache.Cancellation;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;

/**
 * Finds a descriptor's tuples in the warehouse, by index nested loops; a selection is a join of
 * one.
 *
 * <p>It starts from the variable with the fewest candidates, and goes on to whichever variable a
 * spatial condition ties to those already bound, looking it up in its layer's R-tree. The order of
 * the for clauses plays no part until the tuples are sorted.
 */
public final class Join {
  private static final int FIRST_LIMIT = 16;

  private final Descriptor descriptor;
  private final LayerReader[] readers;
  private final Cancellation cancellation;
  private final Evaluator evaluator;
  private final IndexAccess[] access;
  private final List<Condition> conditions;
  private final boolean[] expected;

  /** For each variable: the features that its own conditions let through an index, once known. */
  private final int[] @Nullable [] candidates;

  /** The loops in the order of the for clauses, for streaming. */
  private final @Nullable Level[] streamed;

  private int maxGathered = Integer.MAX_VALUE;

  public Join(Descriptor descriptor, LayerReader[] readers, Cancellation cancellation) {
    this.descriptor = descriptor;
    this.readers = readers;
    this.cancellation = cancellation;
    conditions = List.copyOf(descriptor.conditions());
    evaluator = new Evaluator(readers, conditions);
    access = new IndexAccess[readers.length];
    for (int variable = 0; variable < readers.length; variable++) {
      access[variable] = new IndexAccess(variable, readers[variable], evaluator);
    }
    candidates = new int[readers.length][];
    streamed = new Level[readers.length];
    expected = new boolean[readers.length];
  }

  /** Adds the remainder's tuples to {@code found}; false if there are too many to gather. */
  public boolean run(Remainder remainder, IntList found, Crew crew) {
    maxGathered = crew.tuning().gatheredTuples();
    if (Conditions.isFalse(Conditions.all(conditions))) {
      return true;
    }
    int first = narrowed(remainder) ? remainder.variable() : -1;
    double[] sizes = new double[readers.length];
    for (int variable = 0; variable < sizes.length; variable++) {
      sizes[variable] = variable == first ? 0 : estimate(variable);
    }
    int[] order = new int[readers.length];
    for (int depth = 0, bound = 0; depth < order.length; depth++) {
      order[depth] = depth == 0 && first >= 0 ? first : next(bound, sizes);
      bound |= 1 << order[depth];
    }
    return gather(order, remainder, found, crew);
  }

  private boolean gather(int[] order, Remainder remainder, IntList found, Crew crew) {
    int[] outermost = candidatesAlone(order[0]);
    Loops own = new Loops(order, remainder);
    boolean mayShare = crew.mayShare() && outermost.length > 1;
    long start = mayShare ? System.nanoTime() : 0;
    int done = 0;
    for (;
        done < outermost.length
            && !isTooMany(found)
            && !(mayShare && done > 0 && crew.shouldShare(done, start));
        done++) {
      own.extend(0, outermost[done], found);
    }
    if (done < outermost.length && !isTooMany(found)) {
      int[] next = {done};
      crew.<Loops>share(
          turns -> {
            int from = next[0];
            int to = Math.min(outermost.length, from + turns);
            next[0] = to;
            return from == to || isTooMany(found)
                ? null
                : (loops, inOrder) -> {
                  IntList part = new IntList();
                  for (int at = from; at < to; at++) {
                    loops.extend(0, outermost[at], part);
                  }
                  inOrder.accept(() -> found.addAll(isTooMany(found) ? new IntList() : part));
                };
          },
          () -> copy().new Loops(order, remainder));
    }
    return !isTooMany(found);
  }

  private boolean isTooMany(IntList found) {
    return readers.length > 1 && found.size() / readers.length > maxGathered;
  }

  /** The same join, for another thread. */
  private Join copy() {
    Join copy = new Join(descriptor, readers, cancellation);
    copy.maxGathered = maxGathered;
    System.arraycopy(candidates, 0, copy.candidates, 0, candidates.length);
    return copy;
  }

  private boolean narrowed(Remainder remainder) {
    int variable = remainder.variable();
    if (variable >= 0) {
      Condition values = remainder.values();
      candidates[variable] =
          values == null
              ? access[variable].searchAll(remainder.windows())
              : access[variable].lookUp(values, (int) (estimate(variable) / 2));
    }
    return variable >= 0 && candidates[variable] != null;
  }

  /** How many candidates a variable has by itself. A value index is asked, as it can say. */
  private double estimate(int variable) {
    int[] known = candidates[variable];
    if (known != null) {
      return known.length;
    }
    List<IndexAccess.Window> windows = access[variable].windows(conditions, 0, new int[0]);
    double size = windows == null ? readers[variable].size() : access[variable].estimate(windows);
    // The limit rises in steps, so that a common value is not read where a rare one does.
    int most = 8 + (int) (size / 2);
    for (long limit = conditions.size() == 1 ? most : FIRST_LIMIT; ; limit *= FIRST_LIMIT) {
      for (Condition condition : conditions) {
        int[] byValue = access[variable].lookUp(condition, (int) Math.min(limit, most));
        if (byValue != null && byValue.length <= size) {
          candidates[variable] = byValue;
          size = byValue.length;
        }
      }
      if (candidates[variable] != null || limit >= most) {
        break;
      }
    }
    return size;
  }

  private int next(int bound, double[] sizes) {
    int best = -1;
    boolean bestTied = false;
    for (int variable = 0; variable < sizes.length; variable++) {
      if ((bound >> variable & 1) == 0) {
        boolean tied = access[variable].locatesAny(evaluator.joining(), bound);
        if (best < 0 || (tied == bestTied ? sizes[variable] < sizes[best] : tied)) {
          best = variable;
          bestTied = tied;
        }
      }
    }
    return best;
  }

  private int[] candidatesAlone(int variable) {
    int[] known = candidates[variable];
    boolean searched = false;
    if (known == null) {
      List<IndexAccess.Window> windows = access[variable].windows(conditions, 0, new int[0]);
      if (windows != null) {
        known = access[variable].search(windows);
        searched = true;
      } else {
        known = new int[readers[variable].size()];
        Arrays.setAll(known, ordinal -> ordinal);
        readers[variable].noteIndexReads(known.length);
      }
      candidates[variable] = known;
    }
    if (!expected[variable]) {
      expected[variable] = true;
      readers[variable].expect(searched ? 0 : known.length);
    }
    return known;
  }

  /** The nested loops, on one thread. */
  private final class Loops {
    private final Level[] levels = new Level[readers.length];
    private final int[] tuple = new int[readers.length];
    private final Remainder remainder;

    Loops(int[] order, Remainder remainder) {
      this.remainder = remainder;
      for (int depth = 0, bound = 0; depth < order.length; bound |= 1 << order[depth++]) {
        levels[depth] = new Level(order[depth], bound, remainder.settled(order[depth]));
      }
    }

    /** Adds the tuples in which the variable of a depth has a feature. */
    void extend(int depth, int ordinal, IntList found) {
      Level level = levels[depth];
      tuple[level.variable] = ordinal;
      if (depth == levels.length - 1) {
        if (!remainder.skips(tuple) && level.accepts(tuple)) {
          found.addAll(tuple);
        }
      } else if (!isTooMany(found) && level.accepts(tuple)) {
        for (int inner : levels[depth + 1].candidates(tuple)) {
          extend(depth + 1, inner, found);
        }
      }
    }
  }

  /**
   * The features that a variable can take after the earlier ones took {@code prefix}. Asked in the
   * order of the for clauses, this streams a join of any size.
   */
  public int[] valuesAfter(int[] prefix, int variable) {
    int[] tuple = Arrays.copyOf(prefix, readers.length);
    Level level = streamed[variable];
    if (level == null) {
      level = new Level(variable, (1 << variable) - 1, null);
      streamed[variable] = level;
    }
    IntList values = new IntList();
    for (int ordinal : level.candidates(tuple)) {
      tuple[variable] = ordinal;
      if (level.accepts(tuple)) {
        values.accept(ordinal);
      }
    }
    return values.toArray();
  }

  /** One of the nested loops. */
  private final class Level {
    final int variable;
    private final int bound;
    private final @Nullable BitSet settled;
    private final Set<Integer> paths;
    private final Evaluator.Test[] tests;
    private final boolean tied;

    Level(int variable, int bound, @Nullable BitSet settled) {
      this.variable = variable;
      this.bound = bound;
      this.settled = settled;
      paths = descriptor.sources().get(variable).paths();
      List<Condition> ties = new ArrayList<>();
      for (Condition condition : evaluator.joining()) {
        if ((condition.variables() & ~bound) == 1 << variable) {
          ties.add(condition);
        }
      }
      tests = evaluator.bindAll(ties);
      tied = access[variable].locatesAny(evaluator.joining(), bound);
    }

    int[] candidates(int[] tuple) {
      List<IndexAccess.Window> windows =
          tied ? access[variable].windows(conditions, bound, tuple) : null;
      return windows == null ? candidatesAlone(variable) : access[variable].search(windows);
    }

    boolean accepts(int[] tuple) {
      cancellation.check();
      int ordinal = tuple[variable];
      return (settled == null || !settled.get(ordinal))
          && (paths.isEmpty() || paths.contains(readers[variable].layer().pathOf(ordinal)))
          && evaluator.acceptsAlone(variable, tuple)
          && Evaluator.allHold(tests, tuple);
    }
  }
}
