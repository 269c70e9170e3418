package org.geocache.semantic.cache;

/**
 * The cache's state, and its counters since it was made.
 *
 * @param sharedBytes what the regions would take on top of {@code bytes} if each had its own copies
 * @param hits the queries whose match was exact or containing
 * @param partialHits the queries whose match was contained or overlapping
 * @param coverage the mean coverage of the queries
 * @param computeMillis the time spent finding tuples, as opposed to writing answers
 */
public record CacheStatistics(
    String policy,
    long capacity,
    long bytes,
    long sharedBytes,
    int regions,
    int fragments,
    int geometries,
    long queries,
    long hits,
    long partialHits,
    double coverage,
    long warehouseReads,
    long evictions,
    double computeMillis) {
  public double hitRatio() {
    return queries == 0 ? 0 : (double) hits / queries;
  }
}
