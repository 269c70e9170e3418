package org.geocache.cli.query;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.DbOption;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.cli.command.ByteSize;
import org.geocache.cli.command.Figures;
import org.geocache.cli.command.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "policies",
    description = {
      "Compare the eviction policies over a range of cache sizes.",
      "It prints a table, and writes the same as CSV and as charts."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache policies",
      "  geocache policies my.gxq --sizes 64k,256k,1m,4m --repeats 9 --out comparison"
    })
public final class PoliciesCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE.gxq",
      description = "The workloads. Default: random.gxq and freq.gxq, for the demo town.")
  private List<Path> files = List.of();

  @Option(
      names = "--sizes",
      paramLabel = "SIZE",
      split = ",",
      converter = ByteSize.class,
      description = "The cache sizes. Default: seven, doubling up to one that holds everything.")
  private List<Long> sizes = List.of();

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "How often each policy runs at each size. Default: ${DEFAULT-VALUE}.")
  private int repeats = 5;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the CSV files and the charts. Default: ${DEFAULT-VALUE}.")
  private Path folder = Path.of("geocache-policies");

  @Mixin DbOption db;

  private record Workload(String name, List<QuerySource> queries) {}

  @Override
  public int run() throws IOException {
    if (repeats < 1) {
      throw wrongUsage("--repeats must be 1 or more");
    }
    if (sizes.contains(0L)) {
      throw wrongUsage("each of --sizes must be more than 0");
    }
    List<Workload> workloads = workloads();
    try (LocalBackend backend = LocalBackend.open(db, new CacheOptions(), terminal())) {
      for (Workload workload : workloads) {
        terminal().err().println("Measuring " + workload.name() + "...");
        PolicyTrials trials = new PolicyTrials(backend.warehouse(), workload.queries());
        long needed = trials.bytesForEverything();
        Files.createDirectories(folder);
        List<Long> range =
            sizes.isEmpty() ? doublingUpTo(needed) : sizes.stream().distinct().sorted().toList();
        PolicyComparison comparison =
            new PolicyComparison(workload.name(), trials.measure(range, repeats));
        terminal()
            .println(
                (workload.name()
                        + ": "
                        + Figures.count(workload.queries().size(), "query", "queries"))
                    + (", whose regions take " + ByteSize.format(needed) + " in all. Medians of ")
                    + (Figures.count(repeats, "run", "runs")
                        + ", with the least and most cost.\n"));
        terminal().println(String.join("\n", comparison.table()) + "\n");
        terminal().println(comparison.verdict() + "\n");
        comparison.save(folder);
      }
    }
    terminal().err().println("The CSV files and the charts are in " + folder + ".");
    return 0;
  }

  private List<Workload> workloads() throws IOException {
    List<Workload> workloads = new ArrayList<>();
    for (String name : files.isEmpty() ? List.of("random", "freq") : List.<String>of()) {
      String file = name + ".gxq";
      workloads.add(new Workload(name, QuerySource.split(file, ExampleQueries.text(file))));
    }
    for (Path file : files) {
      String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
      if (workloads.stream().anyMatch(other -> other.name().equals(name))) {
        throw wrongUsage("two workloads are named " + name + ", so their charts would be too");
      }
      workloads.add(new Workload(name, QuerySource.workload(file, terminal().in())));
    }
    return workloads;
  }

  private static List<Long> doublingUpTo(long needed) {
    long largest = Math.max(64 << 10, Long.highestOneBit(needed) << 1);
    List<Long> sizes = new ArrayList<>();
    for (long size = largest >> 6; size <= largest; size <<= 1) {
      sizes.add(size);
    }
    return sizes;
  }
}
