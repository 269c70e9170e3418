package org.geocache.benchmarks;

import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The benchmarks' one command. */
@Command(
    name = "benchmarks/run",
    description = "Measure GeoCache against its peers and targets, and print Markdown tables.",
    footer =
        "%nThe exit code is 1 if a part could not run or two answers differed. A missed target is"
            + " reported in its table.")
public final class Benchmarks implements Callable<Integer> {
  private enum Part {
    POSTGIS,
    ANALYSIS,
    OVERLAY,
    CORES,
    MISS,
    TEXT,
    EXIST,
    SOAP,
    SCALE,
    HEAP,
    PAN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Parameters(
      paramLabel = "PART",
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all; pan only with a display.")
  private List<Part> parts = List.of();

  @Option(names = "--repeats", paramLabel = "N", description = "Runs for a median. Default: 3.")
  int repeats = 3;

  @Option(names = "--small", description = "A trial at small size, whose figures mean nothing.")
  boolean small;

  @Option(names = "--town", description = "Use the demo town even if ../shared is there.")
  boolean town;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      split = ",",
      description = "Only these workloads, such as utah-trips, in the parts that have workloads.")
  List<String> workloads = List.of();

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description =
          "Keep the sources, the warehouses and PostGIS's analysis times in DIR, and use those"
              + " that are there. Remove one of its folders to have it made again.")
  @Nullable Path keep;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "The longest that a query runs in a server; in the part heap, ten times that. Default: 120.")
  int seconds = 120;

  @Option(
      names = "--write-queries",
      paramLabel = "DIR",
      description = "Only write the town's random.gxq and freq.gxq, as in queries/.")
  private @Nullable Path queries;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Benchmarks()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    if (queries != null) {
      for (Workload workload : TownWorkloads.both(TownWorkloads.EXAMPLE_LENGTH)) {
        workload.writeQueries(queries);
      }
      return 0;
    }
    int code = 0;
    try (Bench bench = new Bench(this)) {
      requireKnownWorkloads(bench);
      System.out.println(machine() + (small ? " A trial at small size." : "") + "\n");
      for (Part part : parts.isEmpty() ? usualParts() : parts) {
        System.err.println("Running " + part + "...");
        try {
          Table table = measure(part, bench);
          System.out.println(table.markdown());
          code = table.hasWrongAnswer() ? 1 : code;
        } catch (IOException | RuntimeException failure) {
          System.out.println("**The part " + part + " failed:** " + failure + "\n");
          failure.printStackTrace(System.err);
          code = 1;
        }
      }
    }
    return code;
  }

  private void requireKnownWorkloads(Bench bench) throws IOException {
    List<String> known =
        Stream.concat(Stream.of(bench.browsing()), bench.analyses().stream())
            .flatMap(data -> data.workloads().stream())
            .map(Workload::name)
            .toList();
    if (!known.containsAll(workloads)) {
      throw new ParameterException(
          new CommandLine(this), "--workload takes any of " + String.join(", ", known));
    }
  }

  private static List<Part> usualParts() {
    boolean headless = GraphicsEnvironment.isHeadless();
    return Stream.of(Part.values()).filter(part -> part != Part.PAN || !headless).toList();
  }

  private static Table measure(Part part, Bench bench) throws IOException {
    return switch (part) {
      case POSTGIS -> AgainstPostGis.measure(bench);
      case ANALYSIS -> Analysis.measure(bench);
      case OVERLAY -> Overlays.measure(bench);
      case CORES -> Cores.measure(bench);
      case MISS -> MissOverhead.measure(bench);
      case TEXT -> AgainstTextCache.measure(bench);
      case EXIST -> AgainstExist.measure(bench);
      case SOAP -> SoapOverhead.measure(bench);
      case SCALE -> Scale.measure(bench);
      case HEAP -> SmallHeap.measure(bench);
      case PAN -> Panning.measure(bench);
    };
  }

  private static String machine() throws IOException {
    String processor = System.getProperty("os.arch");
    Path cpuinfo = Path.of("/proc/cpuinfo");
    if (Files.isReadable(cpuinfo)) {
      try (Stream<String> lines = Files.lines(cpuinfo)) {
        processor =
            lines
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(processor);
      }
    }
    return "%s, %d cores, %s, Java %s."
        .formatted(
            processor,
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("java.version"));
  }
}
