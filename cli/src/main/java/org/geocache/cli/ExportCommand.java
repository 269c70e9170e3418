package org.geocache.cli;

import java.io.IOException;
import org.geocache.etl.ExportFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write a layer as GML, GeoJSON or CSV.",
    footerHeading = "%nExample:%n",
    footer = "  geocache export towns --format geojson > towns.geojson")
final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "LAYER", description = "The layer's name.")
  private String layer = "";

  @Option(names = "--format", paramLabel = "FORMAT", description = "gml (default), geojson or csv.")
  private ExportFormat format = ExportFormat.GML;

  @Mixin BackendOptions where;

  @Override
  int run() throws IOException {
    try (Backend backend = where.open()) {
      backend.export(layer, format, terminal().out());
    }
    return 0;
  }
}
