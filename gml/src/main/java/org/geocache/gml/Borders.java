package org.geocache.gml;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;

/**
 * A ring may link to a whole feature, such as a national border, where one of its curves should be.
 * By the OGC's profile of GML for aviation, it then follows that border between its two neighbours.
 */
final class Borders {
  private Borders() {}

  /** The stretch of a border from the end of one run to the start of another, with those two. */
  static Vertices between(Vertices before, List<Vertices> border, Vertices after) {
    Vertices whole = new Vertices();
    border.forEach(run -> whole.addAll(run, 0));
    Vertices stretch = new Vertices();
    stretch.add(before, before.size() - 1);
    if (whole.size() > 1) {
      LineString line = new GeometryFactory().createLineString(whole.sequence());
      LengthIndexedLine along = new LengthIndexedLine(line);
      double from = along.project(new Coordinate(stretch.x(0), stretch.y(0)));
      double to = along.project(new Coordinate(after.x(0), after.y(0)));
      double length = along.getEndIndex();
      if (line.isClosed() && Math.abs(to - from) > length / 2) {
        // Round an island, the shorter way is meant.
        add(along.extractLine(from, from < to ? 0 : length), stretch, 0);
        add(along.extractLine(from < to ? length : 0, to), stretch, 1);
      } else {
        add(along.extractLine(from, to), stretch, 1);
      }
    }
    stretch.add(after, 0);
    return stretch;
  }

  /** Adds a line but for its first vertex and some last ones, for which the neighbours stand. */
  private static void add(Geometry line, Vertices stretch, int leftAtEnd) {
    Coordinate[] vertices = line.getCoordinates();
    for (int i = 1; i < vertices.length - leftAtEnd; i++) {
      stretch.add(vertices[i].x, vertices[i].y, vertices[i].getZ());
    }
  }
}
