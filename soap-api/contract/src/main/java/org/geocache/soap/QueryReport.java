package org.geocache.soap;

import java.util.List;

/**
 * How the server answered a query.
 *
 * @param match exact, containing, contained, overlapping, disjoint or bypass
 * @param coverage the share of the answer's tuples that were found in the cache
 * @param warehouseReads the features and index entries read from the warehouse
 * @param millis on the server, from the query's text to its last serialised byte
 * @param explanation the plan in plain words, a line each; empty unless it was asked for
 * @param warnings what the user should know of the answer; empty unless they were asked for
 */
public record QueryReport(
    String match,
    long items,
    double coverage,
    long warehouseReads,
    double millis,
    List<String> explanation,
    List<String> warnings) {
  public QueryReport(
      String match,
      long items,
      double coverage,
      long warehouseReads,
      double millis,
      List<String> explanation) {
    this(match, items, coverage, warehouseReads, millis, explanation, List.of());
  }

  static QueryReport from(Message reply) {
    return new QueryReport(
        reply.text("match"),
        reply.longValue("items"),
        reply.doubleValue("coverage"),
        reply.longValue("warehouseReads"),
        reply.doubleValue("millis"),
        reply.texts("explanation"),
        reply.texts("warning"));
  }

  /** Adds the report's elements to a reply, and returns that. */
  public Message addTo(Message reply) {
    reply.add("match", match).add("items", items).add("coverage", coverage);
    reply.add("warehouseReads", warehouseReads).add("millis", millis);
    return reply.addAll("explanation", explanation).addAll("warning", warnings);
  }
}
