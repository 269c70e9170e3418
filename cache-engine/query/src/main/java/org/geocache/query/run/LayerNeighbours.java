package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.geocache.GeoCacheException;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.query.plan.IndexCondition;
import org.geocache.query.plan.Nearest;
import org.geocache.query.saxon.Failures;
import org.geocache.semantic.cache.Session;
import org.geocache.semantic.execution.IntList;
import org.geocache.semantic.execution.Neighbours;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Term;
import org.jspecify.annotations.Nullable;

/**
 * The rings of a selection of features. Each is a larger disc from the cache or the R-tree, less
 * the last.
 */
final class LayerNeighbours implements NearestStage.Search {
  private static final int GROWTH = 8;

  private final Session session;
  private final IndexJoinStage selection;
  private final IndexCondition.Geometry measured;
  private final Evaluation centre;
  private final long size;
  private final boolean missingFirst;
  private @Nullable Descriptor missingIn;
  private int[] missing = {};
  private final boolean first;
  private @Nullable Descriptor searched;
  private @Nullable Neighbours neighbours;

  LayerNeighbours(Nearest nearest, Nearest.Layer layer, Interpreter interpreter) {
    session = interpreter.run.session;
    selection = new IndexJoinStage(layer.selection(), layer.selection(), interpreter);
    first = interpreter.isFirst();
    measured = layer.measured();
    centre = interpreter.of(nearest.centre());
    size = layer.selection().scans().get(0).features().size();
    missingFirst = nearest.emptyLeast() && !measured.present();
  }

  @Override
  public NearestStage.Rings around(Tuple outer, long nearest) {
    IndexJoinStage.Bound bound = selection.bind(outer);
    Tuple tuple = selection.flagged(outer, bound);
    Shape from = Values.attempt(() -> centre.geometry(outer, session.functions()));
    boolean searchable =
        from != null && !from.isEmpty() && Conditions.sameCrs(from.crs(), measured.crs());
    boolean cacheable = first && selection.mayCache();
    return new NearestStage.Rings() {
      private long wanted = nearest;
      private int @Nullable [] inner;

      @Override
      public @Nullable Cursor next() {
        if (wanted == 0) {
          return null;
        }
        int[] found = null;
        if (from != null && searchable && wanted < size) {
          found = disc(bound.descriptor(), from, (int) wanted, cacheable);
        }
        wanted = found == null ? 0 : GROWTH * Math.max(wanted, found.length);
        int[] disc = found == null ? selection.all(outer) : found;
        if (found != null && missingFirst) {
          disc = withMissing(disc, bound);
        }
        int[] before = inner;
        inner = disc;
        int[] ring =
            before == null
                ? disc
                : Arrays.stream(disc)
                    .filter(each -> Arrays.binarySearch(before, each) < 0)
                    .toArray();
        return selection.cursors.over(ring, 0, ring.length, 0, tuple);
      }
    };
  }

  private int @Nullable [] disc(Descriptor features, Shape from, int k, boolean cacheable) {
    try {
      if (cacheable) {
        Tuples found =
            session.nearest(
                features, new Neighbours.Request(measured.field(), from.withCrs(null), k), true);
        return found == null ? null : found.valuesAfter(new int[0], 0);
      }
      if (neighbours == null || !features.equals(searched)) {
        neighbours = new Neighbours(features, measured.field(), session.readers(features)[0]);
        searched = features;
      }
      int[] found =
          Double.isInfinite(neighbours.searchIndex(from, k).radius())
              ? null
              : neighbours.features();
      session.noteUncached(found == null ? 0 : found.length);
      return found;
    } catch (GeoCacheException e) {
      throw Failures.catchable(e, -1);
    }
  }

  /** Adds the features that have no distance. They sort before all others. */
  private int[] withMissing(int[] disc, IndexJoinStage.Bound bound) {
    IntList all = new IntList();
    all.addAll(disc);
    if (!bound.descriptor().equals(missingIn)) {
      Term.Field field = measured.field();
      // Every geometry intersects itself.
      Condition absent = Conditions.not(Conditions.related(Relation.INTERSECTS, field, field));
      missing =
          requireNonNull(session.tuples(bound.descriptor().and(absent), false))
              .valuesAfter(new int[0], 0);
      missingIn = bound.descriptor();
    }
    all.addAll(missing);
    return all.sortedDistinct();
  }
}
