package org.geocache.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** PostGIS's answer to each query of a workload, and its time under the settings that suit it. */
record Baseline(String version, List<Entry> entries) {
  record Entry(AnswerDigest answer, double millis, String tuning) {}

  private record Tuning(String name, String settings) {
    Tuning withJit() {
      return new Tuning(name + ", JIT", settings + " set jit = on;");
    }
  }

  private static final String WORKERS = "set jit = off; set max_parallel_workers_per_gather = ";
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** Left to itself, PostgreSQL gives a small table no workers, however dear its rows are. */
  private static final String FREE_WORKERS =
      " set parallel_setup_cost = 0; set parallel_tuple_cost = 0;"
          + " set min_parallel_table_scan_size = 0; set min_parallel_index_scan_size = 0;";

  private static final List<Tuning> TUNINGS =
      Stream.of(
              new Tuning("serial", WORKERS + "0;"),
              new Tuning("parallel", WORKERS + CORES + ";"),
              new Tuning("forced parallel", WORKERS + CORES + ";" + FREE_WORKERS))
          .flatMap(tuning -> Stream.of(tuning, tuning.withJit()))
          .toList();

  /** Measures the workload, unless the same statements have been measured and kept. */
  static Baseline of(Bench bench, DataSet data, Workload workload) throws IOException {
    Path folder =
        bench.prepared(
            "postgis/%s-%08x".formatted(workload.name(), workload.sql().hashCode()),
            draft -> measure(bench, data, workload, draft));
    List<Entry> entries = new ArrayList<>();
    for (String line : Files.readAllLines(folder.resolve("times.tsv"))) {
      String[] cells = line.split("\t", -1);
      AnswerDigest answer =
          AnswerDigest.ofRows(Files.readString(folder.resolve(cells[0] + ".txt")));
      entries.add(new Entry(answer, Double.parseDouble(cells[1]), cells[2]));
    }
    return new Baseline(Files.readString(folder.resolve("version")), entries);
  }

  private static void measure(Bench bench, DataSet data, Workload workload, Path folder)
      throws IOException {
    List<String> lines = new ArrayList<>();
    try (PostGis postgis = PostGis.start()) {
      data.copyTo(postgis);
      for (String sql : workload.sql()) {
        int n = lines.size() + 1;
        long start = System.nanoTime();
        Files.writeString(folder.resolve(n + ".txt"), postgis.execute("set jit = off;\n" + sql));
        // A quick query needs more tries, because the start of its session shows in the first.
        int tries = Timings.since(start) < 1000 && !bench.small ? 4 : 1;
        Tuning tuning = fastest(postgis, sql, tries);
        Timings timings = new Timings();
        postgis.time(tuning.settings(), Collections.nCopies(1 + bench.repeats, sql)).each().stream()
            .skip(1)
            .forEach(timings::add);
        System.err.println("  PostGIS, query " + n + ": " + timings + ", " + tuning.name());
        lines.add(n + "\t" + timings.median() + "\t" + tuning.name());
      }
      Files.writeString(folder.resolve("version"), postgis.version());
    }
    Files.write(folder.resolve("times.tsv"), lines);
  }

  /** Tries each tuning that gives the statement another plan. */
  private static Tuning fastest(PostGis postgis, String sql, int tries) throws IOException {
    Set<String> plans = new HashSet<>();
    Tuning best = TUNINGS.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Tuning tuning : TUNINGS) {
      if (plans.add(postgis.execute(tuning.settings() + "\nexplain " + sql))) {
        double millis =
            Collections.min(
                postgis.time(tuning.settings(), Collections.nCopies(tries, sql)).each());
        if (millis < least) {
          least = millis;
          best = tuning;
        }
      }
    }
    return best;
  }
}
