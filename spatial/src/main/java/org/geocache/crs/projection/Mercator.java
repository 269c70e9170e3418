package org.geocache.crs.projection;

/**
 * Mercator's projection.
 *
 * @param radius the metres on the map for a radian of longitude
 */
record Mercator(Ellipsoid ellipsoid, double radius) implements Projection {
  @Override
  public void forward(double[] position) {
    position[0] *= radius;
    position[1] = radius * ellipsoid.isometric(position[1]);
  }

  @Override
  public void inverse(double[] position) {
    position[0] /= radius;
    position[1] = ellipsoid.fromIsometric(position[1] / radius);
  }
}
