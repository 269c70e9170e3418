package org.geocache.query.run;

import java.util.List;
import org.geocache.query.plan.Nearest;
import org.jspecify.annotations.Nullable;

/** Runs the operators of a {@link Nearest} on one ring after another. */
final class NearestStage implements Stage {
  /** Where the rings of one search come from. */
  interface Rings {
    /** The tuples of the next ring, in the order of the loop; null after the last. */
    @Nullable Cursor next();
  }

  /** Starts searches. */
  interface Search {
    Rings around(Tuple tuple, long wanted);
  }

  private final Search search;
  private final Evaluation wanted;
  private final List<Stage> ring;

  NearestStage(Nearest nearest, Interpreter interpreter) {
    search =
        nearest.source() instanceof Nearest.Layer layer
            ? new LayerNeighbours(nearest, layer, interpreter)
            : new ItemNeighbours(nearest, (Nearest.Items) nearest.source(), interpreter);
    wanted = interpreter.of(nearest.wanted());
    ring = interpreter.stages(nearest.ring());
  }

  @Override
  public Cursor open(Cursor input) {
    return input.flatMap(
        tuple -> {
          Rings rings = search.around(tuple, Math.max(1, Stages.limit(wanted, tuple)));
          return new Cursor() {
            private @Nullable Cursor current = Cursor.EMPTY;

            @Override
            public @Nullable Tuple next() {
              while (current != null) {
                Tuple next = current.next();
                if (next != null) {
                  return next;
                }
                Cursor members = rings.next();
                current = members == null ? null : Stage.openAll(ring, members);
              }
              return null;
            }
          };
        });
  }
}
