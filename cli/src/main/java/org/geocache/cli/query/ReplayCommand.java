package org.geocache.cli.query;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geocache.AtomicFile;
import org.geocache.GeoCacheException;
import org.geocache.answer.Output;
import org.geocache.answer.OutputFormat;
import org.geocache.cli.backend.Backend;
import org.geocache.cli.backend.BackendOptions;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.command.Failures;
import org.geocache.cli.command.Subcommand;
import org.geocache.engine.Query;
import org.geocache.engine.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = {
      "Run a file of queries, and report how the cache took part.",
      "It starts with an empty cache, and goes on after a failed query."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache replay queries/freq.gxq",
      "  geocache replay queries/random.gxq --policy lru --cache-size 512k --passes 2",
      "  geocache replay queries/random.gxq --out answers --json > report.jsonl"
    })
public final class ReplayCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE.gxq",
      description = "Queries, separated by a line that holds only ;; (- for standard input).")
  private Path file = Path.of("-");

  @Option(
      names = "--passes",
      paramLabel = "N",
      description = "Run the file N times, keeping the cache. Default: 1.")
  private int passes = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write each answer to DIR/0001.txt and so on. A failed query has no file.")
  private @Nullable Path answers;

  @Option(names = "--json", description = "Print a JSON object for each query.")
  private boolean json;

  private final Set<String> warned = new HashSet<>();

  @Mixin QueryOptions how;
  @Mixin CacheOptions cache;
  @Mixin BackendOptions where;

  @Override
  public int run() throws IOException {
    if (passes < 1) {
      throw wrongUsage("--passes must be 1 or more");
    }
    Query.Mode mode = how.mode();
    Map<String, Object> variables = how.variables();
    List<QuerySource> sources = QuerySource.workload(file, terminal().in());
    try (Backend backend = where.open(cache)) {
      return replayAll(backend, sources, mode, variables);
    }
  }

  /** Runs every pass, and returns the exit code. */
  int replayAll(
      Backend backend, List<QuerySource> sources, Query.Mode mode, Map<String, Object> variables)
      throws IOException {
    boolean failed = false;
    if (answers != null) {
      Files.createDirectories(answers);
    }
    if (mode == Query.Mode.CACHED) {
      backend.clearCache();
    }
    for (int pass = 1; pass <= passes; pass++) {
      PassSummary summary = new PassSummary();
      for (int n = 1; n <= sources.size(); n++) {
        QuerySource source = sources.get(n - 1);
        replay(backend, source, Query.of(source.text(), variables, mode), n, pass, summary);
      }
      failed |= summary.hasFailures();
      summary
          .lines(pass, mode == Query.Mode.CACHED ? backend.statistics() : null)
          .forEach(terminal().err()::println);
    }
    return failed ? Failures.FAILED : 0;
  }

  private void replay(
      Backend backend, QuerySource source, Query query, int n, int pass, PassSummary summary)
      throws IOException {
    long start = System.nanoTime();
    Report report;
    try {
      report = answer(backend, query, n);
    } catch (UncheckedIOException cannotWrite) {
      throw cannotWrite;
    } catch (RuntimeException | Error failure) {
      double millis = (System.nanoTime() - start) / 1e6;
      summary.addFailure();
      String message = Failures.describe(failure);
      report(
          source.locate(
              failure instanceof GeoCacheException known
                  ? known
                  : new GeoCacheException(GeoCacheException.Kind.QUERY, message, failure)));
      print(n, pass, "error", 0, 0, 0, millis, message);
      return;
    }
    summary.add(report);
    report.warnings().stream()
        .map(warning -> source.locate(warning, ""))
        .filter(warned::add)
        .forEach(terminal()::warn);
    String match = report.match().word();
    print(
        n,
        pass,
        match,
        report.items(),
        report.coverage(),
        report.warehouseReads(),
        report.millis(),
        null);
    if (how.explain()) {
      report.explanation().get().forEach(line -> terminal().err().println("        " + line));
    }
  }

  private Report answer(Backend backend, Query query, int n) throws IOException {
    if (answers == null) {
      return backend.query(
          query, Output.of(OutputFormat.XML), how.explain(), OutputStream.nullOutputStream());
    }
    Path target = answers.resolve(padded(n, 4).replace(' ', '0') + ".txt");
    // What an earlier run left must not pass for this query's answer.
    Files.deleteIfExists(target);
    try (AtomicFile answer = new AtomicFile(target)) {
      Report report =
          backend.query(query, Output.of(OutputFormat.XML), how.explain(), answer.out());
      answer.complete();
      return report;
    }
  }

  // Built by hand: in a new JVM, a formatter costs more than a cached query does.
  private void print(
      int n,
      int pass,
      String match,
      long items,
      double coverage,
      long reads,
      double millis,
      @Nullable String error)
      throws IOException {
    StringBuilder line = new StringBuilder();
    long micros = Math.round(millis * 1000);
    String time = micros / 1000 + "." + Long.toString(1000 + micros % 1000).substring(1);
    if (json) {
      line.append("{\"n\":").append(n).append(",\"pass\":").append(pass);
      line.append(",\"match\":\"").append(match).append("\",\"items\":").append(items);
      line.append(",\"coverage\":").append(coverage).append(",\"warehouseReads\":").append(reads);
      line.append(",\"millis\":").append(time);
      if (error != null) {
        line.append(",\"error\":\"");
        JsonStringEncoder.getInstance().quoteAsString(error, line);
        line.append('"');
      }
      line.append('}');
    } else {
      line.append(padded(n, 4)).append("  ").append(match).append(" ".repeat(11 - match.length()));
      line.append(padded(items, 9)).append(" items").append(padded((long) (100 * coverage), 5));
      line.append(" % cached").append(padded(reads, 9)).append(" reads");
      line.append(padded(time, 11)).append(" ms");
    }
    terminal().println(line.toString());
  }

  private static String padded(Object value, int width) {
    String text = value.toString();
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }
}
