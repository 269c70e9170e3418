package org.geocache.crs.projection;

import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

/** The oblique stereographic projection of a conformal sphere. */
record Stereographic(ConformalSphere sphere, double scale) implements Projection {
  @Override
  public void forward(double[] position) {
    sphere.onto(position);
    double front = cos(position[1]) * cos(position[0]);
    double up = sin(position[1]);
    double origin = sphere.origin();
    double factor = 2 * sphere.radius() * scale / (1 + up * sin(origin) + front * cos(origin));
    position[0] = factor * cos(position[1]) * sin(position[0]);
    position[1] = factor * (up * cos(origin) - front * sin(origin));
  }

  @Override
  public void inverse(double[] position) {
    double x = position[0] / (2 * sphere.radius() * scale);
    double y = position[1] / (2 * sphere.radius() * scale);
    double front = (1 - x * x - y * y) / 2;
    position[0] = atan2(x, front);
    position[1] = atan2(y, sqrt(front * front + x * x));
    ConformalSphere.tilt(position, -sphere.origin());
    sphere.back(position);
  }
}
