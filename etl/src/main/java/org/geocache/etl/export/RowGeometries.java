package org.geocache.etl.export;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geocache.GeoCacheException;
import org.geocache.answer.Item;
import org.geocache.answer.OutputFormat;
import org.geocache.etl.stage.Reprojector;
import org.geocache.geometry.Footprint;
import org.geocache.geometry.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Gives each item the one geometry of a row, in the one CRS of a table. */
final class RowGeometries {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** JTS's names of the types that occur. */
  final Set<String> types = new HashSet<>();

  private final Export export;
  private @Nullable String crs;
  private long withoutCrs;
  private long flattened;
  private long narrowed;

  RowGeometries(Export export) {
    this.export = export;
  }

  @Nullable String crs() {
    return crs;
  }

  /** Several geometries make a collection, but the solids and walls of a building its footprint. */
  @Nullable Geometry of(Item item) {
    ItemGeometry source = new ItemGeometry(item, export.reader);
    List<Item.Located> chosen = source.chosen();
    narrowed += chosen.size() < item.geometries().size() ? 1 : 0;
    List<Geometry> parts = new ArrayList<>(1);
    boolean inSpace = false;
    for (Item.Located located : chosen) {
      Geometry part = source.withHeights(located);
      inSpace |=
          ItemGeometry.isSolid(located) || (chosen.size() > 1 && hasWalls(part, located.shape()));
      parts.add(part);
    }
    if (inSpace) {
      flattened++;
      parts = chosen.stream().map(located -> located.shape().geometry()).toList();
    }
    List<Geometry> placed = new ArrayList<>(parts.size());
    for (int i = 0; i < parts.size(); i++) {
      Geometry part = placed(parts.get(i), chosen.get(i).shape().crs());
      if (part != null) {
        placed.add(part);
      }
    }
    if (placed.isEmpty()) {
      return null;
    }
    Geometry whole =
        placed.size() == 1 ? placed.get(0) : inSpace ? footprint(placed) : collection(placed);
    types.add(whole instanceof LineString ? Geometry.TYPENAME_LINESTRING : whole.getGeometryType());
    return whole;
  }

  private static boolean hasWalls(Geometry faces, Shape plan) {
    return faces.getDimension() == 2
        && Footprint.hasHeights(faces)
        && !Shape.of(faces, plan.crs()).equals(plan);
  }

  /** Walls are lines by now, and count only where there is no roof or floor. */
  private static Geometry footprint(List<Geometry> plans) {
    List<Geometry> areas = new ArrayList<>();
    plans.forEach(plan -> PolygonExtracter.getPolygons(plan, areas));
    areas.replaceAll(area -> area.isValid() ? area : GeometryFixer.fix(area));
    try {
      return OverlayNGRobust.union(areas.isEmpty() ? plans : areas, FACTORY);
    } catch (TopologyException e) {
      return collection(plans);
    }
  }

  private static Geometry collection(List<Geometry> parts) {
    return FACTORY.createGeometryCollection(parts.toArray(Geometry[]::new));
  }

  private @Nullable Geometry placed(Geometry geometry, @Nullable String named) {
    Reprojector reprojector = export.reprojector;
    if (reprojector != null) {
      crs = reprojector.target();
      return reprojector.apply(geometry, named);
    }
    if (named == null) {
      withoutCrs += geometry.isEmpty() ? 0 : 1;
    } else if (crs == null) {
      crs = named;
    } else if (!crs.equals(named)) {
      throw new GeoCacheException(
          GeoCacheException.Kind.QUERY,
          "%s has one CRS, but the geometries are in %s and %s; use --to-crs or geo:transform"
              .formatted(export.output.format().title(), crs, named));
    }
    return geometry;
  }

  void report() {
    if (withoutCrs > 0 && crs != null) {
      export.warn(
          Losses.count(withoutCrs, "geometry", "geometries")
              + " without a CRS will be taken for "
              + crs
              + ", like the others");
    } else if (withoutCrs > 0 && export.output.format() == OutputFormat.GEOJSON) {
      export.warn(
          "the geometries have no CRS, but readers of GeoJSON will take them for WGS 84; load the layer with --crs");
    }
    if (flattened > 0) {
      export.warn(
          "the footprint stands for the solids and walls of "
              + Losses.count(flattened, "feature", "features")
              + "; GML keeps them in 3D");
    }
    if (narrowed > 0) {
      export.warn(
          "only the geometry that the load chose is written for "
              + Losses.count(narrowed, "feature", "features")
              + "; GML keeps the others");
    }
  }
}
