package org.geocache.soap;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A layer of the warehouse.
 *
 * @param version grows whenever the layer changes
 * @param checksum the SHA-256 of its stored copy, in hexadecimal
 * @param featurePaths an XQuery expression for each type of feature, ready to run
 * @param table whether it has the shape of a table: {@code Object} elements under the root
 */
public record Layer(
    String name,
    long version,
    String checksum,
    int features,
    @Nullable String crs,
    @Nullable Extent extent,
    List<Field> fields,
    List<String> featurePaths,
    boolean table) {
  /** A child element of the features, by its name as written. */
  public record Field(String name, FieldType type) {}

  /** What all values of a field have in common. */
  public enum FieldType {
    NUMBER,
    TEXT,
    GEOMETRY,
    NESTED
  }

  static Layer from(Message layer) {
    return new Layer(
        layer.text("name"),
        layer.longValue("version"),
        layer.text("checksum"),
        layer.intValue("features"),
        layer.optionalText("crs"),
        Extent.from(layer.find("extent")),
        layer.children("field").stream()
            .map(field -> new Field(field.text("name"), field.choice("type", FieldType.TEXT)))
            .toList(),
        layer.texts("featurePath"),
        layer.flag("table", false));
  }

  public Message toMessage() {
    Message layer = Message.of("layer").add("name", name).add("version", version);
    layer.add("checksum", checksum).add("features", features).add("crs", crs);
    Extent.addTo(layer, "extent", extent);
    for (Field field : fields) {
      layer.add(Message.of("field").add("name", field.name()).add("type", field.type()));
    }
    return layer.addAll("featurePath", featurePaths).add("table", table);
  }
}
