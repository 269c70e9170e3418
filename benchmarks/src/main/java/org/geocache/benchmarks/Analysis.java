package org.geocache.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** An analyst's questions through a new server, one by one against PostGIS. */
record Analysis(Bench bench, Table table) {
  private static final String BOUND = "≤ twice PostGIS + 100 ms";

  private record Row(CheckedQuery query, Timings first, Timings second) {
    Row(CheckedQuery query) {
      this(query, new Timings(), new Timings());
    }

    double speedUp(Timings own) {
      return query.postgis.millis() / own.median();
    }

    boolean withinBound() {
      return !query.failed() && first.median() <= 2 * query.postgis.millis() + 100;
    }
  }

  static Table measure(Bench bench) throws IOException {
    Table table =
        new Table(
            "Analysis against PostGIS",
            "workload",
            "query",
            "PostGIS",
            "its settings",
            "first pass",
            "speed-up",
            "second pass",
            "speed-up",
            "target");
    for (DataSet data : bench.analyses()) {
      for (Workload workload : bench.workloads(data)) {
        new Analysis(bench, table).compare(data, workload);
      }
    }
    return table;
  }

  private void compare(DataSet data, Workload workload) throws IOException {
    Path db = data.db();
    Baseline baseline = Baseline.of(bench, data, workload);
    List<CheckedQuery> queries = CheckedQuery.all(workload, baseline);
    System.err.println("Checking the answers...");
    twoPasses(db, queries.stream().map(Row::new).toList());
    List<Row> rows = queries.stream().map(Row::new).toList();
    Timings start = new Timings();
    for (int i = 0; i < bench.repeats; i++) {
      System.err.println("Timing...");
      start.add(twoPasses(db, rows));
    }
    String name = workload.name();
    rows.forEach(row -> add(name, row));
    summarise(name, rows);
    table.note(
        "%s: %d of %d answers agree with %s. The server was ready %s after its launch."
            .formatted(name, answered(rows).size(), rows.size(), baseline.version(), start));
    queries.forEach(query -> query.noteFault(table));
  }

  /** Returns how long the server took to start. */
  private double twoPasses(Path db, List<Row> rows) throws IOException {
    try (Server server = new Server(bench, db)) {
      for (Row row : rows) {
        row.query().ask(server, row.first());
      }
      for (Row row : rows) {
        row.query().ask(server, row.second());
      }
      return server.startMillis;
    }
  }

  private void add(String workload, Row row) {
    boolean failed = row.query().failed();
    table.add(
        workload,
        row.query().number,
        Timings.format(row.query().postgis.millis()),
        row.query().postgis.tuning(),
        failed ? "failed" : Timings.format(row.first().median()),
        failed ? "" : Table.ratio(row.speedUp(row.first())),
        failed ? "" : Timings.format(row.second().median()),
        failed ? "" : Table.ratio(row.speedUp(row.second())),
        Table.target(BOUND, row.withinBound()));
  }

  /** A failed query is left out of the means, and misses every target. */
  private void summarise(String workload, List<Row> rows) {
    boolean all = answered(rows).size() == rows.size();
    String mean = "**geometric mean**" + (all ? "" : " of " + answered(rows).size());
    double first = meanSpeedUp(rows, Row::first);
    double second = meanSpeedUp(rows, Row::second);
    String firstTarget = Table.target("≥ 2×", all && first >= 2);
    String secondTarget = Table.target("≥ 20×", all && second >= 20);
    table.add(workload, mean, "", "", "", Table.ratio(first), "", "", firstTarget);
    table.add(workload, mean, "", "", "", "", "", Table.ratio(second), secondTarget);
    List<String> over =
        rows.stream()
            .filter(row -> !row.withinBound())
            .map(row -> Integer.toString(row.query().number))
            .toList();
    String none = Table.target("none", over.isEmpty());
    table.add(workload, "**over the bound**", "", "", String.join(", ", over), "", "", "", none);
  }

  private static double meanSpeedUp(List<Row> rows, Function<Row, Timings> pass) {
    return Math.exp(
        answered(rows).stream()
            .mapToDouble(row -> Math.log(row.speedUp(pass.apply(row))))
            .average()
            .orElse(Double.NaN));
  }

  private static List<Row> answered(List<Row> rows) {
    return rows.stream().filter(row -> !row.query().failed()).toList();
  }
}
