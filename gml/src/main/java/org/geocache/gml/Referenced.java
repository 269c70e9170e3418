package org.geocache.gml;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A geometry, x before y and with its heights, and its CRS as a {@code Shape} names it. */
public record Referenced(Geometry geometry, @Nullable String crs) {}
