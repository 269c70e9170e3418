package org.geocache.geometry;

import org.geocache.Cancellation;
import org.locationtech.jts.geom.IntersectionMatrix;
import org.locationtech.jts.geom.Location;

/** How far one shape lies in another. Neither is empty. */
enum Containment {
  NONE,
  /** Covered, but the interiors do not meet. */
  ON_BOUNDARY,
  WITHIN;

  static Containment of(Shape inner, Shape outer, Cancellation cancellation) {
    if (!outer.boxCovers(inner)) {
      return NONE;
    }
    if (outer.isRectangle()) {
      return inner.hasArea() || leavesEdges(inner, outer) ? WITHIN : ON_BOUNDARY;
    }
    if (inner.vertices() == 1 && outer.isAreal()) {
      int location = outer.facets().locate(inner.minX, inner.minY);
      if (location != Location.BOUNDARY) {
        return location == Location.INTERIOR ? WITHIN : NONE;
      }
      if (outer.isValid(cancellation)) {
        return ON_BOUNDARY;
      }
    } else if (inner.hasSameVertices(outer)) {
      return WITHIN;
    } else if (outer.isAreal() && !Proximity.facetsMeet(inner, outer, cancellation)) {
      return liesClearInside(inner, outer, cancellation) ? WITHIN : NONE;
    } else if (!Proximity.intersects(inner, outer, cancellation)) {
      return NONE;
    }
    AreaContact contact = AreaContact.of(inner, outer, cancellation);
    if (contact != null) {
      return contact.leavesArea() ? NONE : contact.interiorsMeet() ? WITHIN : ON_BOUNDARY;
    }
    IntersectionMatrix matrix = RelateMatrix.of(inner, outer, cancellation);
    return matrix.isWithin() ? WITHIN : matrix.isCoveredBy() ? ON_BOUNDARY : NONE;
  }

  /** Where the facets do not meet, one vertex tells on which side a whole part lies. */
  static boolean liesClearInside(Shape inner, Shape outer, Cancellation cancellation) {
    int parts = inner.facets().partStarts.length;
    return Proximity.partsInside(inner, outer, parts, cancellation) == parts
        && Proximity.partsInside(outer, inner, 1, cancellation) == 0;
  }

  /** Whether some point or segment is not on one edge of a rectangle that covers it. */
  private static boolean leavesEdges(Shape inner, Shape box) {
    double[] xy = inner.xy;
    int start = 0;
    for (int part = 0; part < inner.structure.length; part += 2) {
      if (Structure.hasVertices(inner.structure, part)) {
        int end = start + 2 * inner.structure[part + 1];
        for (int i = start; i < end; i += 2) {
          int next = Math.min(i + 2, end - 2);
          boolean upright = xy[i] == xy[next] && (xy[i] == box.minX || xy[i] == box.maxX);
          boolean level =
              xy[i + 1] == xy[next + 1] && (xy[i + 1] == box.minY || xy[i + 1] == box.maxY);
          if (!upright && !level) {
            return true;
          }
        }
        start = end;
      }
    }
    return false;
  }
}
