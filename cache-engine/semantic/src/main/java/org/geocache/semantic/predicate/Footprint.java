package org.geocache.semantic.predicate;

import java.util.Collection;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.semantic.predicate.Condition.Close;
import org.geocache.semantic.predicate.Condition.Near;
import org.geocache.semantic.predicate.Condition.Related;
import org.geocache.semantic.predicate.Condition.Spatial;
import org.geocache.semantic.predicate.Term.Constant;
import org.geocache.semantic.predicate.Term.Field;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The area in which a condition makes a geometry have a point: a window, a disc, or in general all
 * within {@code radius} of a constant.
 *
 * <p>A computed distance is rounded, so an area that comes from one is taken a little larger when
 * it has to be covered, and a little smaller when it covers.
 *
 * @param measured whether the condition compares a computed distance
 * @param sufficient whether having a point in the area is all that the condition asks
 */
public record Footprint(
    Field field, Shape centre, double radius, boolean measured, boolean sufficient) {
  public static @Nullable Footprint of(Condition condition) {
    if (condition instanceof Spatial spatial
        && !(spatial instanceof Near)
        && spatial.b() instanceof Constant constant
        && Double.isFinite(spatial.reach())) {
      boolean measured = spatial instanceof Close;
      boolean sufficient = measured || ((Related) spatial).relation() == Relation.INTERSECTS;
      return new Footprint(spatial.a(), constant.shape(), spatial.reach(), measured, sufficient);
    }
    return null;
  }

  /** The smallest footprint among some conjuncts, if any has one. */
  public static @Nullable Footprint smallest(Collection<Condition> conjuncts) {
    Footprint smallest = null;
    for (Condition conjunct : conjuncts) {
      Footprint footprint = of(conjunct);
      if (footprint != null
          && (smallest == null || footprint.bounds().getArea() < smallest.bounds().getArea())) {
        smallest = footprint;
      }
    }
    return smallest;
  }

  /** A box grown by a distance, and by more than that distance can be off by. */
  public static Envelope grow(Envelope box, double distance) {
    Envelope grown = box.copy();
    grown.expandBy(distance + slack(box, distance));
    return grown;
  }

  private static double slack(Envelope box, double distance) {
    double size =
        Math.abs(box.getMinX()) + Math.abs(box.getMinY()) + box.getWidth() + box.getHeight();
    // The other geometry may reach much further out than this one.
    return 1e3 * Shape.RELATIVE_ERROR * (size + distance + 1);
  }

  public Envelope bounds() {
    return measured ? grow(centre.envelope(), radius) : centre.envelope();
  }

  private boolean isDisc() {
    return measured && centre.vertices() == 1;
  }

  /** Whether every geometry that reaches the other area certainly reaches this one. */
  public boolean covers(Footprint other) {
    if (!other.measured && centre.encloses(other.centre)) {
      return true;
    }
    if (other.measured && measured && other.isDisc() && isDisc()) {
      double apart = centre.distance(other.centre);
      return apart + other.radius + slack(centre.envelope(), radius) <= radius;
    }
    if (other.measured
        && measured
        && other.radius + slack(centre.envelope(), radius) <= radius
        && centre.encloses(other.centre)) {
      return true;
    }
    return covers(other.bounds());
  }

  /** Whether this area certainly holds a whole box. */
  public boolean covers(Envelope box) {
    Envelope own = centre.envelope();
    if (!isDisc() && !centre.isRectangle()) {
      return false;
    }
    double dx = Math.max(own.getMinX() - box.getMinX(), box.getMaxX() - own.getMaxX());
    double dy = Math.max(own.getMinY() - box.getMinY(), box.getMaxY() - own.getMaxY());
    return own.covers(box)
        || Math.hypot(Math.max(0, dx), Math.max(0, dy)) + slack(own, radius) <= radius;
  }

  /** A box that this area certainly holds, if it is a window or a disc. */
  public @Nullable Envelope core() {
    Envelope own = centre.envelope();
    if (centre.isRectangle()) {
      return own;
    }
    double half = (radius - slack(own, radius)) * 0.707;
    if (!isDisc() || half <= 0) {
      return null;
    }
    own.expandBy(half);
    return own;
  }

  /** Whether this area may have a point in a box. */
  public boolean mayMeet(Envelope box) {
    Envelope own = centre.envelope();
    return own.distance(box) <= (measured ? radius + slack(own, radius) : 0);
  }
}
