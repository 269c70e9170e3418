package org.geocache.crs.projection;

/**
 * Between the longitude from a central meridian and the latitude, in radians, and metres east and
 * north of an origin. A position is changed in place, and becomes NaN if it has no image.
 */
interface Projection {
  void forward(double[] position);

  void inverse(double[] position);
}
