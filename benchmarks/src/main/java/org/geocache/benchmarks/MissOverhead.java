package org.geocache.benchmarks;

import java.io.IOException;
import java.util.List;
import org.geocache.engine.Query;
import org.geocache.engine.Report;
import org.geocache.semantic.cache.Match;
import org.geocache.warehouse.store.Warehouse;

/** What the cache adds to the queries that it cannot help: the search, and the admission. */
final class MissOverhead {
  private MissOverhead() {}

  static Table measure(Bench bench) throws IOException {
    Table table =
        new Table(
            "The cost of a miss", "workload", "misses", "cache on", "cache off", "ratio", "target");
    try (Warehouse warehouse = Warehouse.open(bench.browsing().db())) {
      for (Workload workload : bench.workloads(bench.browsing())) {
        Timings on = new Timings();
        Timings off = new Timings();
        int misses = 0;
        // The difference is small beside the noise, so this part repeats more often.
        for (int round = -bench.warmUps(); round < 3 * bench.repeats; round++) {
          List<String> queries = workload.queries();
          List<Report> cached =
              Engines.pass(warehouse, queries, Query.Mode.CACHED, Engines.DEFAULT_CACHE);
          List<Report> uncached =
              Engines.pass(warehouse, queries, Query.Mode.NO_CACHE, Engines.DEFAULT_CACHE);
          double withCache = 0;
          double without = 0;
          misses = 0;
          for (int i = 0; i < queries.size(); i++) {
            if (cached.get(i).match() == Match.DISJOINT) {
              misses++;
              withCache += cached.get(i).millis();
              without += uncached.get(i).millis();
            }
          }
          if (round >= 0) {
            on.add(withCache);
            off.add(without);
          }
        }
        double ratio = on.median() / off.median();
        table.add(
            workload.name(),
            misses,
            on,
            off,
            Table.ratio(ratio),
            Table.target("≤ 1.1×", ratio <= 1.1));
      }
    }
    return table;
  }
}
