package org.geocache.query.run;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.value.NumericValue;
import org.geocache.query.plan.Nearest;
import org.geocache.semantic.execution.IntList;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The rings of any sequence. Each has the items within a radius that is some times the last. */
final class ItemNeighbours implements NearestStage.Search {
  private static final int GROWTH = 3;

  private final Loop loop;
  private final Evaluation source;
  private final Evaluation distance;
  private final ItemIndex.Side measured;
  private final ItemIndex.Side centre;
  private final Supplier<List<BoxIndex>> emptyIndex;
  private final Memo<IndexedItems<BoxIndex>> memo;
  private final boolean missingFirst;

  ItemNeighbours(Nearest nearest, Nearest.Items items, Interpreter interpreter) {
    loop = new Loop(items.loop(), interpreter.run.cancellation());
    source = interpreter.of(items.loop().source());
    distance = interpreter.of(items.distance());
    measured = new ItemIndex.Side(interpreter.of(items.measured()), null);
    centre = new ItemIndex.Side(interpreter.of(nearest.centre()), null);
    emptyIndex =
        () -> List.of(new BoxIndex(1, items.geodesic(), interpreter.run.session.functions()));
    memo = new Memo<>(items, items.roots(), interpreter.run);
    missingFirst = nearest.emptyLeast();
  }

  @Override
  public NearestStage.Rings around(Tuple tuple, long wanted) {
    IndexedItems<BoxIndex> indexed =
        memo.get(tuple, outer -> new IndexedItems<>(source.value(outer), emptyIndex));
    List<BoxIndex> indexes = indexed.indexes(tuple, loop, List.of(measured));
    BoxIndex index = indexes == null ? null : indexes.get(0);
    GroundedValue items = indexed.items;
    Set<Integer> visited = new HashSet<>();
    return new NearestStage.Rings() {
      /** Were the items spread evenly, this would hold about as many as are wanted. */
      private double radius =
          index == null ? 0 : index.span() / 2 * Math.sqrt((double) wanted / items.getLength());

      private boolean ended;

      @Override
      public @Nullable Cursor next() {
        if (ended) {
          return null;
        }
        List<Envelope> windows =
            index == null || !(radius > 0)
                ? null
                : Values.attempt(() -> index.windowsAround(centre, tuple, radius));
        ended = index == null || windows == null || windows.isEmpty() || index.isCoveredBy(windows);
        if (index == null || windows == null || ended) {
          return loop.over(
              items,
              IntStream.range(0, items.getLength())
                  .filter(each -> !visited.contains(each))
                  .toArray(),
              tuple);
        }
        IntList candidates = index.search(windows);
        if (missingFirst) {
          candidates.addAll(index.missing);
        }
        IntList ring = new IntList();
        for (int each : candidates.sortedDistinct()) {
          if (!visited.contains(each)
              && !isBeyond(loop.bind(tuple, items.itemAt(each), each + 1L), radius)) {
            visited.add(each);
            ring.accept(each);
          }
        }
        radius *= GROWTH;
        return loop.over(items, ring.toArray(), tuple);
      }
    };
  }

  /** An item whose distance fails is not put off, so that the sort meets its error. */
  private boolean isBeyond(Tuple item, double radius) {
    GroundedValue length = Values.attempt(() -> distance.value(item));
    return length != null
        && (length.head() instanceof NumericValue number
            ? number.getDoubleValue() > radius
            : !missingFirst);
  }
}
