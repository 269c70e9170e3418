package org.geocache.soap;

/**
 * The cache's state, and its counters since the server started.
 *
 * @param sharedBytes what the regions would take on top of {@code bytes} if each had its own copies
 * @param hits the queries whose match was exact or containing
 * @param partialHits the queries whose match was contained or overlapping
 * @param coverage the mean coverage of the queries
 * @param computeMillis the time spent finding tuples, as opposed to writing answers
 */
public record Statistics(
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

  static Statistics from(Message reply) {
    return new Statistics(
        reply.text("policy"),
        reply.longValue("capacity"),
        reply.longValue("bytes"),
        reply.longValue("sharedBytes"),
        reply.intValue("regions"),
        reply.intValue("fragments"),
        reply.intValue("geometries"),
        reply.longValue("queries"),
        reply.longValue("hits"),
        reply.longValue("partialHits"),
        reply.doubleValue("coverage"),
        reply.longValue("warehouseReads"),
        reply.longValue("evictions"),
        reply.doubleValue("computeMillis"));
  }

  public Message toMessage() {
    return Message.of("cacheStatisticsResponse")
        .add("policy", policy)
        .add("capacity", capacity)
        .add("bytes", bytes)
        .add("sharedBytes", sharedBytes)
        .add("regions", regions)
        .add("fragments", fragments)
        .add("geometries", geometries)
        .add("queries", queries)
        .add("hits", hits)
        .add("partialHits", partialHits)
        .add("coverage", coverage)
        .add("warehouseReads", warehouseReads)
        .add("evictions", evictions)
        .add("computeMillis", computeMillis);
  }
}
