package org.geocache.answer;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The formats that answers and layers are written in. The commands, the server and the desktop
 * client all take their lists from here.
 */
public enum OutputFormat {
  /** The items as they are, one a line. */
  XML("XML", "xml"),
  GML("GML", "gml"),
  GEOJSON("GeoJSON", "geojson", "json"),
  CSV("CSV", "csv"),
  SVG("SVG", "svg"),
  GPKG("GeoPackage", "gpkg"),
  /** In a stream, a zip archive of its files. */
  SHP("Shapefile", "shp", "zip", "shz"),
  PNG("PNG", "png");

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> endings;

  OutputFormat(String title, String... endings) {
    this.title = title;
    this.endings = List.of(endings);
  }

  /** The formats that other GIS programs read, in which a layer can be exported. */
  public static List<OutputFormat> ofFeatures() {
    return List.of(GML, GEOJSON, CSV, GPKG, SHP);
  }

  /** The format of an ending in lower case, or null. */
  static @Nullable OutputFormat ofEnding(String ending) {
    for (OutputFormat format : values()) {
      if (format.endings.contains(ending)) {
        return format;
      }
    }
    return null;
  }

  /** Its name in prose. */
  public String title() {
    return title;
  }

  /** The usual ending of a file's name, without the dot. */
  public String ending() {
    return endings.get(0);
  }

  public boolean isMap() {
    return this == SVG || this == PNG;
  }

  public boolean isBinary() {
    return this == GPKG || this == SHP || this == PNG;
  }

  /** Its name in an option or a request. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
