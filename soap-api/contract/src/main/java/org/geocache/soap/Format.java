package org.geocache.soap;

/** How an answer or a layer is written. A query takes all but GML; an export all but XML and SVG. */
public enum Format {
  XML,
  GML,
  GEOJSON,
  CSV,
  SVG
}
