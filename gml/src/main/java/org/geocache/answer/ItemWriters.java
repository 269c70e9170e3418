package org.geocache.answer;

import java.io.OutputStream;
import java.util.Set;

/** The formats that other GIS programs read. All are UTF-8, x before y, with every digit kept. */
public final class ItemWriters {
  private ItemWriters() {}

  /**
   * A GeoJSON feature collection. Coordinates stay in their CRS, which a {@code crs} member names
   * unless it is WGS 84. A value that is spelled like a number is written as one.
   */
  public static ItemWriter geoJson(OutputStream out) {
    return geoJson(out, Set.of());
  }

  /** Like {@link #geoJson(OutputStream)}, but the named fields are always strings. */
  public static ItemWriter geoJson(OutputStream out, Set<String> textFields) {
    return new GeoJsonWriter(out, textFields);
  }

  /** CSV with the geometry in the column {@code WKT}. Nothing is written before the last item. */
  public static ItemWriter csv(OutputStream out) {
    return new CsvWriter(out);
  }

  /** A GML feature collection in which every geometry names its own CRS. */
  public static ItemWriter gml(OutputStream out) {
    return new CollectionWriter(out);
  }
}
