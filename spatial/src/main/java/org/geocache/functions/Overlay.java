package org.geocache.functions;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.geom.util.PointExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Set operations. JTS overlays one dimension at a time, so a collection is taken apart first. */
final class Overlay {
  private Overlay() {}

  static Geometry union(Geometry a, Geometry b) {
    return isCollection(a) || isCollection(b)
        ? merge(List.of(a, b), a)
        : OverlayNGRobust.overlay(a, b, OverlayNG.UNION);
  }

  static Geometry intersection(Geometry a, Geometry b) {
    List<Geometry> pieces = new ArrayList<>();
    for (Geometry left : byDimension(a)) {
      for (Geometry right : byDimension(b)) {
        pieces.add(OverlayNGRobust.overlay(left, right, OverlayNG.INTERSECTION));
      }
    }
    return merge(pieces, a);
  }

  static Geometry difference(Geometry a, Geometry b) {
    List<Geometry> pieces = new ArrayList<>();
    List<Geometry> removed = byDimension(b);
    for (Geometry left : byDimension(a)) {
      Geometry rest = left;
      for (Geometry right : removed) {
        rest = OverlayNGRobust.overlay(rest, right, OverlayNG.DIFFERENCE);
      }
      pieces.add(rest);
    }
    return merge(pieces, a);
  }

  private static Geometry merge(List<Geometry> pieces, Geometry model) {
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    return OverlayNGRobust.union(
        model.getFactory().createGeometryCollection(pieces.toArray(Geometry[]::new)));
  }

  private static List<Geometry> byDimension(Geometry geometry) {
    if (!isCollection(geometry)) {
      return List.of(geometry);
    }
    List<Geometry> parts = new ArrayList<>();
    for (List<?> alike :
        List.<List<?>>of(
            PolygonExtracter.getPolygons(geometry),
            LineStringExtracter.getLines(geometry),
            PointExtracter.getPoints(geometry))) {
      if (!alike.isEmpty()) {
        parts.add(OverlayNGRobust.union(geometry.getFactory().buildGeometry(alike)));
      }
    }
    return parts;
  }

  private static boolean isCollection(Geometry geometry) {
    return geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION);
  }
}
