package org.geocache.etl.stage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.geocache.GeoCacheException;
import org.geocache.crs.AxisCheck;
import org.geocache.crs.Crs;
import org.geocache.crs.Transformation;
import org.geocache.crs.definition.WktReader;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.Setting;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Epsg;
import org.geocache.gml.SrsName;
import org.geocache.warehouse.LayerInfo;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Decides the CRS that a geometry is stored in, from its own, {@code --crs} and {@code --to-crs}.
 */
public final class CrsRules {
  private static final int MAX_NAMED = 10;
  static final String NEEDS_CRS = ", so --to-crs needs --crs too";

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
    private final @Nullable String source;
    private final @Nullable String crs;
    private final @Nullable Transformation transformation;
    private final @Nullable AxisCheck axes;

    private Route(
        @Nullable String source, @Nullable String crs, @Nullable Transformation transformation) {
      this.source = source;
      this.crs = crs;
      this.transformation = transformation;
      int code = SrsName.codeOf(source);
      axes = Epsg.exists(code) ? axisChecks.computeIfAbsent(code, AxisCheck::new) : null;
    }

    @Nullable String crs() {
      return crs;
    }

    boolean moves() {
      return transformation != null;
    }

    Geometry apply(Geometry geometry) {
      see(axes, geometry);
      if (transformation == null) {
        return geometry;
      }
      try {
        return transformation.apply(geometry, remark -> warnings.add(remark.text()));
      } catch (GeoCacheException outside) {
        int code = SrsName.codeOf(source);
        AxisCheck own = axes == null ? null : new AxisCheck(code);
        see(own, geometry.getEnvelope());
        throw own == null || !own.fitsOnlySwapped()
            ? outside
            : new GeoCacheException(
                outside.kind(), outside.getMessage() + "; " + swapAdvice(code), outside);
      }
    }
  }

  private final Crs systems;
  private final @Nullable String assumed;
  private final @Nullable String target;
  private final @Nullable LayerInfo extended;
  private final Map<String, Route> routes = new HashMap<>();
  private final Map<Integer, AxisCheck> axisChecks = new TreeMap<>();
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

  /** Takes note of a geometry of GML, as it is stored. */
  void stored(@Nullable String crs, Geometry geometry) {
    if (target == null) {
      see(route(assumed == null ? crs : assumed).axes, geometry);
    } else if (routes.size() == 1 && routes.containsKey(target)) {
      see(route(target).axes, geometry);
    }
  }

  private static void see(@Nullable AxisCheck axes, Geometry geometry) {
    Coordinate first = axes == null ? null : geometry.getCoordinate();
    if (axes != null && first != null) {
      axes.see(first.x, first.y);
    }
  }

  private Route plan(String written) {
    String own = identify(written);
    if (assumed != null && own != null && !own.equals(assumed)) {
      warnings.add("--crs " + assumed + " overrides the source's own " + own);
    }
    String source = assumed == null ? own : assumed;
    boolean known = Epsg.exists(SrsName.codeOf(source));
    String flaw = known ? null : flaw(written);
    if (target == null) {
      if (source == null) {
        String why = flaw == null ? "its CRS has no EPSG code" : flaw;
        warnings.add(
            why
                + ", so the geometries have none; --crs gives one"
                + (flaw == null ? ", and --to-crs reprojects them" : ""));
      } else if (!known) {
        warnings.add(
            "unknown CRSs",
            flaw
                + ", so its coordinates are taken as x, y and cannot be transformed; --crs gives the right one");
      }
      return checked(new Route(source, source, null));
    }
    if (flaw != null) {
      throw new Conflict(flaw + NEEDS_CRS);
    }
    try {
      String from = source == null ? written : source;
      return checked(
          new Route(
              source, target, from.equals(target) ? null : systems.transformation(from, target)));
    } catch (GeoCacheException e) {
      throw new Conflict(e.getMessage());
    }
  }

  private @Nullable String identify(String written) {
    if (WktReader.isWkt(written)) {
      return systems.identify(written);
    }
    return written.isEmpty() || written.indexOf('\n') >= 0 ? null : SrsName.parse(written).crs();
  }

  /** Why there is no transforming from what a source says, which has no known code; or null. */
  private static @Nullable String flaw(String written) {
    if (written.isEmpty()) {
      return "the source names no CRS";
    }
    return WktReader.isWkt(written)
        ? Crs.flaw(written)
        : "the CRS " + SourceFaults.quote(written) + " is unknown";
  }

  private static String swapAdvice(int code) {
    return "the coordinates fit the area of %s only with x and y swapped; --axis-order yx reads the north first, and xy the east"
        .formatted(Epsg.name(code));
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

  /** What the routes have had to say so far. */
  List<String> remarks() {
    return warnings.lines();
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
      String others =
          stored.size() > MAX_NAMED ? " and " + (stored.size() - MAX_NAMED) + " more" : "";
      warnings.add(
          "the geometries are in several CRSs, "
              + stored.stream().limit(MAX_NAMED).toList()
              + others
              + "; --to-crs gives them one");
    }
    boolean swapped = false;
    for (Map.Entry<Integer, AxisCheck> check : axisChecks.entrySet()) {
      if (check.getValue().fitsOnlySwapped()) {
        warnings.add(swapAdvice(check.getKey()));
        swapped = true;
      }
    }
    Envelope extent = loaded.extent();
    if (!swapped
        && extent != null
        && Epsg.isGeographic(SrsName.codeOf(loaded.crs()))
        && !DEGREES.covers(extent)) {
      warnings.add(
          "the coordinates cannot be the longitude and latitude of %s; --crs gives the right CRS"
              .formatted(loaded.crs()));
    }
    return warnings.lines();
  }
}
