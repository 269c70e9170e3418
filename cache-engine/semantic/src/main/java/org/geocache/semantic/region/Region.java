package org.geocache.semantic.region;

import java.util.List;
import java.util.Map;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Footprint;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.Parts;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** All tuples of a descriptor, and the fragments of their features. */
public final class Region extends Resident {
  /** This object, its descriptor, and its entries in the cache's indexes. */
  private static final int OVERHEAD = 900;

  private static final int ATOM_BYTES = 250;
  private static final int CUT_BYTES = 80;

  public final Descriptor descriptor;
  public final Tuples tuples;
  public final @Nullable Footprint footprint;
  public final @Nullable Envelope bounds;

  /** For each variable, the parts that were kept of its features. */
  public final List<Long> projections;

  /** It is given under the cache's lock. */
  long id;

  Region(
      Descriptor descriptor,
      Tuples tuples,
      List<HeldFeatures> holdings,
      List<Long> projections,
      long fragmentBytes) {
    super(holdings, ownBytes(descriptor, tuples, holdings), fragmentBytes);
    this.descriptor = descriptor;
    this.tuples = tuples;

    this.projections = List.copyOf(projections);
    footprint = Footprint.smallest(descriptor.conditions());
    bounds = footprint == null ? null : footprint.bounds();
  }

  private static long ownBytes(Descriptor descriptor, Tuples tuples, List<HeldFeatures> holdings) {
    long own = descriptorBytes(descriptor, tuples);
    for (HeldFeatures holding : holdings) {
      own += holding.bytes();
    }
    return own;
  }

  @Override
  public Map<String, Long> versions() {
    return descriptor.versions();
  }

  /** The area that its bounds share with a box; negative if they do not meet or it has none. */
  public double overlap(Envelope box) {
    return bounds == null || !bounds.intersects(box)
        ? -1
        : (Math.min(bounds.getMaxX(), box.getMaxX()) - Math.max(bounds.getMinX(), box.getMinX()))
            * (Math.min(bounds.getMaxY(), box.getMaxY())
                - Math.max(bounds.getMinY(), box.getMinY()));
  }

  /** Tells the readers that its tuples will be visited, where it has no fragments for them. */
  public void expect(LayerReader[] readers, @Nullable List<Integer> toQuery) {
    for (int column = 0; column < readers.length; column++) {
      if (projections.get(column) == 0) {
        readers[toQuery == null ? column : toQuery.get(column)].expect(tuples.size());
      }
    }
  }

  static long descriptorBytes(Descriptor descriptor, Tuples tuples) {
    return descriptorBytes(descriptor) + Parts.arrayBytes(4L * tuples.size() * tuples.arity());
  }

  public static long descriptorBytes(Descriptor descriptor) {
    long bytes = OVERHEAD;
    for (Condition atom : Conditions.atoms(descriptor.conditions())) {
      bytes += ATOM_BYTES;
      if (atom instanceof Condition.Spatial spatial
          && spatial.b() instanceof Term.Constant constant) {
        bytes += constant.shape().retainedBytes();
      } else if (atom instanceof Condition.Has has) {
        for (var cut : has.values().cuts()) {
          bytes += CUT_BYTES + (cut.value() instanceof String text ? 2L * text.length() : 0);
        }
      }
    }
    return bytes;
  }

  public long id() {
    return id;
  }
}
