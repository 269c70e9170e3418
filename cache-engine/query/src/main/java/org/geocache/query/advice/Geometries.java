package org.geocache.query.advice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.crs.Crs;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.gml.Epsg;
import org.geocache.gml.SrsName;
import org.geocache.query.algebra.Call;
import org.geocache.query.algebra.Expr;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/** What can be told of a geometry's argument before the query runs. */
record Geometries(Sites sites, GeoFunctions functions) {
  private static final int MAX_WKT_LENGTH = 2_000;

  /** The geometries of a layer, which have one CRS and lie in its extent. */
  record Stored(String layer, @Nullable String crs, Envelope extent) {}

  /** The layer whose geometries an expression is, or is computed from without a change of CRS. */
  @Nullable Stored source(Expr written) {
    Expr expr = sites.origin(written);
    if (!(expr instanceof Call call)
        || call.geoName().isEmpty()
        || call.geoName().equals("features")) {
      return stored(expr);
    }
    return call.geoName().equals("transform") ? null : sourceOfArguments(call);
  }

  @Nullable Stored sourceOfArguments(Call call) {
    for (Expr argument : call.arguments().subList(0, Math.min(2, call.arguments().size()))) {
      Stored stored = source(argument);
      if (stored != null) {
        return stored;
      }
    }
    return null;
  }

  /** The one layer whose nodes an expression gives. */
  @Nullable Stored stored(Expr expr) {
    Set<Site> found = sites.of(expr);
    if (found == null || found.isEmpty()) {
      return null;
    }
    StoredLayer layer = found.iterator().next().layer();
    LayerInfo info = layer.info();
    Envelope extent = info.extent();
    for (Site site : found) {
      if (!site.layer().equals(layer)
          || Summary.geometryPaths(site.path()).stream()
              .anyMatch(path -> !path.crs().stream().allMatch(crs -> crs.equals(info.crs())))) {
        return null;
      }
    }
    return extent == null || extent.isNull() ? null : new Stored(info.name(), info.crs(), extent);
  }

  /** Whether all of a box could be longitudes and latitudes. */
  static boolean fitsGlobe(Envelope box) {
    return box.getMinX() >= -360
        && box.getMaxX() <= 360
        && box.getMinY() >= -90
        && box.getMaxY() <= 90;
  }

  /** The CRS in degrees that an expression's geometry has, if it is known to have one. */
  @Nullable String degreesOf(Expr written) {
    Expr expr = sites.origin(written);
    if (expr instanceof Call call && call.geoName().equals("transform")) {
      Object target = sites.constant(call.argument(1));
      return target == null
          ? null
          : inDegrees(target instanceof Number ? "EPSG:" + target : target.toString());
    }
    Stored stored = source(expr);
    return stored == null || !fitsGlobe(stored.extent()) ? null : inDegrees(stored.crs());
  }

  private static @Nullable String inDegrees(@Nullable String crs) {
    return Crs.WGS84.equals(crs) || Epsg.isGeographic(SrsName.codeOf(crs)) ? crs : null;
  }

  /**
   * The box, with its CRS, around a geometry that the query spells out; if {@code swapped}, with
   * the x and y as written exchanged.
   */
  @Nullable Shape constant(Expr written, boolean swapped) {
    if (!(sites.origin(written) instanceof Call call)) {
      return null;
    }
    List<@Nullable Object> arguments = new ArrayList<>();
    switch (call.geoName()) {
      case "buffer" -> {
        Shape centre = constant(call.argument(0), swapped);
        double reach = sites.number(call.argument(1));
        if (centre == null || !(reach >= 0 && Double.isFinite(reach))) {
          return null;
        }
        Envelope box = centre.envelope();
        box.expandBy(reach);
        return Shape.of(new GeometryFactory().toGeometry(box), centre.crs());
      }
      case "transform" -> arguments.add(constant(call.argument(0), swapped));
      case "point", "box", "from-wkt" -> {}
      default -> {
        return null;
      }
    }
    boolean spelled = arguments.isEmpty();
    GeoFunction function = requireNonNull(functions.find(call.geoName(), call.arguments().size()));
    while (arguments.size() < call.arguments().size()) {
      Object value = sites.constant(call.argument(arguments.size()));
      boolean number =
          function.parameters().get(arguments.size()).type() == GeoFunction.Type.NUMBER;
      arguments.add(
          number
              ? (value instanceof Number given ? (Object) given.doubleValue() : null)
              : value == null || value.toString().length() > MAX_WKT_LENGTH
                  ? null
                  : value.toString());
    }
    try {
      Shape shape = (Shape) function.body().apply(arguments, new Cancellation());
      return shape == null || shape.isEmpty()
          ? null
          : spelled && swapped ? shape.mapVertices(Geometries::swap, shape.crs()) : shape;
    } catch (GeoCacheException leftToTheRun) {
      return null;
    }
  }

  private static void swap(double[] position) {
    double x = position[0];
    position[0] = position[1];
    position[1] = x;
  }
}
