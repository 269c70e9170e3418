package org.geocache.semantic.cache;

import java.util.List;
import org.geocache.geometry.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A cached region, for people to look at.
 *
 * @param area the window or disc that bounds it, or null if it spans its layers
 */
public record RegionInfo(
    long id,
    List<String> layers,
    String predicate,
    int tuples,
    long bytes,
    long hits,
    @Nullable Shape area) {}
