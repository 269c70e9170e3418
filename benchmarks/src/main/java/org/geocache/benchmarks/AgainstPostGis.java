package org.geocache.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.geocache.engine.Query;
import org.geocache.warehouse.store.Warehouse;

/** The workloads against their SQL twins, once both sides are known to give the same answers. */
record AgainstPostGis(Bench bench, DataSet data, PostGis postgis, Table table) {
  /** PostGIS is timed under whichever of these is fastest for the workload. */
  private static final List<String> TUNINGS =
      List.of(
          "set jit = off; set max_parallel_workers_per_gather = 0;",
          "set jit = off; set max_parallel_workers_per_gather = 2;",
          "set jit = on; set max_parallel_workers_per_gather = 2;");

  private static final String END_OF_ANSWER = "-- end of answer";

  static Table measure(Bench bench) throws IOException {
    Table table =
        new Table(
            "Against PostGIS", "workload", "run", "GeoCache", "PostGIS", "speed-up", "target");
    DataSet data = bench.browsing();
    if (bench.workloads(data).isEmpty()) {
      return table;
    }
    try (PostGis postgis = PostGis.start()) {
      AgainstPostGis part = new AgainstPostGis(bench, data, postgis, table);
      table.note(postgis.version() + ".");
      data.copyTo(postgis);
      for (Workload workload : bench.workloads(data)) {
        Path file = workload.writeQueries(bench.folder("workloads"));
        part.requireSameAnswers(workload, file);
        part.time(workload, file);
      }
    }
    return table;
  }

  /** Checks every way of answering that is timed: cached, cached again, and without the cache. */
  private void requireSameAnswers(Workload workload, Path file) throws IOException {
    String marker = "\n\\echo '" + END_OF_ANSWER + "'\n";
    String[] rows =
        postgis
            .execute(TUNINGS.get(0) + "\n" + String.join(marker, workload.sql()))
            .split(END_OF_ANSWER + "\n", -1);
    Path answers = bench.folder("answers");
    for (String option : List.of("--passes=1", "--passes=2", "--no-cache")) {
      bench.launcher.replay(data.db(), file, option, "--out=" + answers);
      for (int n = 1; n <= workload.queries().size(); n++) {
        Path answer = answers.resolve(String.format(Locale.ROOT, "%04d.txt", n));
        AnswerDigest own = AnswerDigest.ofItems(Files.readString(answer));
        AnswerDigest theirs = AnswerDigest.ofRows(rows[n - 1]);
        if (!own.equals(theirs)) {
          throw new IOException(
              "the answers to query %d of %s differ with %s: GeoCache has %s, PostGIS %s"
                  .formatted(n, workload.name(), option, own, theirs));
        }
        Files.delete(answer);
      }
    }
  }

  private void time(Workload workload, Path file) throws IOException {
    String tuning = fastestTuning(workload);
    int count = workload.queries().size();
    Timings theirs = new Timings();
    Timings theirProcess = new Timings();
    Timings first = new Timings();
    Timings process = new Timings();
    Timings second = new Timings();
    for (int i = 0; i < bench.repeats; i++) {
      PostGis.Timed timed = postgis.time(tuning, workload.sql());
      theirs.add(timed.millis());
      theirProcess.add(timed.processMillis());
      Launcher.Replay once = bench.launcher.replay(data.db(), file);
      first.add(once.sum(0, count));
      process.add(once.processMillis());
      second.add(bench.launcher.replay(data.db(), file, "--passes=2").sum(count, 2 * count));
    }
    row(workload, "first pass, new process", first, theirs, 5);
    row(workload, "the same, from launch to exit", process, theirProcess, 0);
    row(workload, "second pass", second, theirs, 50);
    row(workload, "`--no-cache`, warm JVM", withoutCache(workload), theirs, 1);
    table.note(
        "%s: all %d answers agree; PostGIS was fastest with `%s`"
            .formatted(workload.name(), count, tuning));
  }

  private String fastestTuning(Workload workload) throws IOException {
    String best = TUNINGS.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (String tuning : TUNINGS) {
      double millis = postgis.time(tuning, workload.sql()).millis();
      if (millis < least) {
        least = millis;
        best = tuning;
      }
    }
    return best;
  }

  private Timings withoutCache(Workload workload) throws IOException {
    Timings timings = new Timings();
    try (Warehouse warehouse = Warehouse.open(data.db())) {
      for (int round = -bench.warmUps(); round < bench.repeats; round++) {
        double millis =
            Engines.millis(
                Engines.pass(
                    warehouse, workload.queries(), Query.Mode.NO_CACHE, Engines.DEFAULT_CACHE));
        if (round >= 0) {
          timings.add(millis);
        }
      }
    }
    return timings;
  }

  private void row(Workload workload, String run, Timings own, Timings theirs, int target) {
    double speedUp = theirs.median() / own.median();
    String verdict = target == 0 ? "" : Table.target("≥ " + target + "×", speedUp >= target);
    table.add(workload.name(), run, own, theirs, Table.ratio(speedUp), verdict);
  }
}
