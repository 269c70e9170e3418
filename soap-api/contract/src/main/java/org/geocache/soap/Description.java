package org.geocache.soap;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What somebody needs to know to query a layer. Its paths need no declaration.
 *
 * @param crsName the authority's name for the layer's CRS
 * @param unit that of its coordinates, such as {@code metre} or {@code degree}
 * @param prefixes the namespaces of the prefixes in the paths
 * @param query one that runs, and finds something
 */
public record Description(
    Layer layer,
    @Nullable String crsName,
    @Nullable String unit,
    Map<String, String> prefixes,
    List<FeatureType> types,
    String query) {
  /** The features on one path, which is an XQuery expression. */
  public record FeatureType(String name, String path, long features, List<Property> properties) {}

  /**
   * A value or a geometry of features.
   *
   * @param path from the feature
   * @param type geometry, link, number, integer, real, date, text and so on
   * @param count how many there are in all the features
   * @param samples some values; of a geometry, its kinds and CRSs
   */
  public record Property(
      String path, String type, long count, boolean repeated, List<String> samples) {}

  static Description from(Message reply) {
    Map<String, String> prefixes = new TreeMap<>();
    reply
        .children("namespace")
        .forEach(each -> prefixes.put(each.text("prefix"), each.text("uri")));
    return new Description(
        Layer.from(reply.child("layer")),
        reply.optionalText("crsName"),
        reply.optionalText("unit"),
        prefixes,
        reply.children("featureType").stream().map(Description::typeFrom).toList(),
        reply.text("xquery"));
  }

  private static FeatureType typeFrom(Message type) {
    return new FeatureType(
        type.text("name"),
        type.text("path"),
        type.longValue("features"),
        type.children("property").stream()
            .map(
                each ->
                    new Property(
                        each.text("path"),
                        each.text("type"),
                        each.longValue("count"),
                        each.flag("repeated", false),
                        each.texts("sample")))
            .toList());
  }

  public Message toMessage() {
    Message reply =
        Message.of("describeResponse")
            .add(layer.toMessage())
            .add("crsName", crsName)
            .add("unit", unit);
    prefixes.forEach(
        (prefix, uri) -> reply.add(Message.of("namespace").add("prefix", prefix).add("uri", uri)));
    for (FeatureType type : types) {
      Message part =
          Message.of("featureType")
              .add("name", type.name)
              .add("path", type.path)
              .add("features", type.features);
      for (Property each : type.properties) {
        part.add(
            Message.of("property")
                .add("path", each.path)
                .add("type", each.type)
                .add("count", each.count)
                .add("repeated", each.repeated)
                .addAll("sample", each.samples));
      }
      reply.add(part);
    }
    return reply.add("xquery", query);
  }
}
