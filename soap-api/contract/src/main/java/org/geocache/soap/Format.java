package org.geocache.soap;

/** How an answer or a layer is written. An export takes all but XML, SVG and PNG. */
public enum Format {
  XML,
  GML,
  GEOJSON,
  CSV,
  SVG,
  GPKG,
  /** A zip archive of a shapefile. */
  SHP,
  PNG
}
