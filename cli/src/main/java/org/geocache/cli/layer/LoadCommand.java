package org.geocache.cli.layer;

import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Stack;
import java.util.StringJoiner;
import org.geocache.GeoCacheException;
import org.geocache.cli.backend.Backend;
import org.geocache.cli.backend.BackendOptions;
import org.geocache.cli.command.Failures;
import org.geocache.cli.command.Subcommand;
import org.geocache.etl.JobFile;
import org.geocache.etl.Source;
import org.geocache.etl.job.LoadListener;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.LoadReport;
import org.geocache.etl.job.Reject;
import org.geocache.etl.job.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "load",
    description = "Load files or database tables as layers.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache load towns.shp roads.gml.gz",
      "  geocache load tiles/ --layer buildings --geometry lod2Solid",
      "  geocache load places.csv --to-crs EPSG:3067 --skip-bad",
      "  geocache load parcels.zip --replace --repair --select ID,OWNER --where 'AREA > 100'",
      "  geocache load jdbc:postgresql://localhost/gis --user ann --table roads",
      "  geocache load --job nightly.job"
    })
public final class LoadCommand extends Subcommand {
  @Parameters(
      paramLabel = "SOURCE",
      description =
          "A GML, shapefile, GeoJSON, GeoPackage, CSV, zip or gzip file, a folder of tiles, or a JDBC URL.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = "--rejects",
      paramLabel = "FILE",
      order = 100,
      description = "Where --skip-bad puts bad records. Default: LAYER.rejects.csv.")
  private @Nullable Path rejects;

  @Option(
      names = "--exact",
      description =
          "In the rejects file, put no apostrophe before a cell that a spreadsheet would run.")
  private boolean exact;

  @Option(
      names = "--job",
      paramLabel = "FILE",
      order = 101,
      description = "Take sources and options from lines of 'name = value'.")
  private @Nullable Path job;

  @Mixin BackendOptions where;

  private int exitCode;

  /** Adds an option for each {@link Setting}. Picocli may call it more than once. */
  @Spec
  void addSettings(CommandSpec command) {
    for (Setting setting : Setting.values()) {
      OptionSpec.Builder option =
          OptionSpec.builder("--" + setting.key())
              .description(setting.description())
              .order(List.of(Setting.values()).indexOf(setting));
      if (!setting.isFlag()) {
        option.paramLabel(setting.label());
        option.type(setting.isRepeatable() ? String[].class : String.class);
      }
      if (setting == Setting.FEATURES) {
        option.preprocessor(LoadCommand::joinNames);
      }
      if (command.findOption(setting.key()) == null) {
        command.addOption(option.build());
      }
    }
  }

  /** Takes {@code --features A B} as {@code A,B}, where B can be no source. */
  private static boolean joinNames(
      Stack<String> words, CommandSpec command, ArgSpec option, Map<String, Object> state) {
    StringJoiner names = new StringJoiner(",");
    while (!words.isEmpty()
        && (names.length() == 0
            || (words.peek().matches("\\p{L}[\\p{L}\\p{N}_-]*(:[\\p{L}_][\\p{L}\\p{N}_-]*)?")
                && !new File(words.peek()).exists()))) {
      names.add(words.pop());
    }
    if (names.length() > 0) {
      words.push(names.toString());
    }
    return false;
  }

  @Override
  public int run() throws IOException {
    JobFile file =
        job == null ? new JobFile(List.of(), LoadOptions.DEFAULT, null) : JobFile.read(job);
    LoadOptions options = options(file.options());
    List<Source> sources = sources(arguments.isEmpty() ? file.sources() : arguments, options);
    if (sources.size() > 1 && options.get(Setting.LAYER) != null && !options.is(Setting.APPEND)) {
      sources = List.of(Source.together(sources));
    }
    if (exitCode != 0 && options.get(Setting.LAYER) != null && !options.is(Setting.APPEND)) {
      // A layer that lacked one of its tiles would look whole.
      return exitCode;
    }
    if (sources.isEmpty()) {
      return exitCode;
    }
    Map<String, String> loaded = new LinkedHashMap<>();
    try (Backend backend = where.openOrCreate();
        RejectFiles rejected =
            new RejectFiles(rejects == null ? file.rejects() : rejects, exact, terminal()::warn)) {
      for (Source source : sources) {
        try {
          String earlier = loaded.get(source.layer(options));
          if (earlier != null && !options.is(Setting.APPEND)) {
            throw new GeoCacheException(
                GeoCacheException.Kind.INPUT,
                "%s: %s has just become the layer %s; load it apart, with --layer"
                    .formatted(source.name(), earlier, source.layer(options)));
          }
          load(backend, source, options, rejected);
          loaded.put(source.layer(options), source.name());
        } catch (IOException | RuntimeException e) {
          fail(e);
        }
      }
    }
    loaded.keySet().stream()
        .findFirst()
        .ifPresent(
            layer ->
                terminal()
                    .err()
                    .println(
                        "To see a layer's fields, and a query to start from: "
                            + where.commandLine("describe", layer)));
    return exitCode;
  }

