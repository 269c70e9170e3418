package org.geocache.etl.export;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Orders the vertices of a polygon's rings, on which GeoJSON and shapefiles disagree. */
enum Winding {
  COUNTERCLOCKWISE_SHELL,
  CLOCKWISE_SHELL;

  /** The shell and then the holes, which run the other way. */
  List<LinearRing> rings(Polygon polygon) {
    List<LinearRing> rings = new ArrayList<>();
    for (int i = 0; !polygon.isEmpty() && i <= polygon.getNumInteriorRing(); i++) {
      LinearRing ring = i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1);
      double clockwise = Area.ofRingSigned(ring.getCoordinateSequence());
      boolean wanted = (i == 0) == (this == CLOCKWISE_SHELL);
      if (!ring.isEmpty()) {
        rings.add(clockwise == 0 || (clockwise > 0) == wanted ? ring : ring.reverse());
      }
    }
    return rings;
  }
}
