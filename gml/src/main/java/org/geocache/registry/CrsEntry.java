package org.geocache.registry;

import java.util.Map;

/**
 * A CRS as its authority defines it.
 *
 * @param esriName its name in a {@code .prj}, or the empty string
 * @param horizontal the code of the same CRS without a height
 * @param base the code of its geographic CRS
 * @param axes the initials of the directions of x and y, nearly always {@code en}
 * @param unit the metres or degrees in one unit of x and y
 * @param method EPSG's code or Esri's name of the projection, or the empty string
 * @param parameters by EPSG's code or Esri's name
 */
public record CrsEntry(
    int code,
    String name,
    String esriName,
    int horizontal,
    int base,
    int datum,
    String axes,
    double unit,
    String method,
    Map<String, Double> parameters,
    Area area,
    boolean deprecated) {}
