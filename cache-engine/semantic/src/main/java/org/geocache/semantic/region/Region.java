package org.geocache.semantic.region;

import java.util.List;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Footprint;
import org.geocache.semantic.predicate.Term;
import org.geocache.semantic.tree.Parts;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** All tuples of a descriptor, and the fragments of their features. */
public final class Region {
  /** This object, its descriptor, and its entries in the cache's indexes. */
  private static final int OVERHEAD = 900;

  private static final int ATOM_BYTES = 250;
  private static final int CUT_BYTES = 80;

  public final Descriptor descriptor;
  public final Tuples tuples;
  public final @Nullable Footprint footprint;
  public final @Nullable Envelope bounds;
  public final List<HeldFeatures> holdings;

  /** For each variable, the parts that were kept of its features. */
  public final List<Long> projections;

  /** Its heap without the fragments. */
  final long ownBytes;

  /** Its heap if it shared nothing with other regions: the S of GDSF. */
  public final long bytes;

  // The rest changes under the cache's lock.
  long id;

  /** What it takes to compute it again, in microseconds: the C of GDSF. */
  double cost;

  long frequency = 1;
  long lastUse;
  double priority;

  Region(
      Descriptor descriptor,
      Tuples tuples,
      List<HeldFeatures> holdings,
      List<Long> projections,
      long fragmentBytes) {
    this.descriptor = descriptor;
    this.tuples = tuples;
    this.holdings = List.copyOf(holdings);
    this.projections = List.copyOf(projections);
    footprint = Footprint.smallest(descriptor.conditions());
    bounds = footprint == null ? null : footprint.bounds();
    long own = descriptorBytes(descriptor, tuples);
    for (HeldFeatures holding : holdings) {
      own += holding.bytes();
    }
    ownBytes = own;
    bytes = own + fragmentBytes;
  }

  /** The area that its bounds share with a box; negative if they do not meet or it has none. */
  public double overlap(Envelope box) {
    return bounds == null || !bounds.intersects(box)
        ? -1
        : (Math.min(bounds.getMaxX(), box.getMaxX()) - Math.max(bounds.getMinX(), box.getMinX()))
            * (Math.min(bounds.getMaxY(), box.getMaxY())
                - Math.max(bounds.getMinY(), box.getMinY()));
  }

  static long descriptorBytes(Descriptor descriptor, Tuples tuples) {
    long bytes = OVERHEAD + Parts.arrayBytes(4L * tuples.size() * tuples.arity());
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

  public double cost() {
    return cost;
  }

  public long frequency() {
    return frequency;
  }

  public long lastUse() {
    return lastUse;
  }

  public double priority() {
    return priority;
  }
}