  private LoadOptions options(LoadOptions ofJob) {
    LoadOptions options = ofJob;
    for (Setting setting : Setting.values()) {
      OptionSpec given = spec.commandLine().getParseResult().matchedOption("--" + setting.key());
      if (given != null) {
        options =
            setting.isFlag()
                ? options.with(setting)
                : options.with(setting, given.stringValues().toArray(String[]::new));
      }
    }
    try {
      options.validate();
    } catch (GeoCacheException e) {
      throw wrongUsage(e.getMessage());
    }
    return options;
  }

  private List<Source> sources(List<String> names, LoadOptions options) {
    if (names.isEmpty()) {
      throw wrongUsage("name a SOURCE to load");
    }
    boolean query = options.get(Setting.SQL) != null || options.get(Setting.HQL) != null;
    List<Source> sources = new ArrayList<>();
    for (String name : names) {
      if (name.startsWith("jdbc:")) {
        try {
          sources.add(Source.database(name, options, LoadCommand::askPassword));
        } catch (GeoCacheException e) {
          throw wrongUsage(e.getMessage());
        }
      } else if (query || name.matches("(postgres(ql)?://|PG:).*")) {
        throw wrongUsage("a database is a JDBC URL, such as jdbc:postgresql://localhost/gis");
      } else {
        try {
          sources.addAll(Source.files(Path.of(name), options));
        } catch (IOException | GeoCacheException | InvalidPathException e) {
          fail(e);
        }
      }
    }
    return sources;
  }

  private void load(Backend backend, Source source, LoadOptions options, RejectFiles rejected)
      throws IOException {
    String layer = source.layer(options);
    long start = System.nanoTime();
    LoadReport report;
    try (ProgressBar bar = new ProgressBar(terminal(), layer)) {
      report =
          backend.load(
              source,
              options,
              new LoadListener() {
                @Override
                public void progress(long records, long done, long total) {
                  bar.show(records, done, total);
                }

                @Override
                public void rejected(Reject reject) throws IOException {
                  rejected.add(layer, source.name(), reject);
                }
              });
    } catch (GeoCacheException e) {
      if (rejected.has(layer)) {
        terminal().err().println(layer + ": rejected records are in " + rejected.path(layer));
      }
      throw e;
    }
    terminal().err().println(summary(report, (System.nanoTime() - start) / 1e9));
    for (String warning : report.warnings()) {
      terminal().err().println("  " + warning);
    }
    if (report.invalid() > 0 && !options.is(Setting.REPAIR)) {
      terminal().err().println("  --repair mends invalid geometries");
    }
    if (report.rejected() > 0) {
      terminal().err().println("  the rejected records are in " + rejected.path(layer));
    }
  }

  private static String summary(LoadReport report, double seconds) {
    StringJoiner counts = new StringJoiner(", ", report.layer() + ": ", "");
    counts.add(report.read() + " read").add(report.stored() + " stored");
    counts.add(report.repaired() + " repaired").add(report.rejected() + " rejected");
    addIfAny(counts, report.invalid(), " invalid");
    addIfAny(counts, report.filtered(), " filtered out");
    addIfAny(counts, report.duplicates(), " dropped as duplicates");
    addIfAny(counts, report.features() == report.stored() ? 0 : report.features(), " in the layer");
    String crs = report.crs() == null ? "" : report.crs() + ", ";
    return counts + String.format(Locale.ROOT, " (%s%.1f s)", crs, seconds);
  }

  private static void addIfAny(StringJoiner counts, long count, String what) {
    if (count > 0) {
      counts.add(count + what);
    }
  }

  private void fail(Exception failure) {
    report(failure);
    exitCode = Failures.FAILED;
  }

  @SuppressWarnings("SystemConsoleNull") // on Java 17 it is null without a terminal
  private static @Nullable String askPassword() {
    Console console = System.console();
    char[] typed = console == null ? null : console.readPassword("Database password: ");
    return typed == null ? null : new String(typed);
  }
}
