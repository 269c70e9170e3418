package org.geocache.cli.query;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.answer.Output;
import org.geocache.answer.OutputFormat;
import org.geocache.cli.backend.Backend;
import org.geocache.cli.backend.BackendOptions;
import org.geocache.cli.command.Figures;
import org.geocache.cli.command.OutputOptions;
import org.geocache.cli.command.Subcommand;
import org.geocache.engine.Query;
import org.geocache.engine.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    description = {
      "Run a spatial XQuery, and print its answer.",
      "Several queries run in order and share one cache, which ends with the command."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache query -e 'count(doc(\"streets.xml\")/streets/Object)'",
      "  geocache query queries/window.xq -o window.svg",
      "  geocache query queries/nearest.xq --var kind=bakery --format csv",
      "  geocache query queries/distance-join.xq queries/intersects-join.xq --explain -o joins.xml"
    })
public final class QueryCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A query, a .gxq file of queries, or - for standard input.")
  private List<Path> files = List.of();

  @Option(
      names = {"-e", "--execute"},
      paramLabel = "TEXT",
      description = "The query itself.")
  private List<String> texts = List.of();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "${COMPLETION-CANDIDATES}. Default: by the ending of --output, or xml.")
  private @Nullable OutputFormat format;

  @Mixin OutputOptions target;

  @Option(names = "--offset", paramLabel = "N", description = "Leave out the first N items.")
  private long offset;

  @Option(names = "--limit", paramLabel = "N", description = "Print at most N items.")
  private @Nullable Long limit;

  @Mixin QueryOptions how;
  @Mixin BackendOptions where;

  @Override
  public int run() throws IOException {
    if (files.isEmpty() == texts.isEmpty()) {
      throw wrongUsage("give a query: either FILE, or - for standard input, or -e TEXT");
    }
    long most = limit == null ? Long.MAX_VALUE : limit;
    if (offset < 0 || most < 0) {
      throw wrongUsage("--offset and --limit cannot be negative");
    }
    Query.Mode mode = how.mode();
    Map<String, Object> variables = how.variables();
    List<QuerySource> sources = sources();
    OutputFormat chosen = target.format(format, List.of(OutputFormat.values()));
    if (sources.size() > 1 && chosen != OutputFormat.XML) {
      throw wrongUsage(chosen + " holds one answer, and there are " + sources.size() + " queries");
    }
    try (Backend backend = where.open()) {
      target.write(
          chosen,
          null,
          (output, out) -> {
            for (QuerySource source : sources) {
              Query query =
                  new Query(source.text(), variables, mode, offset, most, new Cancellation());
              Set<String> told = new HashSet<>();
              String origin = sources.size() > 1 ? source.origin() + ": " : "";
              Consumer<String> warn =
                  warning -> {
                    if (told.add(warning)) {
                      terminal().warn(source.locate(warning, origin));
                    }
                  };
              query.cancellation().listen(warn);
              Report report = answer(backend, source, query, output, out);
              report.warnings().forEach(warn);
              if (how.explain()) {
                terminal().err().println(source.origin() + ": " + Figures.outcome(report));
                report.explanation().get().forEach(line -> terminal().err().println("  " + line));
              }
            }
          });
    }
    return 0;
  }

  private Report answer(
      Backend backend, QuerySource source, Query query, Output output, OutputStream out)
      throws IOException {
    try {
      Report report = backend.query(query, output, how.explain(), out);
      out.flush();
      return report;
    } catch (GeoCacheException failure) {
      throw source.locate(failure);
    }
  }

  private List<QuerySource> sources() throws IOException {
    List<QuerySource> sources = new ArrayList<>();
    for (String text : texts) {
      sources.add(new QuerySource("<query>", 1, text));
    }
    for (Path file : files) {
      sources.addAll(QuerySource.queries(file, terminal().in()));
    }
    return sources;
  }
}
