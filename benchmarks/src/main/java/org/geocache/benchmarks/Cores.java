package org.geocache.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * The long queries of the analysis workloads, on a server that has one core and on one with two.
 */
record Cores(Bench bench, Table table) {
  private record Row(CheckedQuery query, Timings one, Timings two) {}

  static Table measure(Bench bench) throws IOException {
    if (Runtime.getRuntime().availableProcessors() < 2) {
      throw new IOException("it needs two cores");
    }
    Table table =
        new Table(
            "Two cores against one",
            "workload",
            "query",
            "one core",
            "two cores",
            "speed-up",
            "target");
    for (DataSet data : bench.analyses()) {
      for (Workload workload : bench.workloads(data)) {
        new Cores(bench, table).compare(data, workload);
      }
    }
    return table;
  }

  private void compare(DataSet data, Workload workload) throws IOException {
    Path db = data.db();
    List<CheckedQuery> queries = CheckedQuery.all(workload, Baseline.of(bench, data, workload));
    List<Row> rows = queries.stream().map(q -> new Row(q, new Timings(), new Timings())).toList();
    int least = bench.small ? 200 : 1000;
    try (Server server = warmServer(db, "0", queries)) {
      for (Row row : rows) {
        time(server, row.query(), row.one());
      }
    }
    List<Row> slow =
        rows.stream().filter(row -> row.query().failed() || row.one().median() > least).toList();
    try (Server server = warmServer(db, "0,1", queries)) {
      for (Row row : slow) {
        time(server, row.query(), row.two());
        add(workload.name(), row);
      }
    }
    table.note(
        "%s: %d of %d queries take at most %s on one core."
            .formatted(
                workload.name(), rows.size() - slow.size(), rows.size(), Timings.format(least)));
    queries.forEach(query -> query.noteFault(table));
  }

  /** On one core the JIT compiler would take its time from the queries, and flatter two cores. */
  private Server warmServer(Path db, String cores, List<CheckedQuery> queries) throws IOException {
    Server server = new Server(bench, db, "taskset", "-c", cores);
    for (CheckedQuery query : queries) {
      query.ask(server, new Timings());
    }
    return server;
  }

  private void time(Server server, CheckedQuery query, Timings timings) throws IOException {
    for (int i = 0; i < bench.repeats; i++) {
      server.emptyCache();
      query.ask(server, timings);
    }
  }

  private void add(String workload, Row row) {
    int number = row.query().number;
    if (row.query().failed()) {
      table.add(workload, number, "", "", "failed", Table.target("≥ 1.6×", false));
    } else {
      double speedUp = row.one().median() / row.two().median();
      String target = Table.target("≥ 1.6×", speedUp >= 1.6);
      table.add(workload, number, row.one(), row.two(), Table.ratio(speedUp), target);
    }
  }
}
