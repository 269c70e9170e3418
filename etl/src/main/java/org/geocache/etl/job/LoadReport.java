package org.geocache.etl.job;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a load did. Every record read was stored, rejected, filtered out or dropped as a duplicate.
 *
 * @param repaired the stored features whose geometry was mended
 * @param invalid the stored features whose geometry is invalid still
 * @param features the features that the layer has now, which is more than were stored if appending
 * @param warnings all else that was changed, guessed or left out, each with its place
 */
public record LoadReport(
    String source,
    String layer,
    long read,
    long stored,
    long repaired,
    long invalid,
    long rejected,
    long filtered,
    long duplicates,
    long features,
    @Nullable String crs,
    List<String> warnings) {}
