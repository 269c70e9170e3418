package org.geocache.warehouse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * What the catalog knows of a layer.
 *
 * @param version grows with every commit to the warehouse, so a name never has one version twice
 * @param checksum the SHA-256 of the layer's stored copy, in hexadecimal
 * @param crs the CRS of the features' first geometries, if they name one and agree
 * @param extent x before y; null if no feature has a geometry
 * @param featurePaths an XQuery expression for each type of feature, ready to run, such as {@code
 *     doc("towns.xml")/towns/Object}; a namespace that is not predeclared is written {@code *:}
 * @param table whether the layer has the shape of a table: {@code Object} elements under the root
 */
public record LayerInfo(
    String name,
    long version,
    String checksum,
    int features,
    @Nullable String crs,
    @Nullable Envelope extent,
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
}
