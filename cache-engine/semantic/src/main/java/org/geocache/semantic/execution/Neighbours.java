package org.geocache.semantic.execution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.geocache.geometry.Shape;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Condition.Close;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Footprint;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.warehouse.StoredLayer;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the k features of a selection that are nearest to a geometry, and all that tie with the
 * k-th. They are then exactly the features in a closed disc, which is how the cache keeps them.
 */
public final class Neighbours {
  /** The k nearest to {@code from}, measured to the geometry in {@code field}. */
  public record Request(Term.Field field, Shape from, int k) {
    public Condition disc(double radius) {
      return new Close(field, new Term.Constant(from), radius);
    }
  }

  private record Seen(int ordinal, double distance) {}

  private final Request request;
  private final LayerReader reader;
  private final Evaluator evaluator;
  private final Set<Integer> paths;
  private final List<Seen> seen = new ArrayList<>();
  private final PriorityQueue<Double> nearest = new PriorityQueue<>(Comparator.reverseOrder());

  public Neighbours(Descriptor selection, Request request, LayerReader reader) {
    this.request = request;
    this.reader = reader;
    evaluator = new Evaluator(new LayerReader[] {reader}, selection.conditions());
    paths = selection.sources().get(0).paths();
  }

  /** Walks the index best first. A box is only a lower bound, so exact distances decide. */
  public Neighbours searchIndex() {
    Envelope from = request.from().envelope();
    double slack = Footprint.grow(from, 0).getMaxX() - from.getMaxX();
    StoredLayer.Nearest walk =
        reader.layer().nearest(from, reader.geometriesOf(request.field().path()));
    Set<Integer> offered = new HashSet<>();
    for (int ordinal = walk.next();
        ordinal >= 0 && walk.boxDistance() <= radius() * (1 + 1e-9) + slack;
        ordinal = walk.next()) {
      reader.cancellation().check();
      if (offered.add(ordinal)) {
        offer(ordinal);
      }
    }
    reader.noteIndexReads(walk.entriesRead());
    return this;
  }

  /** Looks among cached tuples only, which gives an upper bound for the radius. */
  public Neighbours searchAmong(Tuples tuples) {
    for (int row = 0; row < tuples.size(); row++) {
      offer(tuples.get(row, 0));
    }
    return this;
  }

  private void offer(int ordinal) {
    int[] tuple = {ordinal};
    if ((paths.isEmpty() || paths.contains(reader.layer().pathOf(ordinal)))
        && evaluator.accepts(tuple)) {
      Shape shape = evaluator.shape(request.field(), tuple);
      if (shape != null
          && (nearest.size() < request.k()
              || shape.isWithinDistance(request.from(), radius(), reader.cancellation()))) {
        double distance = shape.distance(request.from(), reader.cancellation());
        seen.add(new Seen(ordinal, distance));
        nearest.add(distance);
        if (nearest.size() > request.k()) {
          nearest.remove();
        }
      }
    }
  }

  /** The distance of the k-th nearest; infinite while there are fewer. */
  public double radius() {
    return nearest.size() < request.k() ? Double.POSITIVE_INFINITY : nearest.element();
  }

  public Tuples tuples() {
    IntList found = new IntList();
    double radius = radius();
    for (Seen feature : seen) {
      if (feature.distance() <= radius) {
        found.accept(feature.ordinal());
      }
    }
    return Tuples.of(1, found);
  }
}
