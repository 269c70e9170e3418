package org.geocache.gml;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicLine;

/**
 * Geodesics and circles on the WGS 84 ellipsoid, as chords in longitude and latitude. Any other
 * ellipsoid in use gives the same shapes to 1 part in 5,000.
 */
final class Geodesics {
  private static final double MAX_DEVIATION_METRES = 1;
  private static final double METRES_A_DEGREE = 111_320;

  /** A geodesic that crosses the equator bends both ways, so its middle alone may deceive. */
  static final double MAX_CHORD_METRES = 500_000;

  private static final double MIN_CHORD_METRES = 20;

  private Geodesics() {}

  /**
   * The vertices between two points of a run, without those. They are the same in either direction,
   * so two areas that share a geodesic still touch.
   */
  static Vertices between(Vertices points, int from, int to, double maxChord) {
    double east = points.x(to) - points.x(from);
    if (east < 0 || (east == 0 && points.y(to) < points.y(from))) {
      return between(points, to, from, maxChord).reversed();
    }
    Vertices inner = new Vertices();
    boolean straight = east == 0 || (points.y(from) == 0 && points.y(to) == 0 && east < 180);
    if (east != 360 && !(straight && maxChord == MAX_CHORD_METRES)) {
      GeodesicLine line =
          Geodesic.WGS84.InverseLine(points.y(from), points.x(from), points.y(to), points.x(to));
      Edge edge = new Edge(line, points, from, to, maxChord, inner);
      edge.halve(line.Position(0), line.Position(line.Distance()));
    }
    return inner;
  }

  /** The arc about the first point, by angles in degrees from east towards north. */
  static Vertices about(Vertices centre, double metres, double start, double end) {
    int steps = Arcs.steps(start, end);
    Vertices out = new Vertices();
    for (int i = 0; i <= steps; i++) {
      double angle = (start + (end - start) * i / steps) % 360;
      GeodesicData at = Geodesic.WGS84.Direct(centre.y(0), centre.x(0), 90 - angle, metres);
      out.add(longitude(at, centre.x(0)), at.lat2, centre.z(0));
    }
    return out;
  }

  /** A longitude from 0 to 360 if that is how a neighbour is given, and else from -180 to 180. */
  private static double longitude(GeodesicData at, double neighbour) {
    return neighbour > 180 ? neighbour + Math.IEEEremainder(at.lon2 - neighbour, 360) : at.lon2;
  }

  private record Edge(
      GeodesicLine line, Vertices points, int from, int to, double maxChord, Vertices out) {
    void halve(GeodesicData start, GeodesicData end) {
      double length = end.s12 - start.s12;
      if (!(length > MIN_CHORD_METRES)) {
        return;
      }
      GeodesicData middle = line.Position(start.s12 + length / 2);
      if (length > maxChord || deviation(start, middle, end) > MAX_DEVIATION_METRES) {
        halve(start, middle);
        double rise = (points.z(to) - points.z(from)) * middle.s12 / line.Distance();
        out.add(longitude(middle, points.x(to)), middle.lat2, points.z(from) + rise);
        halve(middle, end);
      }
    }

    private static double deviation(GeodesicData start, GeodesicData middle, GeodesicData end) {
      double narrowing = StrictMath.cos(Math.toRadians(middle.lat2));
      double chordX = Math.IEEEremainder(end.lon2 - start.lon2, 360) * narrowing;
      double chordY = end.lat2 - start.lat2;
      double middleX = Math.IEEEremainder(middle.lon2 - start.lon2, 360) * narrowing;
      double middleY = middle.lat2 - start.lat2;
      double across = (chordX * middleY - chordY * middleX) / StrictMath.hypot(chordX, chordY);
      return Math.abs(across) * METRES_A_DEGREE;
    }
  }
}
