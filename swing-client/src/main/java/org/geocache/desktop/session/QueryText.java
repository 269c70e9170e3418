package org.geocache.desktop.session;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.geocache.soap.Layer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The queries that the client writes for the user. */
public final class QueryText {
  private static final String NUMBER = "\\s*[-+]?[\\d.]+(?:[eE][-+]?\\d+)?\\s*";
  private static final Pattern BOX =
      Pattern.compile("geo:box\\(" + NUMBER + "(?:," + NUMBER + "){3}\\)");

  private QueryText() {}

  /** An expression for all features of a layer. */
  public static String features(Layer layer) {
    List<String> paths = layer.featurePaths();
    return paths.size() == 1 ? paths.get(0) : "(" + String.join(",\n  ", paths) + ")";
  }

  /** The step to a field. The data's prefixes are not the query's, so any namespace will do. */
  public static String step(Layer.Field field) {
    return field.name().replaceFirst("^[^:]+:", "*:");
  }

  public static String all(Layer layer) {
    return "for $f in " + features(layer) + "\nreturn $f\n";
  }

  /** One item for each feature of a layer, with its geometry in the map's CRS. */
  public static String backdrop(Layer layer, @Nullable String mapCrs) {
    return sameCrs(layer.crs(), mapCrs)
        ? all(layer)
        : "for $f in %s\nreturn (%s, '')[1]".formatted(features(layer), shape(layer, mapCrs));
  }

  /** The features that meet a box, which {@link #box} wrote in the map's CRS. */
  public static String window(Layer layer, @Nullable String mapCrs, String box) {
    return "for $f in %s\nwhere geo:intersects(%s,\n  %s)\nreturn $f\n"
        .formatted(features(layer), shape(layer, mapCrs), box);
  }

  /** A call of {@code geo:box}, rounded outward to {@code places} decimals. */
  public static String box(Envelope box, int places) {
    return "geo:box(%s, %s, %s, %s)"
        .formatted(
            rounded(box.getMinX(), places, RoundingMode.FLOOR),
            rounded(box.getMinY(), places, RoundingMode.FLOOR),
            rounded(box.getMaxX(), places, RoundingMode.CEILING),
            rounded(box.getMaxY(), places, RoundingMode.CEILING));
  }

  /** Where a query has its box, if it has exactly one and that is of plain numbers. */
  public static Optional<MatchResult> onlyBox(String query) {
    List<MatchResult> boxes = BOX.matcher(query).results().limit(2).toList();
    return boxes.size() == 1 ? Optional.of(boxes.get(0)) : Optional.empty();
  }

  public static boolean mentions(String query, Layer layer) {
    String document = layer.name() + ".xml";
    return query.contains('"' + document + '"')
        || query.contains("'" + document + "'")
        || query.contains('“' + document + '”')
        || query.contains("features(\"" + layer.name() + '"')
        || query.contains("features('" + layer.name() + "'");
  }

  /** Whether coordinates can be drawn as they are. Those without a CRS go with any. */
  public static boolean sameCrs(@Nullable String one, @Nullable String other) {
    return one == null || other == null || one.equals(other);
  }

  private static String shape(Layer layer, @Nullable String mapCrs) {
    if (mapCrs == null || sameCrs(layer.crs(), mapCrs)) {
      return "$f";
    }
    return "geo:transform($f, \"" + mapCrs.replace("&", "&amp;").replace("\"", "&quot;") + "\")";
  }

  private static String rounded(double value, int places, RoundingMode mode) {
    return BigDecimal.valueOf(value).setScale(places, mode).stripTrailingZeros().toPlainString();
  }
}
