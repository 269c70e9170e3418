package org.geocache.etl.stage;

import java.util.ArrayList;
import java.util.List;
import org.geocache.geometry.Face;
import org.geocache.geometry.Footprint;
import org.geocache.gml.Decimals;
import org.geocache.gml.Epsg;
import org.geocache.gml.SrsName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/**
 * Judges and mends geometries.
 *
 * <p>The OGC's rules are for the plane, where the faces of any house overlap and its walls
 * collapse. So faces in space are judged one by one, a steep one is not judged, and none is ever
 * dropped.
 */
final class Validity {
  private Validity() {}

  /** Why a geometry is invalid, or null if it is valid. */
  static @Nullable String flaw(Geometry geometry, @Nullable String crs) {
    return isInSpace(geometry) ? flawOfFaces(geometry, crs) : flawInPlane(geometry);
  }

  /** A valid geometry that covers the same ground. What has collapsed becomes a line or point. */
  static Geometry mend(Geometry geometry, @Nullable String crs) {
    if (isInSpace(geometry)) {
      return mendFaces(geometry, crs);
    }
    Geometry mended = GeometryFixer.fix(geometry);
    if (mended.isEmpty()) {
      GeometryFixer fixer = new GeometryFixer(geometry);
      fixer.setKeepCollapsed(true);
      mended = fixer.getResult();
    }
    return mended;
  }

  private static boolean isInSpace(Geometry geometry) {
    return hasFaces(geometry) && !Footprint.liesAtZero(geometry);
  }

  /** Whether it has polygons with heights. */
  static boolean hasFaces(Geometry geometry) {
    if (geometry instanceof Polygonal) {
      return Footprint.hasHeights(geometry);
    }
    for (int i = 0;
        geometry instanceof GeometryCollection && i < geometry.getNumGeometries();
        i++) {
      if (hasFaces(geometry.getGeometryN(i))) {
        return true;
      }
    }
    return false;
  }

  static @Nullable String flawOfFaces(Geometry geometry, @Nullable String crs) {
    return flawOfFaces(geometry, Epsg.isGeographic(SrsName.codeOf(crs)));
  }

  private static @Nullable String flawOfFaces(Geometry geometry, boolean degrees) {
    if (geometry instanceof GeometryCollection) {
      String flaw = null;
      for (int i = 0; flaw == null && i < geometry.getNumGeometries(); i++) {
        flaw = flawOfFaces(geometry.getGeometryN(i), degrees);
      }
      return flaw;
    }
    if (!(geometry instanceof Polygon polygon) || polygon.isEmpty()) {
      return null;
    }
    Face face = Face.of(polygon, degrees);
    return face.isSteep() || face.width() == 0 ? null : flawInPlane(polygon);
  }

  static Geometry mendFaces(Geometry geometry, @Nullable String crs) {
    if (flawOfFaces(geometry, crs) == null) {
      return geometry;
    }
    if (geometry instanceof Polygon) {
      Geometry mended = GeometryFixer.fix(geometry);
      return mended.isEmpty() ? geometry : mended;
    }
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      Geometry mended = mendFaces(geometry.getGeometryN(i), crs);
      if (geometry instanceof Polygonal) {
        PolygonExtracter.getPolygons(mended, parts);
      } else {
        parts.add(mended);
      }
    }
    return geometry instanceof Polygonal
        ? geometry.getFactory().createMultiPolygon(GeometryFactory.toPolygonArray(parts))
        : geometry.getFactory().createGeometryCollection(GeometryFactory.toGeometryArray(parts));
  }

  private static @Nullable String flawInPlane(Geometry geometry) {
    TopologyValidationError error = new IsValidOp(geometry).getValidationError();
    if (error == null) {
      return null;
    }
    Coordinate at = error.getCoordinate();
    return error.getMessage()
        + (at == null ? "" : " at " + Decimals.format(at.x) + " " + Decimals.format(at.y));
  }
}
