package org.geocache.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.Report;
import org.geocache.engine.SemanticEngine;
import org.geocache.warehouse.store.Warehouse;

/** Runs queries in this JVM. Every pass has a new engine, which has compiled no query yet. */
final class Engines {
  static final long DEFAULT_CACHE = 256L << 20;

  private Engines() {}

  static QueryEngine open(Warehouse warehouse, long cacheBytes) {
    // The garbage of what ran before is not this engine's cost.
    System.gc();
    return new SemanticEngine(warehouse, QueryEngine.POLICIES.get(0), cacheBytes);
  }

  static List<Report> pass(
      Warehouse warehouse, List<String> queries, Query.Mode mode, long cacheBytes)
      throws IOException {
    try (QueryEngine engine = open(warehouse, cacheBytes)) {
      List<Report> reports = new ArrayList<>();
      for (String query : queries) {
        reports.add(engine.run(Query.of(query, mode), OutputStream.nullOutputStream()));
      }
      return reports;
    }
  }

  static double millis(List<Report> reports) {
    return reports.stream().mapToDouble(Report::millis).sum();
  }
}
