package org.geocache.cli.layer;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.geocache.answer.OutputFormat;
import org.geocache.cli.backend.Backend;
import org.geocache.cli.backend.BackendOptions;
import org.geocache.cli.command.OutputOptions;
import org.geocache.cli.command.Subcommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "export",
    description = "Write a layer as GML, GeoJSON, CSV, a GeoPackage or a shapefile.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache export towns -o towns.gpkg",
      "  geocache export towns --to-crs EPSG:4326 --format geojson > towns.geojson"
    })
public final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "LAYER", description = "The layer's name.")
  private String layer = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = Formats.class,
      completionCandidates = Formats.class,
      description = "${COMPLETION-CANDIDATES}. Default: by the ending of --output, or gml.")
  private @Nullable OutputFormat format;

  @Mixin OutputOptions target;

  @Mixin ExistTarget exist;
  @Mixin BackendOptions where;

  @Override
  public int run() throws IOException {
    if (exist.given()) {
      exist.store(layer, where, this);
      return 0;
    }
    OutputFormat chosen = target.format(format, OutputFormat.ofFeatures());
    try (Backend backend = where.open()) {
      target.write(
          chosen,
          layer,
          (output, out) -> {
            List<String> warnings = backend.export(layer, output, out);
            out.flush();
            warnings.forEach(terminal()::warn);
          });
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
