package org.geocache.cli.mobile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.geocache.GeoCacheException;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.DbOption;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.cli.command.Subcommand;
import org.geocache.mobile.server.LayerSource;
import org.geocache.mobile.simulator.Simulation;
import org.geocache.soap.server.StoredSource;
import org.geocache.warehouse.Snapshot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    synopsisSubcommandLabel = "EXPERIMENT",
    description = "Simulate the mobile caches over a modelled link.",
    subcommands = {
      SimulateCommand.Proactive.class,
      SimulateCommand.Cluster.class,
      SimulateCommand.Placement.class
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache simulate proactive --cache 0.1,0.5,1,5 --seeds 5 --charts charts",
      "  geocache simulate cluster --layer springs --side 500 --csv runs.csv",
      "  geocache simulate placement --help"
    })
public final class SimulateCommand {
  private static final String LISTS =
      "A setting takes a list of values, such as 1,2,5; every combination is run.";

  @Command(
      name = "proactive",
      description = {"Compare proactive caching with semantic and page caching.", LISTS},
      footerHeading = "%nExamples:%n",
      footer = "  geocache simulate proactive --scheme adaptive,full,compact --workload shifting-k")
  static final class Proactive extends Experiment {
    Proactive() {
      super(Simulation.proactive());
    }
  }

  @Command(
      name = "cluster",
      description = {"Compare a cluster that has a CR-tree with one that has none.", LISTS},
      footerHeading = "%nExamples:%n",
      footer = "  geocache simulate cluster --clients 10 --workload window --side 200,400,600")
  static final class Cluster extends Experiment {
    Cluster() {
      super(Simulation.cluster());
    }
  }

  @Command(
      name = "placement",
      description = {"Compare the schemes that decide which answers to cache.", LISTS},
      footerHeading = "%nExamples:%n",
      footer = "  geocache simulate placement --cache 4,10,20 --replacement far")
  static final class Placement extends Experiment {
    Placement() {
      super(Simulation.placement());
    }
  }

  /** Has an option for each of its simulation's parameters. */
  abstract static class Experiment extends Subcommand {
    private static final int MAX_SEEDS = 10_000;

    private final Simulation simulation;

    @Mixin DbOption db = new DbOption();

    @Option(
        names = "--layer",
        paramLabel = "NAME",
        description = "Use a layer of the warehouse, not generated data. Placement takes several.")
    private List<String> layers = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "The first seed. Default: 1.")
    private long seed = 1;

    @Option(names = "--seeds", paramLabel = "N", description = "How many seeds. Default: 1.")
    private int seeds = 1;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each run.")
    private @Nullable Path csv;

    @Option(names = "--charts", paramLabel = "DIR", description = "Draw a PNG for each metric.")
    private @Nullable Path charts;

    Experiment(Simulation simulation) {
      this.simulation = simulation;
    }

    @Spec
    void addParameters(CommandSpec command) {
      for (Simulation.Parameter parameter : simulation.parameters()) {
        String choices =
            parameter.choices().isEmpty() ? "" : ": " + String.join(", ", parameter.choices());
        String help =
            "%s%s. Default: %s."
                .formatted(
                    parameter.description(), choices, String.join(",", parameter.defaults()));
        command.addOption(
            OptionSpec.builder("--" + parameter.name())
                .type(List.class)
                .auxiliaryTypes(String.class)
                .splitRegex(",")
                .hideParamSyntax(true)
                .paramLabel(choices.isEmpty() ? "N" : "WORD")
                .description(help.replace("%", "%%"))
                .build());
      }
    }

    @Override
    public int run() throws IOException {
      if (seeds < 1 || seeds > MAX_SEEDS) {
        throw wrongUsage("--seeds must be from 1 to " + MAX_SEEDS);
      }
      Map<String, List<String>> values = new LinkedHashMap<>();
      for (Simulation.Parameter parameter : simulation.parameters()) {
        List<String> given = spec.findOption("--" + parameter.name()).getValue();
        if (given != null) {
          values.put(parameter.name(), given);
        }
      }
      long runs;
      try {
        runs = (long) seeds * simulation.combinations(values).size();
      } catch (GeoCacheException e) {
        throw wrongUsage("--" + e.getMessage());
      }
      // A place that cannot be written should fail before the runs, not after them.
      if (charts != null) {
        Files.createDirectories(charts);
      }
      if (csv != null) {
        Files.newOutputStream(csv, StandardOpenOption.CREATE, StandardOpenOption.APPEND).close();
      }
      SimulationReport report = new SimulationReport(simulation.parameters());
      if (layers.isEmpty()) {
        simulate(values, List.of(), report, runs);
      } else {
        try (LocalBackend local = LocalBackend.open(db, new CacheOptions(), terminal());
            Snapshot snapshot = local.warehouse().snapshot()) {
          List<LayerSource> sources =
              layers.stream().map(snapshot::layer).<LayerSource>map(StoredSource::new).toList();
          simulate(values, sources, report, runs);
        }
      }
      for (String line : report.table()) {
        terminal().println(line);
      }
      if (csv != null) {
        Files.write(csv, report.csv());
      }
      if (charts != null) {
        report.draw(charts, spec.name());
      }
      return 0;
    }

    private void simulate(
        Map<String, List<String>> values,
        List<LayerSource> sources,
        SimulationReport report,
        long runs) {
      simulation.run(
          values,
          LongStream.range(0, seeds).map(i -> seed + i).boxed().toList(),
          sources,
          run -> {
            int done = report.add(run);
            if (terminal().interactive()) {
              terminal().err().print("\rrun " + done + " of " + runs + (done == runs ? "\n" : ""));
              terminal().err().flush();
            }
          });
    }
  }
}
