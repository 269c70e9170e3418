package org.geocache.crs;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.geocache.GeoCacheException;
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

  private static final int MAX_REMEMBERED = 1000;

  /** By source and then by target, so that a look-up makes no key. */
  private final Map<String, Map<String, Transformation>> transformations =
      new ConcurrentHashMap<>();

  private final Map<String, String> codes = new ConcurrentHashMap<>();
  private final Map<String, Optional<String>> identified = new ConcurrentHashMap<>();

  public static AxisOrder axisOrder() {
    return AxisOrder.EPSG;
  }

  /**
   * The form {@code EPSG:n} of a code, URN or URL.
   *
   * @throws GeoCacheException if the EPSG dataset has no such horizontal CRS
   */
  public static String require(String name) {
    SrsName parsed = SrsName.parse(name);
    if (!Epsg.exists(parsed.code())) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT,
          "unknown CRS \"" + name + "\": expected EPSG:n, with n a geographic or projected CRS");
    }
    return parsed.crs();
  }

  /** The {@code EPSG:n} that the WKT of a {@code .prj} describes, or null if there is none. */
  public @Nullable String identify(String wkt) {
    forgetIfFull(identified);
    return identified
        .computeIfAbsent(
            wkt,
            text -> {
              Prj prj = new Prj(text);
              int code = CommonPrj.identify(prj);
              code = code == 0 && !prj.name("geogcs").isEmpty() ? Identification.of(prj) : code;
              return code == 0 ? Optional.empty() : Optional.of("EPSG:" + code);
            })
        .orElse(null);
  }

  /** The transformation between two systems, each an EPSG name or a WKT definition. */
  public Transformation transformation(String from, String to) {
    Map<String, Transformation> targets = transformations.get(from);
    Transformation known = targets == null ? null : targets.get(to);
    if (known != null) {
      return known;
    }
    if (transformations.values().stream().mapToInt(Map::size).sum() >= MAX_REMEMBERED) {
      transformations.clear();
    }
    Transformation made = new Transformation(from, to);
    transformations.computeIfAbsent(from, unused -> new ConcurrentHashMap<>()).put(to, made);
    return made;
  }

  /** The shape, which has a CRS, in another. */
  public Shape transform(Shape shape, String to) {
    String target = code(to);
    String source = shape.crs();
    if (source == null) {
      throw new GeoCacheException(
          GeoCacheException.Kind.INPUT, "cannot transform a geometry that has no CRS to " + target);
    }
    return source.equals(target)
        ? shape
        : transformation(code(source), target).apply(shape, target);
  }

  private String code(String name) {
    forgetIfFull(codes);
    return codes.computeIfAbsent(name, Crs::require);
  }

  private static void forgetIfFull(Map<String, ?> answers) {
    if (answers.size() >= MAX_REMEMBERED) {
      answers.clear();
    }
  }
}
