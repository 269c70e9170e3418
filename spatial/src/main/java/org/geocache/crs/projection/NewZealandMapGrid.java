package org.geocache.crs.projection;

import static java.lang.Math.toDegrees;

/** A complex polynomial that Reilly fitted to the country's shape in 1973. */
final class NewZealandMapGrid extends IteratedProjection {
  /** The isometric latitude, in powers of 100,000 seconds of latitude. */
  private static final double[] ISOMETRIC = {
    0.6399175073, -0.1358797613, 0.063294409, -0.02526853, 0.0117879,
    -0.0055161, 0.0026906, -0.001333, 0.00067, -0.00034
  };

  private static final double[] REAL = {
    0.7557853228, 0.249204646, -0.001541739, -0.10162907, -0.26623489, -0.6870983
  };
  private static final double[] IMAGINARY = {
    0, 0.003371507, 0.04105856, 0.01727609, -0.36249218, -1.1651967
  };

  NewZealandMapGrid(Ellipsoid on, double origin) {
    super(on, origin);
  }

  @Override
  public void forward(double[] position) {
    double seconds = toDegrees(position[1] - origin) * 3600e-5;
    double up = 0;
    for (int i = ISOMETRIC.length - 1; i >= 0; i--) {
      up = (up + ISOMETRIC[i]) * seconds;
    }
    double north = 0;
    double east = 0;
    for (int i = REAL.length - 1; i >= 0; i--) {
      double real = north + REAL[i];
      double imaginary = east + IMAGINARY[i];
      north = real * up - imaginary * position[0];
      east = real * position[0] + imaginary * up;
    }
    position[0] = ellipsoid.a() * east;
    position[1] = ellipsoid.a() * north;
  }
}
