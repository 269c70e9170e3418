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
  /** Past this many tuples, a join is not gathered but streamed, with {@link #valuesAfter}. */
  public static final int MAX_TUPLES = 1_000_000;

  private static final int FIRST_LIMIT = 16;

  private final Descriptor descriptor;
  private final LayerReader[] readers;
  private final Cancellation cancellation;
  private final Evaluator evaluator;
  private final IndexAccess[] access;
  private final List<Condition> conditions;

  /** For each variable: the features that its own conditions let through an index, once known. */
  private final int[] @Nullable [] candidates;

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
  }

  /** Adds the remainder's tuples to {@code found}; false if there are too many to gather. */
  public boolean run(Remainder remainder, IntList found) {
    if (Conditions.isFalse(Conditions.all(conditions))) {
      return true;
    }
    int first = narrowed(remainder) ? remainder.variable() : -1;
    double[] sizes = new double[readers.length];
    for (int variable = 0; variable < sizes.length; variable++) {
      sizes[variable] = variable == first ? 0 : estimate(variable);
    }
    Level[] levels = new Level[readers.length];
    for (int depth = 0, bound = 0; depth < levels.length; depth++) {
      int variable = depth == 0 && first >= 0 ? first : next(bound, sizes);
      levels[depth] = new Level(variable, bound, remainder.settled(variable));
      bound |= 1 << variable;
    }
    return extend(levels, 0, new int[readers.length], remainder, found);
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
    if (known == null) {
      List<IndexAccess.Window> windows = access[variable].windows(conditions, 0, new int[0]);
      if (windows != null) {
        known = access[variable].search(windows);
      } else {
        known = new int[readers[variable].size()];
        Arrays.setAll(known, ordinal -> ordinal);
        readers[variable].noteIndexReads(known.length);
      }
      candidates[variable] = known;
    }
    return known;
  }

  private boolean extend(
      Level[] levels, int depth, int[] tuple, Remainder remainder, IntList found) {
    Level level = levels[depth];
    boolean last = depth == levels.length - 1;
    for (int ordinal : level.candidates(tuple)) {
      tuple[level.variable] = ordinal;
      if ((last && remainder.skips(tuple)) || !level.accepts(tuple)) {
        continue;
      }
      if (last) {
        found.addAll(tuple);
      } else if (!extend(levels, depth + 1, tuple, remainder, found)
          || found.size() / tuple.length > MAX_TUPLES) {
        return false;
      }
    }
    return true;
  }

  /**
   * The features that a variable can take after the earlier ones took {@code prefix}. Asked in the
   * order of the for clauses, this streams a join of any size.
   */
  public int[] valuesAfter(int[] prefix, int variable) {
    int[] tuple = Arrays.copyOf(prefix, readers.length);
    Level level = new Level(variable, (1 << variable) - 1, null);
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
    private final List<Condition> tests = new ArrayList<>();
    private final boolean tied;

    Level(int variable, int bound, @Nullable BitSet settled) {
      this.variable = variable;
      this.bound = bound;
      this.settled = settled;
      paths = descriptor.sources().get(variable).paths();
      for (Condition condition : evaluator.joining()) {
        if ((condition.variables() & ~bound) == 1 << variable) {
          tests.add(condition);
        }
      }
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
          && evaluator.allHold(tests, tuple);
    }
  }
}
