package org.geocache.geometry;

import org.geocache.Cancellation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXY;

/**
 * A vertex that throws once its work is cancelled. JTS cannot be interrupted, but its inner loops
 * compare, measure, hash and copy their vertices.
 */
@SuppressWarnings({"serial", "EqualsHashCode"}) // The inherited equals calls equals2D.
public final class CancellableCoordinate extends CoordinateXY {
  /** JTS is done with so few vertices within moments, however they lie. */
  public static final int MAX_UNCHECKED_VERTICES = 128;

  private final transient Cancellation cancellation;

  public CancellableCoordinate(double x, double y, Cancellation cancellation) {
    super(x, y);
    this.cancellation = cancellation;
  }

  @Override
  public boolean equals2D(Coordinate other) {
    cancellation.check();
    return super.equals2D(other);
  }

  @Override
  public int compareTo(Coordinate other) {
    cancellation.check();
    return super.compareTo(other);
  }

  @Override
  public int hashCode() {
    cancellation.check();
    return super.hashCode();
  }

  @Override
  public double distance(Coordinate other) {
    cancellation.check();
    return super.distance(other);
  }

  /** A coordinate sequence reads this whenever it copies a vertex out. */
  @Override
  public double getZ() {
    cancellation.check();
    return super.getZ();
  }

  @Override
  public CoordinateXY copy() {
    cancellation.check();
    return new CancellableCoordinate(x, y, cancellation);
  }
}
