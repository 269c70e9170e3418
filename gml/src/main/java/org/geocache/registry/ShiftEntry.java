package org.geocache.registry;

import java.util.Map;

/**
 * One way from a datum to another.
 *
 * @param code EPSG's or Esri's; 0 for the step from a member to its ensemble
 * @param variant its number among those between the same datums; the later are the higher
 * @param method EPSG's code
 * @param accuracy in metres; NaN if it is not stated
 * @param parameters by EPSG's code
 * @param file the grid that it needs, or the empty string
 */
public record ShiftEntry(
    int code,
    int variant,
    int source,
    int target,
    int method,
    double accuracy,
    Area area,
    Map<String, Double> parameters,
    String file) {}
