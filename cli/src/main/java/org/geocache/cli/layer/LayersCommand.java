package org.geocache.cli.layer;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.geocache.cli.backend.Backend;
import org.geocache.cli.backend.BackendOptions;
import org.geocache.cli.command.Subcommand;
import org.geocache.cli.command.TextTable;
import org.geocache.warehouse.LayerInfo;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "layers",
    description = "List the layers: name, features, CRS and extent.",
    footerHeading = "%nExamples:%n",
    footer = {"  geocache layers", "  geocache layers --json --server http://localhost:8080"})
public final class LayersCommand extends Subcommand {
  @Option(
      names = "--json",
      description = "Print a JSON object a line, with each layer's fields and paths too.")
  private boolean json;

  @Mixin BackendOptions where;

  @Override
  public int run() throws IOException {
    List<LayerInfo> layers;
    try (Backend backend = where.open()) {
      layers = backend.layers();
    }
    if (layers.isEmpty()) {
      terminal().err().println("There are no layers. Try 'geocache load' or 'geocache demo'.");
    } else if (json) {
      JsonFactory factory = new JsonFactory();
      for (LayerInfo layer : layers) {
        terminal().println(json(factory, layer));
      }
    } else {
      printTable(layers);
    }
    return 0;
  }

  private void printTable(List<LayerInfo> layers) throws IOException {
    TextTable table = new TextTable("name", "features>", "crs", "extent");
    for (LayerInfo layer : layers) {
      List<String> extent = corners(layer.extent());
      table.add(
          layer.name(),
          Integer.toString(layer.features()),
          Objects.requireNonNullElse(layer.crs(), "-"),
          extent.isEmpty() ? "-" : extent.toString());
    }
    List<String> lines = table.lines();
    // Standard output has one line a layer and nothing else, so the header is for people only.
    if (terminal().interactive()) {
      terminal().err().println(lines.get(0));
    }
    terminal().println(String.join("\n", lines.subList(1, lines.size())));
  }

  private static String json(JsonFactory factory, LayerInfo layer) throws IOException {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = factory.createGenerator(line)) {
      json.writeStartObject();
      json.writeStringField("name", layer.name());
      json.writeNumberField("features", layer.features());
      json.writeStringField("crs", layer.crs());
      json.writeFieldName("extent");
      List<String> extent = corners(layer.extent());
      json.writeRawValue(extent.isEmpty() ? "null" : "[" + String.join(",", extent) + "]");
      json.writeNumberField("version", layer.version());
      json.writeArrayFieldStart("fields");
      for (LayerInfo.Field field : layer.fields()) {
        json.writeString(field.name());
      }
      json.writeEndArray();
      json.writeArrayFieldStart("paths");
      for (String path : layer.featurePaths()) {
        json.writeString(path);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    return line.toString();
  }

  private static List<String> corners(@Nullable Envelope extent) {
    if (extent == null || extent.isNull() || !Double.isFinite(extent.getDiameter())) {
      return List.of();
    }
    return Stream.of(extent.getMinX(), extent.getMinY(), extent.getMaxX(), extent.getMaxY())
        .map(value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
        .toList();
  }
}
