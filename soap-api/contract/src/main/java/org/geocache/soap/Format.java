package org.geocache.soap;

/** How an answer or a layer is written. An export takes GML, GeoJSON and CSV. */
public enum Format {
  XML,
  GML,
  GEOJSON,
  CSV,
  SVG
}
