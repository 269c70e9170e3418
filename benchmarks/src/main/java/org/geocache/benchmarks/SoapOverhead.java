package org.geocache.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import org.geocache.engine.QueryEngine;
import org.geocache.server.GeoCacheServer;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.QueryRequest;
import org.geocache.warehouse.store.Warehouse;

/** A small cached answer against an empty call, in turn, over one loopback connection. */
final class SoapOverhead {
  private static final String QUERY =
      TownWorkloads.each("$s", "streets")
          + "where geo:intersects($s, geo:box(499950, 5599950, 500050, 5600050)) return $s";

  private SoapOverhead() {}

  static Table measure(Bench bench) throws IOException {
    int calls = bench.small ? 100 : 5000;
    Timings empty = new Timings();
    Timings cached = new Timings();
    long items = 0;
    try (Warehouse warehouse = Warehouse.open(new TownData(bench).browsing().db());
        QueryEngine engine = Engines.open(warehouse, Engines.DEFAULT_CACHE);
        GeoCacheServer server = GeoCacheServer.on(warehouse, engine).port(0).start()) {
      GeoCacheClient client = server.client();
      for (int call = -2 * calls; call < calls; call++) {
        long start = System.nanoTime();
        client.ping();
        double ping = Timings.since(start);
        start = System.nanoTime();
        items = client.query(QueryRequest.of(QUERY), OutputStream.nullOutputStream()).items();
        double query = Timings.since(start);
        if (call >= 0) {
          empty.add(ping);
          cached.add(query);
        }
      }
    }
    double extra = cached.median() - empty.median();
    Table table = new Table("Through SOAP", "call", "median", "p99", "target");
    table.add("empty", Timings.format(empty.median()), Timings.format(empty.percentile(99)), "");
    table.add(
        "a cached window of " + items + " streets",
        Timings.format(cached.median()),
        Timings.format(cached.percentile(99)),
        "");
    table.add("difference", Timings.format(extra), "", Table.target("≤ 1 ms", extra <= 1));
    return table;
  }
}
