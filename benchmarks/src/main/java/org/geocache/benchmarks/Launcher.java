package org.geocache.benchmarks;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs {@code ./geocache} in a new process, as a user does, with a heap of 2 GiB. */
record Launcher(Path script) {
  /** The {@code millis} of each line of a replay's report, and the whole process's time. */
  record Replay(List<Double> millis, double processMillis) {
    double sum(int from, int to) {
      return millis.subList(from, to).stream().mapToDouble(Double::doubleValue).sum();
    }
  }

  Program command(Path db, Object... args) {
    List<Object> words = new ArrayList<>(List.of(script));
    words.addAll(List.of(args));
    words.addAll(List.of("--db", db));
    Program program = Program.of(words);
    program.builder().environment().put("GEOCACHE_NO_BUILD", "1");
    program.builder().environment().merge("JAVA_OPTS", "-Xmx2g", (own, heap) -> heap + " " + own);
    return program;
  }

  /** A query in a heap of that size, whatever the user's options say. */
  Program query(Path db, int heapMebibytes, String text) {
    Program query = command(db, "query", "-e", text);
    query.builder().environment().merge("JAVA_OPTS", " -Xmx" + heapMebibytes + "m", String::concat);
    return query;
  }

  /** Returns the whole process's time. */
  double load(Path db, List<Path> sources) throws IOException {
    Program load = command(db, "load");
    sources.forEach(source -> load.builder().command().add(source.toString()));
    return load.run().millis();
  }

  Replay replay(Path db, Path workload, String... options) throws IOException {
    Program replay = command(db, "replay", workload, "--json");
    replay.builder().command().addAll(List.of(options));
    Program.Finished finished = replay.run();
    List<Double> millis = new ArrayList<>();
    try (JsonParser report = new JsonFactory().createParser(finished.out())) {
      while (report.nextToken() != null) {
        if (report.currentToken().isNumeric() && "millis".equals(report.currentName())) {
          millis.add(report.getDoubleValue());
        }
      }
    }
    return new Replay(millis, finished.millis());
  }
}
