package org.geocache.crs.definition;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.geocache.GeoCacheException;
import org.geocache.crs.projection.Conversion;
import org.jspecify.annotations.Nullable;

/**
 * Converts in place between the x and y of a CRS and the longitude from Greenwich and the latitude
 * on its datum, in degrees. Threads may share it.
 */
public final class Coordinates {
  /** Longitudes are also written from 0 to 360, and a little past that. */
  private static final double MAX_LONGITUDE = 400;

  private static final double ROUNDING = 1e-6;

  private final @Nullable Conversion conversion;
  private final double meridian;
  private final boolean swapped;
  private final double eastUnit;
  private final double northUnit;

  /**
   * Sets up the projection of a definition.
   *
   * @throws GeoCacheException if it cannot be computed
   */
  public Coordinates(Definition crs) {
    if (!crs.obstacle().isEmpty()) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, crs.obstacle() + " is not supported");
    }
    conversion =
        crs.method() == null
            ? null
            : new Conversion(crs.method(), crs.parameters(), crs.datum().ellipsoid());
    meridian = crs.datum().meridian();
    swapped = crs.axes().startsWith("n") || crs.axes().startsWith("s");
    eastUnit = crs.axes().contains("w") ? -crs.unit() : crs.unit();
    northUnit = crs.axes().contains("s") ? -crs.unit() : crs.unit();
  }

  /** Returns false if the position is no place on the globe. */
  public boolean toDegrees(double[] position) {
    double east = position[swapped ? 1 : 0] * eastUnit;
    position[1] = position[swapped ? 0 : 1] * northUnit;
    position[0] = east;
    if (conversion != null) {
      conversion.inverse(position);
    }
    boolean onGlobe = abs(position[0]) <= MAX_LONGITUDE && abs(position[1]) <= 90 + ROUNDING;
    position[0] = meridian == 0 ? position[0] : Conversion.wrapped(position[0] + meridian);
    position[1] = max(-90, min(90, position[1]));
    return onGlobe;
  }

  /** Returns false if the place has no image in the CRS. */
  public boolean fromDegrees(double[] position) {
    position[0] = meridian == 0 ? position[0] : Conversion.wrapped(position[0] - meridian);
    if (conversion != null) {
      conversion.forward(position);
    }
    // Adding zero turns a negative zero into the one that is printed as 0.
    double east = position[0] / eastUnit + 0.0;
    double north = position[1] / northUnit + 0.0;
    position[0] = swapped ? north : east;
    position[1] = swapped ? east : north;
    return Double.isFinite(east) && Double.isFinite(north);
  }
}
