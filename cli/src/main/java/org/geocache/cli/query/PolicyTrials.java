package org.geocache.cli.query;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.geocache.GeoCacheException;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.semantic.cache.CacheStatistics;
import org.geocache.warehouse.store.Warehouse;

/**
 * Replays one workload under each policy and size, always from an empty cache.
 *
 * <p>Some policies weigh measured costs, so even their counts vary from run to run, and a cold JVM
 * would mislead them. Hence a first round is discarded, and each round starts with another policy.
 */
record PolicyTrials(Warehouse warehouse, List<QuerySource> queries) {
  /** The median and the extremes of repeated measurements. */
  record Spread(double median, double least, double most) {}

  /** The runs of one policy at one size. */
  record Cell(long size, String policy, List<CacheStatistics> runs) {
    Spread of(ToDoubleFunction<CacheStatistics> measure) {
      double[] values = runs.stream().mapToDouble(measure).sorted().toArray();
      double median = (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
      return new Spread(median, values[0], values[values.length - 1]);
    }
  }

  /** What the cache holds after the workload, if it has all the room that the heap allows. */
  long bytesForEverything() throws IOException {
    return run(QueryEngine.POLICIES.get(0), Runtime.getRuntime().maxMemory() / 2).bytes();
  }

  /** A row for each size, with a cell for each policy in the order of their list. */
  List<List<Cell>> measure(List<Long> sizes, int repeats) throws IOException {
    List<List<Cell>> rows = new ArrayList<>();
    for (long size : sizes) {
      rows.add(
          QueryEngine.POLICIES.stream()
              .map(policy -> new Cell(size, policy, new ArrayList<>()))
              .toList());
    }
    for (int round = 0; round <= repeats; round++) {
      for (List<Cell> row : rows) {
        for (int i = 0; i < row.size(); i++) {
          Cell cell = row.get((i + round) % row.size());
          CacheStatistics outcome = run(cell.policy(), cell.size());
          if (round > 0) {
            cell.runs().add(outcome);
          }
        }
      }
    }
    return rows;
  }

  private CacheStatistics run(String policy, long size) throws IOException {
    // The last run's garbage is not this policy's cost.
    System.gc();
    try (QueryEngine engine = LocalBackend.newEngine(warehouse, policy, size)) {
      for (QuerySource source : queries) {
        try {
          engine.run(Query.of(source.text(), Query.Mode.CACHED), OutputStream.nullOutputStream());
        } catch (GeoCacheException failure) {
          throw source.locate(failure);
        }
      }
      return engine.statistics();
    }
  }
}
