package org.geocache.query.run;

import java.util.List;
import org.geocache.Cancellation;
import org.geocache.query.algebra.Variable;
import org.geocache.query.node.LayerTree;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Descriptor;
import org.jspecify.annotations.Nullable;

/** The cursors over the rows of an index join. Threads may share it. */
record JoinCursors(
    List<Variable> variables, List<LayerTree> trees, int first, Cancellation cancellation) {
  /**
   * Binds the features of some rows of a table; the variables before {@code first} are bound
   * already.
   */
  Cursor rows(Tuples table, int from, int end, Tuple outer) {
    return new Cursor() {
      private int row = from;

      /** For each variable: the tuple up to it, which the next rows may share. */
      private final Tuple[] prefixes = new Tuple[variables.size()];

      @Override
      public @Nullable Tuple next() {
        cancellation.check();
        if (row >= end) {
          return null;
        }
        Tuple tuple = outer;
        boolean same = row > from;
        for (int variable = first; variable < prefixes.length; variable++) {
          int ordinal = table.get(row, variable);
          same =
              same
                  && variable < prefixes.length - 1
                  && prefixes[variable] != null
                  && ordinal == table.get(row - 1, variable);
          tuple = same ? prefixes[variable] : bind(tuple, variable, ordinal);
          prefixes[variable] = tuple;
        }
        row++;
        return tuple;
      }

      @Override
      public boolean isNearlyDone() {
        return end - row < 2;
      }

      @Override
      public @Nullable Slice split(int turns) {
        int start = row;
        int stop = (int) Math.min(end, (long) row + turns);
        row = stop;
        return start == stop ? null : worker -> rows(table, start, stop, outer);
      }
    };
  }

  private Tuple bind(Tuple outer, int variable, int ordinal) {
    return outer.with(variables.get(variable), trees.get(variable).feature(ordinal));
  }

  /** Binds one variable to some features. */
  Cursor over(int[] ordinals, int from, int end, int variable, Tuple outer) {
    return new Cursor() {
      private int next = from;

      @Override
      public @Nullable Tuple next() {
        cancellation.check();
        return next < end ? bind(outer, variable, ordinals[next++]) : null;
      }
    };
  }

  /** Computes a join as it is read. A morsel is some features of its first variable. */
  Cursor streamed(Descriptor descriptor, int[] prefix, Tuple outer, Interpreter interpreter) {
    int[] outermost = interpreter.valuesAfter(descriptor, prefix, first);
    return new Cursor() {
      private int next;
      private Cursor current = EMPTY;

      @Override
      public @Nullable Tuple next() {
        Tuple tuple = current.next();
        for (; tuple == null && next < outermost.length; tuple = current.next()) {
          current =
              expand(
                  descriptor,
                  prefix,
                  over(outermost, next, ++next, first, outer),
                  first,
                  interpreter);
        }
        return tuple;
      }

      @Override
      public @Nullable Slice split(int turns) {
        Slice begun = current.split(turns);
        int from = next;
        int end = begun != null ? from : Math.min(outermost.length, from + turns);
        next = end;
        return from == end
            ? begun
            : worker ->
                expand(
                    descriptor,
                    prefix.clone(),
                    over(outermost, from, end, first, outer),
                    first,
                    worker);
      }
    };
  }

  private Cursor expand(
      Descriptor descriptor, int[] prefix, Cursor bound, int variable, Interpreter interpreter) {
    return variable == variables.size() - 1
        ? bound
        : bound.flatMap(
            tuple -> {
              prefix[variable] = tuple.feature(variables.get(variable)).ordinal();
              int[] inner = interpreter.valuesAfter(descriptor, prefix, variable + 1);
              return expand(
                  descriptor,
                  prefix,
                  over(inner, 0, inner.length, variable + 1, tuple),
                  variable + 1,
                  interpreter);
            });
  }
}
