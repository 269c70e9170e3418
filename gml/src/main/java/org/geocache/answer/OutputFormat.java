package org.geocache.answer;

import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The formats that answers and layers are written in. The commands, the server and the desktop
 * client all take their lists from here.
 *
 * <p>Most are formats of features, which other GIS programs read: UTF-8, x before y, with every
 * digit kept.
 */
public enum OutputFormat {
  /** The items as they are, one a line. The engine writes it. */
  XML("XML", false, null, "xml"),
  /** A feature collection in which every geometry names its own CRS. */
  GML("GML", false, (out, textFields) -> new CollectionWriter(out), "gml"),
  /** Coordinates stay in their CRS, which a {@code crs} member names unless it is WGS 84. */
  GEOJSON("GeoJSON", true, GeoJsonWriter::new, "geojson", "json"),
  /** The geometry is in the column {@code WKT}. Nothing is written before the last item. */
  CSV("CSV", false, (out, textFields) -> new CsvWriter(out), "csv"),
  /** A map, which the server's module draws. */
  SVG("SVG", false, null, "svg");

  @SuppressWarnings("ImmutableEnumChecker") // It is a constructor, and has no state.
  private final @Nullable BiFunction<OutputStream, Set<String>, ItemWriter> writer;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> endings;

  private final String title;
  private final boolean hasTypes;

  OutputFormat(
      String title,
      boolean hasTypes,
      @Nullable BiFunction<OutputStream, Set<String>, ItemWriter> writer,
      String... endings) {
    this.title = title;
    this.hasTypes = hasTypes;
    this.writer = writer;
    this.endings = List.of(endings);
  }

  /** The formats of features, in which a layer can be exported. */
  public static List<OutputFormat> ofFeatures() {
    return Arrays.stream(values()).filter(format -> format.writer != null).toList();
  }

  /** The format that the ending of a file's name suggests, or null. */
  public static @Nullable OutputFormat ofFile(String name) {
    String ending = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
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

  /** Whether it tells numbers from text. */
  public boolean hasTypes() {
    return hasTypes;
  }

  /** A writer of one of {@link #ofFeatures}. A value that is spelled like a number is one. */
  public ItemWriter writer(OutputStream out) {
    return writer(out, Set.of());
  }

  /** Like {@link #writer(OutputStream)}, but the named fields are always text. */
  public ItemWriter writer(OutputStream out, Set<String> textFields) {
    if (writer == null) {
      throw new IllegalStateException(title + " is not a format of features");
    }
    return writer.apply(out, textFields);
  }

  /** Its name in an option or a request. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
