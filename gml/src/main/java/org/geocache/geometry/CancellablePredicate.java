package org.geocache.geometry;

import org.geocache.Cancellation;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/** Stops RelateNG, which asks after each point, node and pair of chains whether it is done. */
final class CancellablePredicate implements TopologyPredicate {
  private final TopologyPredicate predicate;
  private final Cancellation cancellation;

  private CancellablePredicate(TopologyPredicate predicate, Cancellation cancellation) {
    this.predicate = predicate;
    this.cancellation = cancellation;
  }

  static boolean evaluate(
      Shape a, Shape b, TopologyPredicate predicate, Cancellation cancellation) {
    return RelateNG.relate(
        geometry(a), geometry(b), new CancellablePredicate(predicate, cancellation));
  }

  /** RelateNG hashes its nodes, and so would take a negative zero for another number. */
  private static Geometry geometry(Shape shape) {
    return shape.withoutNegativeZeros().geometry();
  }

  @Override
  public boolean isKnown() {
    cancellation.check();
    return predicate.isKnown();
  }

  @Override
  public String name() {
    return predicate.name();
  }

  @Override
  public boolean requireSelfNoding() {
    return predicate.requireSelfNoding();
  }

  @Override
  public boolean requireInteraction() {
    return predicate.requireInteraction();
  }

  @Override
  public boolean requireCovers(boolean isSourceA) {
    return predicate.requireCovers(isSourceA);
  }

  @Override
  public boolean requireExteriorCheck(boolean isSourceA) {
    return predicate.requireExteriorCheck(isSourceA);
  }

  @Override
  public void init(int dimensionA, int dimensionB) {
    predicate.init(dimensionA, dimensionB);
  }

  @Override
  public void init(Envelope boxA, Envelope boxB) {
    predicate.init(boxA, boxB);
  }

  @Override
  public void updateDimension(int locationA, int locationB, int dimension) {
    predicate.updateDimension(locationA, locationB, dimension);
  }

  @Override
  public void finish() {
    predicate.finish();
  }

  @Override
  public boolean value() {
    return predicate.value();
  }
}
