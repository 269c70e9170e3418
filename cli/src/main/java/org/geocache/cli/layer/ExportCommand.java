package org.geocache.cli.layer;

import java.io.IOException;
import java.util.Iterator;
import org.geocache.answer.OutputFormat;
import org.geocache.cli.backend.Backend;
import org.geocache.cli.backend.BackendOptions;
import org.geocache.cli.command.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "export",
    description = "Write a layer as GML, GeoJSON or CSV.",
    footerHeading = "%nExample:%n",
    footer = "  geocache export towns --format geojson > towns.geojson")
public final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "LAYER", description = "The layer's name.")
  private String layer = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = Formats.class,
      completionCandidates = Formats.class,
      description = "${COMPLETION-CANDIDATES}. Default: gml.")
  private OutputFormat format = OutputFormat.GML;

  @Mixin ExistTarget exist;
  @Mixin BackendOptions where;

  @Override
  public int run() throws IOException {
    if (exist.given()) {
      exist.store(layer, where, this);
      return 0;
    }
    try (Backend backend = where.open()) {
      backend.export(layer, format, terminal().out());
    }
    return 0;
  }

  /** The values of {@code --format}. */
  static final class Formats implements Iterable<String>, ITypeConverter<OutputFormat> {
    @Override
    public Iterator<String> iterator() {
      return OutputFormat.ofFeatures().stream().map(OutputFormat::toString).iterator();
    }

    @Override
    public OutputFormat convert(String name) {
      return OutputFormat.ofFeatures().stream()
          .filter(format -> format.toString().equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "expected one of " + OutputFormat.ofFeatures() + " but was '" + name + "'"));
    }
  }
}
