package org.geocache.etl.export;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Gives all vertices of a geometry a height, for formats in which all have one or none does. */
final class Heights {
  private long filled;

  static boolean any(Geometry geometry) {
    for (Coordinate vertex : geometry.getCoordinates()) {
      if (Double.isFinite(vertex.getZ())) {
        return true;
      }
    }
    return false;
  }

  /** Sets the missing heights to 0, in a geometry that has some. Returns whether it has. */
  boolean fill(Geometry geometry) {
    if (!any(geometry)) {
      return false;
    }
    boolean missing = false;
    for (Coordinate vertex : geometry.getCoordinates()) {
      if (!Double.isFinite(vertex.getZ())) {
        vertex.setZ(0);
        missing = true;
      }
    }
    filled += missing ? 1 : 0;
    return true;
  }

  void report(Export export) {
    if (filled > 0) {
      export.warn(
          "only some vertices have heights in "
              + Losses.count(filled, "feature", "features")
              + "; the others got the height 0");
    }
  }
}
