package org.geocache.etl.stage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geocache.GeoCacheException;
import org.geocache.crs.Crs;
import org.geocache.crs.Transformation;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.geocache.gml.Epsg;
import org.geocache.gml.SrsName;
import org.geocache.warehouse.LayerInfo;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Decides the CRS that a geometry is stored in, from its own, {@code --crs} and {@code --to-crs}.
 */
public final class CrsRules {
  private static final Envelope DEGREES = new Envelope(-360, 360, -100, 100);

  /** A failure that is the options' and not one record's, so that no record is skipped for it. */
  static final class Conflict extends GeoCacheException {
    private static final long serialVersionUID = 1;

    Conflict(String message) {
      super(Kind.INPUT, message);
    }
  }

  /** How geometries get from the CRS that they name to the one that they are stored in. */
  final class Route {
    private final @Nullable String crs;
    private final @Nullable Transformation transformation;

    private Route(@Nullable String crs, @Nullable Transformation transformation) {
      this.crs = crs;
      this.transformation = transformation;
    }

    @Nullable String crs() {
      return crs;
    }

    boolean moves() {
      return transformation != null;
    }

    Geometry apply(Geometry geometry) {
      return transformation == null
          ? geometry
          : transformation.apply(geometry, remark -> warnings.add(remark.text()));
    }
  }

  private final Crs systems;
  private final @Nullable String assumed;
  private final @Nullable String target;
  private final @Nullable LayerInfo extended;
  private final Map<String, Route> routes = new HashMap<>();
  private final Warnings warnings = new Warnings();

  /** The rules of a load, which appends to the layer {@code extended} if that is not null. */
  public CrsRules(Crs systems, LoadOptions options, @Nullable LayerInfo extended) {
    this.systems = systems;
    this.extended = extended;
    assumed = options.crs(Setting.CRS);
    target = options.crs(Setting.TO_CRS);
  }

  /** Whether any geometry may change. */
  boolean rewrites() {
    return assumed != null || target != null;
  }

  /** The route of a geometry whose source gives this name or WKT definition. */
  Route route(@Nullable String written) {
    return routes.computeIfAbsent(written == null ? "" : written, this::plan);
  }

  private Route plan(String written) {
    String own = identify(written);
    if (assumed != null && own != null && !own.equals(assumed)) {
      warnings.add("--crs " + assumed + " overrides the source's own " + own);
    }
    String source = assumed == null ? own : assumed;
    if (target == null) {
      if (source == null) {
        warnings.add(
            (written.isEmpty() ? "the source names no CRS" : "its CRS has no EPSG code")
                + ", so the geometries have none; --crs gives one");
      }
      return checked(new Route(source, null));
    }
    if (source == null && written.isEmpty()) {
      throw new Conflict("it names no CRS, so --to-crs needs --crs too");
    }
    try {
      String from = source == null ? written : source;
      return checked(
          new Route(target, from.equals(target) ? null : systems.transformation(from, target)));
    } catch (GeoCacheException e) {
      throw new Conflict(e.getMessage());
    }
  }

  private @Nullable String identify(String written) {
    if (written.indexOf('[') >= 0) {
      return systems.identify(written);
    }
    return written.isEmpty() || written.indexOf('\n') >= 0 ? null : SrsName.parse(written).crs();
  }

  private Route checked(Route route) {
    String existing = extended == null ? null : extended.crs();
    if (existing != null && !existing.equals(route.crs)) {
      throw new Conflict(
          route.crs == null
              ? "the layer is in " + existing + ", but the source names no CRS; give it with --crs"
              : "the layer is in %s, but the features are in %s; add --to-crs %s"
                  .formatted(existing, route.crs, existing));
    }
    return route;
  }

  List<String> warnings(LayerInfo loaded) {
    List<@Nullable String> stored =
        routes.values().stream()
            .map(Route::crs)
            .filter(Objects::nonNull)
            .distinct()
            .sorted()
            .toList();
    if (stored.size() > 1) {
      warnings.add("the geometries are in several CRSs, " + stored + "; --to-crs gives them one");
    }
    Envelope extent = loaded.extent();
    if (extent != null
        && Epsg.isGeographic(SrsName.codeOf(loaded.crs()))
        && !DEGREES.covers(extent)) {
      warnings.add(
          "the coordinates cannot be the longitude and latitude of %s; --crs gives the right CRS"
              .formatted(loaded.crs()));
    }
    return warnings.lines();
  }
}
