package org.geocache.registry;

/**
 * A geodetic datum, or an ensemble of them.
 *
 * @param esriName its name in a {@code .prj}, or the empty string
 * @param inverseFlattening 0 for a sphere
 * @param meridian the longitude of its prime meridian
 */
public record DatumEntry(
    int code,
    String name,
    String esriName,
    String ellipsoidName,
    double semiMajor,
    double inverseFlattening,
    String meridianName,
    double meridian) {}
