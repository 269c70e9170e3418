package org.geocache.semantic.execution;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.geocache.geometry.Shape;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Condition.Close;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Footprint;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.warehouse.GeometrySelection;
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

  private final LayerReader reader;
  private final Evaluator evaluator;
  private final Evaluator.Shapes shapes;
  private final GeometrySelection geometries;
  private final Set<Integer> paths;
  private final int[] tuple = new int[1];

  /** The features within the radius so far, nearest first. */
  private int[] ordinals = new int[16];

  private double[] distances = new double[16];
  private int size;
  private int k;

  /** It serves any number of searches, one after another. */
  public Neighbours(Descriptor selection, Term.Field field, LayerReader reader) {
    this.reader = reader;
    evaluator = new Evaluator(new LayerReader[] {reader}, selection.conditions());
    shapes = evaluator.shapes(field);
    geometries = reader.geometriesOf(field.path());
    paths = selection.sources().get(0).paths();
  }

  /** Walks the index best first. A box is only a lower bound, so exact distances decide. */
  public Neighbours searchIndex(Shape from, int wanted) {
    k = wanted;
    size = 0;
    Envelope box = from.envelope();
    double slack = Footprint.grow(box, 0).getMaxX() - box.getMaxX();
    StoredLayer.Nearest walk = reader.layer().nearest(box, geometries);
    int offered = 0;
    // A feature comes once for each of its geometries.
    Set<Integer> seen =
        geometries.kind() == GeometrySelection.Kind.DEFAULT ? null : new HashSet<>();
    for (int ordinal; (ordinal = walk.next(radius() * (1 + 1e-9) + slack)) >= 0; offered++) {
      if (seen == null || seen.add(ordinal)) {
        offer(ordinal, from);
      }
    }
    reader.noteIndexReads(walk.entriesRead());
    reader.expect(offered);
    return this;
  }

  /** Looks among cached tuples only, which gives an upper bound for the radius. */
  public Neighbours searchAmong(Tuples tuples, Shape from, int wanted) {
    k = wanted;
    size = 0;
    for (int row = 0; row < tuples.size(); row++) {
      offer(tuples.get(row, 0), from);
    }
    return this;
  }

  private void offer(int ordinal, Shape from) {
    reader.cancellation().check();
    tuple[0] = ordinal;
    Shape shape =
        (paths.isEmpty() || paths.contains(reader.layer().pathOf(ordinal)))
                && evaluator.accepts(tuple)
            ? shapes.of(tuple)
            : null;
    if (shape != null
        && (size < k
            || shape.isPoint()
            || shape.isWithinDistance(from, radius(), reader.cancellation()))) {
      insert(ordinal, shape.distance(from, reader.cancellation()));
    }
  }

  /** The walk gives features nearly in order, so the place is sought from the end. */
  private void insert(int ordinal, double distance) {
    int at = size;
    while (at > 0 && distances[at - 1] > distance) {
      at--;
    }
    if (distance > radius()) {
      return;
    }
    if (size == ordinals.length) {
      ordinals = Arrays.copyOf(ordinals, 2 * size);
      distances = Arrays.copyOf(distances, 2 * size);
    }
    System.arraycopy(ordinals, at, ordinals, at + 1, size - at);
    System.arraycopy(distances, at, distances, at + 1, size - at);
    ordinals[at] = ordinal;
    distances[at] = distance;
    size++;
    while (distances[size - 1] > radius()) {
      size--;
    }
  }

  /** The distance of the k-th nearest; infinite while there are fewer. */
  public double radius() {
    return size < k ? Double.POSITIVE_INFINITY : distances[k - 1];
  }

  /** Those within the radius, in document order. */
  public int[] features() {
    int[] features = Arrays.copyOf(ordinals, size);
    Arrays.sort(features);
    return features;
  }
}
