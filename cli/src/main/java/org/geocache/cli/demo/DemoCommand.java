package org.geocache.cli.demo;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.geocache.AtomicFile;
import org.geocache.answer.Output;
import org.geocache.answer.OutputFormat;
import org.geocache.cli.backend.Backend;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.DbOption;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.cli.command.Figures;
import org.geocache.cli.command.ShellCommand;
import org.geocache.cli.command.Subcommand;
import org.geocache.cli.query.ExampleQueries;
import org.geocache.engine.Query;
import org.geocache.engine.Report;
import org.geocache.server.map.MapRequest;
import org.geocache.server.map.SvgMap;
import org.geocache.warehouse.LayerInfo;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Generate a town, load it, and answer one join from the cache of another.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache demo",
      "  geocache demo --streets 100000 --seed 7 --db region",
      "  geocache demo --gml town"
    })
public final class DemoCommand extends Subcommand {
  private static final int FEWEST_STREETS = 100;
  private static final int MAX_STREETS = 10_000_000;
  private static final int MAX_DELIVERIES = 10_000_000;

  @Option(
      names = "--streets",
      paramLabel = "N",
      description = "How many streets; each 10,000 make a town. Default: ${DEFAULT-VALUE}.")
  private int streets = DemoTown.standard().streets();

  @Option(
      names = "--deliveries",
      paramLabel = "N",
      description = "Add N deliveries and their zones, for queries/analysis.gxq. Default: none.")
  private int deliveries;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Another number gives another town. Default: ${DEFAULT-VALUE}.")
  private long seed = DemoTown.standard().seed();

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description = "Where to write the map. Default: ${DEFAULT-VALUE}.")
  private Path map = Path.of("geocache-demo.svg");

  @Option(
      names = "--gml",
      paramLabel = "DIR",
      description = "Only write the layers as GML files into DIR.")
  private @Nullable Path gml;

  @Mixin DbOption db;

  @Override
  public int run() throws IOException {
    if (streets < FEWEST_STREETS || streets > MAX_STREETS) {
      throw wrongUsage(
          "--streets must be from " + FEWEST_STREETS + " to " + Figures.number(MAX_STREETS));
    }
    if (deliveries < 0 || deliveries > MAX_DELIVERIES) {
      throw wrongUsage("--deliveries must be from 0 to " + Figures.number(MAX_DELIVERIES));
    }
    DemoTown town = new DemoTown(streets, deliveries, seed);
    if (gml != null) {
      for (Path file : town.writeGml(gml)) {
        terminal().println(file.toString());
      }
      return 0;
    }
    try (AtomicFile drawing = new AtomicFile(map);
        LocalBackend backend = LocalBackend.openOrCreate(db, new CacheOptions(), terminal())) {
      load(town, backend);
      join(backend, "2. Which streets lie within 100 m of which main roads?", "distance-join.xq");
      join(backend, "3. Which streets meet which main roads?", "intersects-join.xq");
      Query layers = Query.of(ExampleQueries.text("map.xq"), Query.Mode.NO_CACHE);
      backend.engine().run(layers, townMap(drawing.out()));
      drawing.complete();
      terminal().println("\n4. The town's map is in " + map + "; open it in a browser.");
    }
    suggest();
    return 0;
  }

  private void load(DemoTown town, LocalBackend backend) throws IOException {
    terminal().println("1. Generating a town, and loading it into " + db.folder());
    long start = System.nanoTime();
    List<LayerInfo> layers = town.loadInto(backend.warehouse());
    for (LayerInfo layer : layers) {
      terminal().println("   %9s  %s".formatted(Figures.number(layer.features()), layer.name()));
    }
    terminal()
        .println(
            "   Loaded and indexed in "
                + Figures.duration((System.nanoTime() - start) / 1e6)
                + ".");
  }

  private void join(Backend backend, String question, String file) throws IOException {
    terminal().println("\n" + question + " (queries/" + file + ")");
    Query query = Query.of(ExampleQueries.text(file), Query.Mode.CACHED);
    Report report =
        backend.query(query, Output.of(OutputFormat.XML), true, OutputStream.nullOutputStream());
    terminal().println("   " + Figures.outcome(report));
    for (String line : report.explanation().get()) {
      terminal().println("     " + line);
    }
  }

  private static SvgMap townMap(OutputStream out) {
    MapRequest options = MapRequest.finished(1400, "The demo town", DemoTown.LAYERS);
    return new SvgMap(out, options)
        .colour("parks", 0x6FB36A)
        .colour("river", 0x4A90D9)
        .colour("streets", 0x77736E)
        .colour("roads", 0xD9731A);
  }

  private void suggest() {
    // The launcher knows how the user called it, and where the examples are from here.

    Path queries =
        Path.of(System.getProperty("geocache.queries", "queries")).toAbsolutePath().normalize();
    Path here = Path.of("").toAbsolutePath();
    Path shown = queries.startsWith(here) ? here.relativize(queries) : queries;
    List<String> where = db.given() ? List.of("--db", db.folder().toString()) : List.of();
    PrintStream err = terminal().err();
    err.println("\nThe warehouse stays in place. Try next:");
    for (List<String> command :
        List.of(
            List.of("layers"),
            List.of("describe", "places"),
            List.of("query", shown.resolve("nearest.xq").toString(), "--format", "csv"),
            List.of("replay", shown.resolve("freq.gxq").toString()),
            List.of("gui"),
            List.of("serve"))) {
      err.println(
          "   " + ShellCommand.of(Stream.concat(command.stream(), where.stream()).toList()));
    }
  }
}
