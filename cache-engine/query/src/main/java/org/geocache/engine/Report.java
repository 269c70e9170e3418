package org.geocache.engine;

import java.util.List;
import java.util.function.Supplier;
import org.geocache.semantic.cache.Match;
import org.jspecify.annotations.Nullable;

/**
 * How a query was answered.
 *
 * @param items the items written
 * @param coverage the share of the answer's tuples that were found in the cache
 * @param warehouseReads the features and index entries read from the warehouse
 * @param millis from the query's text to its last serialised byte
 * @param explanation the plan, regions, rules and remainder in plain words, a line each
 * @param warnings what the user should know although the query was answered, a line each
 */
public record Report(
    Match match,
    long items,
    double coverage,
    long warehouseReads,
    double millis,
    Supplier<List<String>> explanation,
    List<String> warnings) {
  public Report without(@Nullable String warning) {
    return warning == null
        ? this
        : new Report(
            match,
            items,
            coverage,
            warehouseReads,
            millis,
            explanation,
            warnings.stream().filter(each -> !each.equals(warning)).toList());
  }
}
