package org.geocache.geometry;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * The ground that faces in space cover, seen from above.
 *
 * <p>It is the union of their plans. The plan of a wall is a line, which counts only where it
 * stands clear of that union: a house is an area, and a fence is a line.
 */
public final class Footprint {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private Footprint() {}

  /**
   * The footprint of any geometry. It is that same object unless it has walls or faces that meet.
   */
  public static Geometry of(Geometry geometry, boolean degrees) {
    if (geometry instanceof Polygonal) {
      return hasHeights(geometry) ? ofSurface(geometry, degrees) : geometry;
    }
    if (!geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      return geometry;
    }
    Geometry[] parts = new Geometry[geometry.getNumGeometries()];
    boolean changed = false;
    for (int i = 0; i < parts.length; i++) {
      parts[i] = of(geometry.getGeometryN(i), degrees);
      changed |= !isSame(parts[i], geometry.getGeometryN(i));
    }
    return changed ? new GeometryCollection(parts, FACTORY) : geometry;
  }

  /** Whether {@link #of} gave its argument back. */
  @SuppressWarnings("ReferenceEquality") // Comparing vertices would cost as much as reading them.
  public static boolean isSame(Geometry footprint, Geometry geometry) {
    return footprint == geometry;
  }

  /** Whether the first vertex of some part has a z. */
  public static boolean hasHeights(Geometry geometry) {
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      Coordinate first = geometry.getGeometryN(i).getCoordinate();
      if (first != null && !Double.isNaN(first.getZ())) {
        return true;
      }
    }
    return false;
  }

  /** Whether every z is 0, as it is where a format demands heights that nobody has measured. */
  public static boolean liesAtZero(Geometry geometry) {
    boolean[] raised = {false};
    geometry.apply((CoordinateFilter) vertex -> raised[0] |= Math.abs(vertex.getZ()) > 0);
    return !raised[0];
  }

  /** The faces of a polygon or multi-polygon that are not empty. */
  public static List<Face> faces(Geometry polygonal, boolean degrees) {
    List<Face> faces = new ArrayList<>(polygonal.getNumGeometries());
    for (int i = 0; i < polygonal.getNumGeometries(); i++) {
      if (!polygonal.getGeometryN(i).isEmpty()) {
        faces.add(Face.of((Polygon) polygonal.getGeometryN(i), degrees));
      }
    }
    return faces;
  }

  private static Geometry ofSurface(Geometry surface, boolean degrees) {
    List<Face> faces = faces(surface, degrees);
    boolean standsAsItIs =
        faces.stream().noneMatch(Face::isWall)
            && ((faces.size() == 1 && !faces.get(0).isSteep())
                || surface.isValid()
                || (liesAtZero(surface) && !faces.stream().allMatch(f -> f.polygon().isValid())));
    return standsAsItIs ? surface : union(faces);
  }

  /** The footprint of some faces, without heights. */
  public static Geometry union(List<Face> faces) {
    List<Geometry> plans = new ArrayList<>();
    List<Face> walls = new ArrayList<>();
    Set<Shape> distinct = new HashSet<>();
    for (Face face : faces) {
      if (face.isWall()) {
        walls.add(face);
      } else {
        Shape plan = Shape.of(face.polygon().norm(), null);
        // A flat roof repeats the floor, and then there is nothing to unite.
        if (distinct.add(plan)) {
          Geometry area = plan.geometry();
          plans.add(area.isValid() ? area : GeometryFixer.fix(area));
        }
      }
    }
    plans.removeIf(Geometry::isEmpty);
    Geometry area =
        switch (plans.size()) {
          case 0 -> FACTORY.createPolygon();
          case 1 -> plans.get(0);
          default -> OverlayNGRobust.union(plans, FACTORY);
        };
    List<Geometry> lines = freeStanding(walls, area);
    if (lines.isEmpty()) {
      return area;
    }
    if (!area.isEmpty()) {
      lines.add(area);
    }
    return OverlayNGRobust.union(lines, FACTORY);
  }

  private static List<Geometry> freeStanding(List<Face> walls, Geometry area) {
    List<Geometry> lines = new ArrayList<>();
    if (walls.isEmpty()) {
      return lines;
    }
    Set<Coordinate> corners = new HashSet<>(List.of(area.getCoordinates()));
    IndexedPointInAreaLocator inside = new IndexedPointInAreaLocator(area);
    IndexedFacetDistance outline = null;
    for (Face wall : walls) {
      for (Coordinate end : List.of(wall.axis().p0, wall.axis().p1)) {
        boolean covered = corners.contains(end);
        if (!covered && !area.isEmpty()) {
          outline = outline == null ? new IndexedFacetDistance(area) : outline;
          covered =
              inside.locate(end) != Location.EXTERIOR
                  || outline.isWithinDistance(FACTORY.createPoint(end), wall.slack());
        }
        if (!covered) {
          boolean post = wall.axis().getLength() == 0;
          lines.add(post ? FACTORY.createPoint(end) : wall.axis().toGeometry(FACTORY));
          break;
        }
      }
    }
    return lines;
  }
}
