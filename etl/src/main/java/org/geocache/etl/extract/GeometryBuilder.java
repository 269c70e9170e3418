package org.geocache.etl.extract;

import static org.geocache.etl.job.SourceFaults.bad;

import java.util.Arrays;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.GmlReader;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/** Builds the parts of one record's geometry from x, y, z triples, in which a missing z is NaN. */
public final class GeometryBuilder {
  public static final GeometryFactory FACTORY = new GeometryFactory();
  public static final String MEASURES_DROPPED =
      "M values were left out, as GML has no place for them";

  private boolean closedRing;

  public static void requireWithinLimit(long vertices) {
    if (vertices > GmlReader.MAX_VERTICES) {
      throw SourceFaults.overLimit(
          "a geometry has more than the limit of " + GmlReader.MAX_VERTICES + " vertices");
    }
  }

  /** Whether {@link #ring} had to close a ring. */
  public boolean closedRing() {
    return closedRing;
  }

  public Point point(double[] xyz) {
    return FACTORY.createPoint(sequence(xyz));
  }

  public LineString line(double[] xyz) {
    if (xyz.length == 3) {
      throw bad("a line has only one position");
    }
    return FACTORY.createLineString(sequence(xyz));
  }

  public LinearRing ring(double[] xyz) {
    int last = xyz.length - 3;
    double[] closed = xyz;
    if (last > 0 && (xyz[0] != xyz[last] || xyz[1] != xyz[last + 1])) {
      closed = Arrays.copyOf(xyz, xyz.length + 3);
      System.arraycopy(xyz, 0, closed, xyz.length, 3);
      closedRing = true;
    }
    if (closed.length < 3 * LinearRing.MINIMUM_VALID_SIZE) {
      throw bad("a ring has only " + xyz.length / 3 + " positions");
    }
    return FACTORY.createLinearRing(sequence(closed));
  }

  static CoordinateSequence sequence(double[] xyz) {
    for (int i = 0; i < xyz.length; i += 3) {
      if (!Double.isFinite(xyz[i]) || !Double.isFinite(xyz[i + 1])) {
        throw bad("the position " + xyz[i] + " " + xyz[i + 1] + " is not finite");
      }
    }
    return new PackedCoordinateSequence.Double(xyz, 3, 0);
  }
}
