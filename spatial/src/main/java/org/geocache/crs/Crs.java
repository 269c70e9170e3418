package org.geocache.crs;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.geocache.GeoCacheException;
import org.geocache.crs.datum.Grids;
import org.geocache.crs.datum.Remark;
import org.geocache.crs.definition.Definition;
import org.geocache.crs.definition.Identification;
import org.geocache.crs.definition.WktReader;
import org.geocache.crs.definition.WktWriter;
import org.geocache.geometry.Shape;
import org.geocache.gml.AxisOrder;
import org.geocache.gml.Epsg;
import org.geocache.gml.SrsName;
import org.jspecify.annotations.Nullable;

/**
 * Names, identifies and converts between systems, remembering its answers. Threads may share it.
 */
public final class Crs {
  public static final String WGS84 = "EPSG:4326";

  /** The system property that names the folder of NTv2 grids, before the environment does. */
  public static final String GRIDS_PROPERTY = "geocache.grids";

  public static final String GRIDS_VARIABLE = "GEOCACHE_GRIDS";

  private static final int MAX_REMEMBERED = 1000;

  /** By source and then by target, so that a look-up makes no key. */
  private final Map<String, Map<String, Transformation>> transformations =
      new ConcurrentHashMap<>();

  private final Map<String, String> codes = new ConcurrentHashMap<>();
  private final Map<String, Optional<String>> identified = new ConcurrentHashMap<>();
  private final @Nullable Path gridFolder;
  private @Nullable Grids grids;

  /** With the grids that this process was given. */
  public Crs() {
    this(processGridFolder());
  }

  /** With the grids in a folder, which is read at the first transformation. */
  public Crs(@Nullable Path gridFolder) {
    this.gridFolder = gridFolder;
  }

  /** The folder of grids that this process was given, or null. */
  public static @Nullable Path processGridFolder() {
    String folder = System.getProperty(GRIDS_PROPERTY, System.getenv(GRIDS_VARIABLE));
    return folder == null || folder.isEmpty() ? null : Path.of(folder);
  }

  public static AxisOrder axisOrder() {
    return AxisOrder.EPSG;
  }

  /**
   * The form {@code EPSG:n} or {@code ESRI:n} of a code, URN, URL or name.
   *
   * @throws GeoCacheException if there is no such horizontal CRS
   */
  public static String require(String name) {
    return Epsg.name(requireCode(name));
  }

  /**
   * The text of a {@code .prj} for a CRS, in Esri's dialect; null if it is unknown, or if that
   * dialect cannot express it.
   */
  public static @Nullable String esriWkt(String name) {
    int code = SrsName.codeOf(name);
    return Epsg.exists(code) ? WktWriter.esri(code) : null;
  }

  /**
   * The OGC's WKT 1 for a CRS without its height, with its code, as in a GeoPackage; null if it is
   * unknown, or if WKT 1 cannot express it.
   */
  public static @Nullable String ogcWkt(String name) {
    int code = SrsName.codeOf(name);
    return Epsg.exists(code) ? WktWriter.ogc(code) : null;
  }

  /** The code of the CRS that the WKT of a {@code .prj} describes, or null if there is none. */
  public @Nullable String identify(String wkt) {
    forgetIfFull(identified);
    return identified.computeIfAbsent(wkt, Crs::search).orElse(null);
  }

  /** Why a WKT text defines no CRS, or null if it does. */
  public static @Nullable String flaw(String wkt) {
    try {
      new WktReader(wkt).definition();
      return null;
    } catch (GeoCacheException malformed) {
      return malformed.getMessage();
    }
  }

  /**
   * The transformation between two systems, each a name or a WKT definition.
   *
   * @throws GeoCacheException if either is unknown or cannot be computed
   */
  public Transformation transformation(String from, String to) {
    Map<String, Transformation> targets = transformations.get(from);
    Transformation known = targets == null ? null : targets.get(to);
    if (known != null) {
      return known;
    }
    int remembered = 0;
    for (Map<String, Transformation> each : transformations.values()) {
      remembered += each.size();
    }
    if (remembered >= MAX_REMEMBERED) {
      transformations.clear();
    }
    Transformation made = plan(from, to);
    transformations.computeIfAbsent(from, unused -> new ConcurrentHashMap<>()).put(to, made);
    return made;
  }

  /** The shape, which has a CRS, in another, for a use to which a few metres do not matter. */
  public Shape transform(Shape shape, String to) {
    return transform(shape, to, remark -> {});
  }

  /** The shape, which has a CRS, in another. What a change of datum did goes to the remarks. */
  public Shape transform(Shape shape, String to, Consumer<Remark> remarks) {
    String target = code(to);
    String source = shape.crs();
    if (source == null) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, "cannot transform a geometry that has no CRS to " + target);
    }
    return source.equals(target)
        ? shape
        : transformation(source, target).apply(shape, target, remarks);
  }

  private Transformation plan(String from, String to) {
    String description =
        "from " + (WktReader.isWkt(from) ? "the source's CRS" : from) + " to " + to;
    try {
      return new Transformation(definition(from), definition(to), grids(), description);
    } catch (GeoCacheException e) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "cannot transform " + description + ": " + e.getMessage(),
          e);
    }
  }

  private synchronized Grids grids() {
    if (grids == null) {
      grids = gridFolder == null ? Grids.NONE : Grids.in(gridFolder);
    }
    return grids;
  }

  private static Definition definition(String nameOrWkt) {
    return WktReader.isWkt(nameOrWkt)
        ? new WktReader(nameOrWkt).definition()
        : Definition.of(requireCode(nameOrWkt));
  }

  private static Optional<String> search(String wkt) {
    try {
      int code = Identification.of(new WktReader(wkt));
      return code == 0 ? Optional.empty() : Optional.of(Epsg.name(code));
    } catch (GeoCacheException malformed) {
      return Optional.empty();
    }
  }

  private static int requireCode(String name) {
    int code = SrsName.codeOf(name);
    if (!Epsg.exists(code)) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "unknown CRS \""
              + name
              + "\": expected EPSG:n or ESRI:n, with n a geographic or projected CRS");
    }
    return code;
  }

  private String code(String name) {
    String known = codes.get(name);
    if (known == null) {
      forgetIfFull(codes);
      known = require(name);
      codes.put(name, known);
    }
    return known;
  }

  private static void forgetIfFull(Map<String, ?> answers) {
    if (answers.size() >= MAX_REMEMBERED) {
      answers.clear();
    }
  }
}
