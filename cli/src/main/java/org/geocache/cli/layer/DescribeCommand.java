package org.geocache.cli.layer;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.geocache.cli.backend.Backend;
import org.geocache.cli.backend.BackendOptions;
import org.geocache.cli.command.Subcommand;
import org.geocache.cli.command.TextTable;
import org.geocache.gml.Decimals;
import org.geocache.query.analysis.Spelling;
import org.geocache.soap.Description;
import org.geocache.soap.Description.FeatureType;
import org.geocache.soap.Description.Property;
import org.geocache.soap.Extent;
import org.geocache.soap.Layer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "describe",
    description =
        "Show how to query a layer: its feature types, paths, fields, geometries and CRS.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache describe streets",
      "  geocache describe streets --json --server http://localhost:8080"
    })
public final class DescribeCommand extends Subcommand {
  private static final int MAX_FIELDS_SHOWN = 40;
  private static final int SAMPLES_WIDTH = 40;

  /** Marks of nil, and the ids of parts, which would crowd out the values. */
  private static final Pattern MINOR = Pattern.compile(".*/@(xsi:nil|nilReason|gml(32)?:id)");

  @Parameters(paramLabel = "LAYER", description = "The layer.")
  private String layer = "";

  @Option(
      names = "--all",
      description =
          "List every field: past the first 40, and marks of nil and the ids of parts too.")
  private boolean all;

  @Option(names = "--json", description = "Print one JSON object, with every field.")
  private boolean json;

  @Mixin BackendOptions where;

  @Override
  public int run() throws IOException {
    Description description;
    try (Backend backend = where.open()) {
      description = backend.describe(layer);
    }
    terminal().println(json ? json(description) : String.join("\n", lines(description)));
    return 0;
  }

  private List<String> lines(Description description) {
    Layer described = description.layer();
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s: %s, all in geo:features(%s)"
            .formatted(
                described.name(),
                features(described.features()),
                Spelling.quoted(described.name())));
    lines.add(
        "CRS: "
            + Objects.requireNonNullElse(described.crs(), "none, or several")
            + (description.crsName() == null
                ? ""
                : " (" + description.crsName() + "), unit " + description.unit())
            + ("degree".equals(description.unit())
                ? "; for metres, use geo:geodesic-distance, -length, -area and -buffer"
                : ""));
    Extent box = described.extent();
    if (box != null) {
      lines.add(
          "Extent: geo:box(%s, %s, %s, %s)"
              .formatted(
                  Decimals.format(box.minX()),
                  Decimals.format(box.minY()),
                  Decimals.format(box.maxX()),
                  Decimals.format(box.maxY())));
    }
    description.prefixes().forEach((prefix, uri) -> lines.add("Prefix: " + prefix + " = " + uri));
    for (FeatureType type : description.types()) {
      lines.addAll(List.of("", type.name() + ": " + features(type.features()), "  " + type.path()));
      addFields(type, lines);
    }
    lines.addAll(List.of("", "Try:", "  " + where.commandLine("query", "-e", description.query())));
    return lines;
  }

  private void addFields(FeatureType type, List<String> lines) {
    TextTable table = new TextTable("type", "count>", "examples", "field");
    int listed = 0;
    int hidden = 0;
    for (Property field : type.properties()) {
      if (all
          || field.type().equals("geometry")
          || (!MINOR.matcher(field.path()).matches() && listed++ < MAX_FIELDS_SHOWN)) {
        table.add(
            field.type(),
            field.count() + (field.repeated() ? "*" : " "),
            examples(field),
            field.path());
      } else {
        hidden++;
      }
    }
    table.lines().stream()
        .filter(line -> !type.properties().isEmpty())
        .forEach(line -> lines.add("  " + line));
    if (type.properties().stream().anyMatch(Property::repeated)) {
      lines.add("  * a feature may have several");
    }
    if (hidden > 0) {
      lines.add("  and " + hidden + " more, which --all lists");
    }
  }

  /** A control character in the data must not reach the terminal. */
  private static String examples(Property field) {
    StringJoiner examples = new StringJoiner(" | ");
    for (String sample : field.samples()) {
      if (examples.length() == 0
          || field.type().equals("geometry")
          || examples.length() + sample.length() + 3 <= SAMPLES_WIDTH) {
        examples.add(sample.replaceAll("\\p{Cc}", " "));
      }
    }
    String all = examples.toString();
    return all.codePointCount(0, all.length()) <= SAMPLES_WIDTH || field.type().equals("geometry")
        ? all
        : all.substring(0, all.offsetByCodePoints(0, SAMPLES_WIDTH - 1)) + "…";
  }

  private static String features(long count) {
    return count + (count == 1 ? " feature" : " features");
  }

  private static String json(Description description) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("name", description.layer().name());
      json.writeNumberField("features", description.layer().features());
      json.writeStringField("crs", description.layer().crs());
      json.writeStringField("unit", description.unit());
      json.writeObjectFieldStart("prefixes");
      for (Map.Entry<String, String> prefix : description.prefixes().entrySet()) {
        json.writeStringField(prefix.getKey(), prefix.getValue());
      }
      json.writeEndObject();
      json.writeArrayFieldStart("types");
      for (FeatureType type : description.types()) {
        write(type, json);
      }
      json.writeEndArray();
      json.writeStringField("query", description.query());
      json.writeEndObject();
    }
    return text.toString();
  }

  private static void write(FeatureType type, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", type.name());
    json.writeStringField("path", type.path());
    json.writeNumberField("features", type.features());
    json.writeArrayFieldStart("fields");
    for (Property field : type.properties()) {
      json.writeStartObject();
      json.writeStringField("path", field.path());
      json.writeStringField("type", field.type());
      json.writeNumberField("count", field.count());
      json.writeBooleanField("repeated", field.repeated());
      json.writeFieldName("samples");
      json.writeArray(field.samples().toArray(String[]::new), 0, field.samples().size());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
