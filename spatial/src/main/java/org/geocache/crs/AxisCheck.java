package org.geocache.crs;

import org.geocache.crs.definition.Coordinates;
import org.geocache.crs.definition.Definition;
import org.geocache.registry.Area;

/**
 * Tells whether coordinates fit the area of use of their CRS only with x and y swapped. It keeps an
 * even sample of the positions that it sees, so a position costs next to nothing.
 */
public final class AxisCheck {
  private static final int MAX_SAMPLES = 128;

  /** Sound data often lies beyond its CRS's area, as when one UTM zone serves a whole country. */
  private static final double DEGREES_OF_DOUBT = 1;

  private static final double DEGREES_OF_FIT = 0.25;

  private final int code;
  private final double[] samples = new double[2 * MAX_SAMPLES];
  private int kept;
  private long seen;
  private long stride = 1;

  /** For the CRS of a code that exists. */
  public AxisCheck(int code) {
    this.code = code;
  }

  public void see(double x, double y) {
    if (seen++ % stride != 0) {
      return;
    }
    if (kept == MAX_SAMPLES) {
      kept /= 2;
      stride *= 2;
      for (int i = 1; i < kept; i++) {
        System.arraycopy(samples, 4 * i, samples, 2 * i, 2);
      }
    }
    samples[2 * kept] = x;
    samples[2 * kept++ + 1] = y;
  }

  /** Many positions fit either way, and a few strays fit neither, so the others decide. */
  public boolean fitsOnlySwapped() {
    Definition crs = Definition.of(code);
    if (!crs.obstacle().isEmpty()) {
      return false;
    }
    Coordinates coordinates = new Coordinates(crs);
    Area area = Definition.entry(code).area();
    int onlySwapped = 0;
    int onlyAsGiven = 0;
    for (int i = 0; i < kept; i++) {
      double given = distance(coordinates, area, samples[2 * i], samples[2 * i + 1]);
      double swapped = distance(coordinates, area, samples[2 * i + 1], samples[2 * i]);
      onlySwapped += given > DEGREES_OF_DOUBT && swapped <= DEGREES_OF_FIT ? 1 : 0;
      onlyAsGiven += given <= DEGREES_OF_DOUBT && swapped > DEGREES_OF_DOUBT ? 1 : 0;
    }
    return onlySwapped > 10 * onlyAsGiven && 10 * onlySwapped >= kept;
  }

  private static double distance(Coordinates coordinates, Area area, double x, double y) {
    double[] position = {x, y};
    return coordinates.toDegrees(position)
        ? area.distance(position[0], position[1])
        : Double.POSITIVE_INFINITY;
  }
}
