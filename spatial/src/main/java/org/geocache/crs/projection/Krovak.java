package org.geocache.crs.projection;

import static java.lang.Math.PI;

/** The oblique conformal conic of Czechia and Slovakia. */
final class Krovak implements Projection {
  private final ConformalSphere sphere;
  private final double axisColatitude;
  private final Conic cone;

  Krovak(Ellipsoid on, double centre, double axisColatitude, double parallel, double scale) {
    sphere = ConformalSphere.gauss(on, centre);
    this.axisColatitude = axisColatitude;
    cone =
        new Conic.Conformal(
            new Ellipsoid(sphere.radius(), 0), PI / 2, parallel, parallel, scale, 0);
  }

  @Override
  public void forward(double[] position) {
    sphere.onto(position);
    ConformalSphere.tilt(position, -axisColatitude);
    cone.forward(position);
  }

  @Override
  public void inverse(double[] position) {
    cone.inverse(position);
    ConformalSphere.tilt(position, axisColatitude);
    sphere.back(position);
  }
}
