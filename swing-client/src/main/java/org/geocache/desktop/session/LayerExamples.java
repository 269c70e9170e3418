package org.geocache.desktop.session;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.geocache.desktop.widget.DisplayText;
import org.geocache.gml.Epsg;
import org.geocache.gml.SrsName;
import org.geocache.soap.Extent;
import org.geocache.soap.Layer;
import org.locationtech.jts.geom.Envelope;

/** Writes example queries for a layer, from its fields, its extent and its CRS. */
public final class LayerExamples {
  private final Layer layer;
  private final String loop;
  private final boolean degrees;
  private final List<HostProgram.Example> examples = new ArrayList<>();

  private LayerExamples(Layer layer) {
    this.layer = layer;
    loop = "for $f in " + QueryText.features(layer) + "\n";
    degrees = Epsg.isGeographic(SrsName.codeOf(layer.crs()));
  }

  /** {@code others} are the layers that it may be joined with. */
  public static List<HostProgram.Example> of(Layer layer, List<Layer> others) {
    LayerExamples writer = new LayerExamples(layer);
    if (layer.features() > 0) {
      writer.add(
          "The first 100 features", "subsequence(%s, 1, 100)".formatted(QueryText.features(layer)));
      writer.addFieldExamples();
      Extent extent = layer.extent();
      if (extent != null) {
        writer.addSpatialExamples(
            new Envelope(extent.minX(), extent.maxX(), extent.minY(), extent.maxY()), others);
      }
    }
    return writer.examples;
  }

  private void add(String title, String query) {
    examples.add(new HostProgram.Example(title, query + "\n"));
  }

  private Optional<Layer.Field> field(Layer.FieldType type) {
    return layer.fields().stream()
        .filter(field -> field.type() == type)
        .min(Comparator.comparing(field -> field.name().matches("(?i).*(id|identifier|name)")));
  }

  private void addFieldExamples() {
    field(Layer.FieldType.TEXT)
        .ifPresent(
            field ->
                add(
                    "Count by " + field.name(),
                    "%sgroup by $value := string(($f/%s)[1])\norder by count($f) descending\nreturn <row><value>{$value}</value><features>{count($f)}</features></row>"
                        .formatted(loop, QueryText.step(field))));
    field(Layer.FieldType.NUMBER)
        .ifPresent(
            field ->
                add(
                    "The ten with the greatest " + field.name(),
                    "subsequence(\n  %s  order by number(($f/%s)[1]) descending\n  return $f, 1, 10)"
                        .formatted(loop, QueryText.step(field))));
  }

  private void addSpatialExamples(Envelope extent, List<Layer> others) {
    int places = degrees ? 5 : extent.getDiameter() < 100 ? 3 : 0;
    Envelope middle = new Envelope(extent);
    middle.expandBy(-extent.getWidth() / 4, -extent.getHeight() / 4);
    add(
        "In a window",
        "%swhere geo:intersects($f, %s)\nreturn $f".formatted(loop, QueryText.box(middle, places)));
    String distance = degrees ? "geo:geodesic-distance" : "geo:distance";
    String centre =
        "geo:point(%s, %s)"
            .formatted(
                DisplayText.decimal(extent.centre().x, places),
                DisplayText.decimal(extent.centre().y, places));
    add(
        "The nearest to a point",
        "declare variable $k as xs:integer external := 5;\n\nsubsequence(\n  %s  order by %s($f, %s)\n  return $f, 1, $k)"
            .formatted(loop, distance, centre));
    others.stream()
        .filter(
            other ->
                !other.name().equals(layer.name())
                    && other.extent() != null
                    && Objects.equals(other.crs(), layer.crs()))
        .min(Comparator.comparingInt(Layer::features))
        .ifPresent(
            other ->
                add(
                    "Near a feature of " + other.name(),
                    "declare variable $distance as xs:double external := 100;\n\n%swhere some $other in %s\n  satisfies %s($f, $other) <= $distance\nreturn $f"
                        .formatted(loop, QueryText.features(other), distance)));
  }
}
