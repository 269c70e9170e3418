package org.geocache.functions;

import static org.geocache.geometry.CancellableCoordinate.MAX_UNCHECKED_VERTICES;

import java.util.ArrayList;
import java.util.List;
import org.geocache.Cancellation;
import org.geocache.geometry.FlatOverlay;
import org.geocache.geometry.PolygonUnion;
import org.geocache.geometry.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Puntal;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.geom.util.PointExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.union.CascadedPolygonUnion;
import org.locationtech.jts.operation.union.PointGeometryUnion;
import org.locationtech.jts.operation.union.UnionStrategy;

/**
 * Set operations: by {@link FlatOverlay} if it can, and else by JTS. Both overlay one dimension at
 * a time, so a collection is taken apart first.
 */
final class Overlay {
  private final Cancellation cancellation;

  Overlay(Cancellation cancellation) {
    this.cancellation = cancellation;
  }

  Shape of(FlatOverlay operation, Shape a, Shape b, @Nullable String crs) {
    Shape flat = operation.of(a, b, crs, cancellation);
    if (flat != null) {
      return flat;
    }
    Geometry left = a.geometry(cancellation);
    Geometry right = b.geometry(cancellation);
    return Shape.of(
        switch (operation) {
          case INTERSECTION -> intersection(left, right);
          case UNION -> union(left, right);
          case DIFFERENCE -> difference(left, right);
        },
        crs);
  }

  Shape unionOfAll(List<Shape> shapes, @Nullable String crs) {
    Shape polygons = new PolygonUnion(this::robustUnion, cancellation).of(shapes, crs);
    return polygons != null
        ? polygons
        : Shape.of(cascadedUnion(Shape.collect(shapes, null).geometry(cancellation)), crs);
  }

  private Shape robustUnion(Shape a, Shape b) {
    Geometry union = overlay(a.geometry(cancellation), b.geometry(cancellation), OverlayNG.UNION);
    List<Geometry> polygons = notEmpty(PolygonExtracter.getPolygons(union));
    return Shape.of(
        union.getFactory().createMultiPolygon(GeometryFactory.toPolygonArray(polygons)), null);
  }

  /** Unites the parts of a geometry: polygons by a cascade, nearest first, and the rest at once. */
  private Geometry cascadedUnion(Geometry parts) {
    GeometryFactory factory = parts.getFactory();
    Geometry union = factory.createEmpty(parts.getDimension());
    List<Geometry> polygons = notEmpty(PolygonExtracter.getPolygons(parts));
    if (!polygons.isEmpty()) {
      List<Shape> shapes = polygons.stream().map(polygon -> Shape.of(polygon, null)).toList();
      Shape valid = new PolygonUnion(this::robustUnion, cancellation).of(shapes, null);
      union =
          valid != null
              ? valid.geometry(cancellation)
              : CascadedPolygonUnion.union(polygons, new Cascade());
    }
    List<Geometry> lines = notEmpty(LineStringExtracter.getLines(parts));
    if (!lines.isEmpty()) {
      union = overlay(factory.buildGeometry(lines), union, OverlayNG.UNION);
    }
    List<Geometry> points = notEmpty(PointExtracter.getPoints(parts));
    if (points.isEmpty()) {
      return union;
    }
    Geometry distinct = OverlayNGRobust.union(points);
    return union.isEmpty() ? distinct : PointGeometryUnion.union((Puntal) distinct, union);
  }

  private Geometry union(Geometry a, Geometry b) {
    return isCollection(a) || isCollection(b)
        ? merge(List.of(a, b), a)
        : overlay(a, b, OverlayNG.UNION);
  }

  private Geometry intersection(Geometry a, Geometry b) {
    List<Geometry> pieces = new ArrayList<>();
    for (Geometry left : byDimension(a)) {
      for (Geometry right : byDimension(b)) {
        pieces.add(overlay(left, right, OverlayNG.INTERSECTION));
      }
    }
    return merge(pieces, a);
  }

  private Geometry difference(Geometry a, Geometry b) {
    List<Geometry> pieces = new ArrayList<>();
    List<Geometry> removed = byDimension(b);
    for (Geometry left : byDimension(a)) {
      Geometry rest = left;
      for (Geometry right : removed) {
        rest = overlay(rest, right, OverlayNG.DIFFERENCE);
      }
      pieces.add(rest);
    }
    return merge(pieces, a);
  }

  private Geometry overlay(Geometry a, Geometry b, int operation) {
    cancellation.check();
    if (a.getNumPoints() + b.getNumPoints() <= MAX_UNCHECKED_VERTICES) {
      return OverlayNGRobust.overlay(a, b, operation);
    }
    // Beside points, JTS would node the other operand by itself, with a noder that never checks.
    if (operation == OverlayNG.UNION && (a.getDimension() == 0) != (b.getDimension() == 0)) {
      return merge(List.of(a, b), a);
    }
    if (operation == OverlayNG.DIFFERENCE && a.getDimension() > 0 && b.getDimension() == 0) {
      return cascadedUnion(a);
    }
    return RobustOverlay.of(a, b, operation, cancellation);
  }

  private Geometry merge(List<Geometry> pieces, Geometry model) {
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    return cascadedUnion(
        model.getFactory().createGeometryCollection(pieces.toArray(Geometry[]::new)));
  }

  private List<Geometry> byDimension(Geometry geometry) {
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
        parts.add(cascadedUnion(geometry.getFactory().buildGeometry(alike)));
      }
    }
    return parts;
  }

  private static List<Geometry> notEmpty(List<?> parts) {
    return parts.stream().map(Geometry.class::cast).filter(part -> !part.isEmpty()).toList();
  }

  private final class Cascade implements UnionStrategy {
    @Override
    public Geometry union(Geometry a, Geometry b) {
      return overlay(a, b, OverlayNG.UNION);
    }

    @Override
    public boolean isFloatingPrecision() {
      return true;
    }
  }

  private static boolean isCollection(Geometry geometry) {
    return geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION);
  }
}
