package org.geocache.embedded;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geocache.answer.Field;
import org.geocache.geometry.Shape;
import org.geocache.gml.SrsName;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.PrecisionModel;

/** One item of an answer. It stays valid when the answer and the warehouse are closed. */
public final class Item {
  private final org.geocache.answer.Item item;

  Item(org.geocache.answer.Item item) {
    this.item = item;
  }

  /** An element as XML, and any other item as its string value. */
  public String text() {
    return item.text();
  }

  /**
   * The values outside its geometries, named as the columns of CSV are. An atomic item has one,
   * {@code value}.
   */
  public Map<String, String> fields() {
    Map<String, String> fields = new LinkedHashMap<>();
    Field.allOf(item).stream()
        .filter(Field::present)
        .forEach(field -> fields.put(field.name(), field.value()));
    return fields;
  }

  /** The first of its {@link #geometries}, or null. */
  public @Nullable Geometry geometry() {
    return item.geometries().isEmpty() ? null : toJts(item.geometries().get(0).shape());
  }

  /**
   * New copies of its outermost geometries, in two dimensions, x before y, with the EPSG code as
   * their SRID.
   */
  public List<Geometry> geometries() {
    return item.geometries().stream().map(located -> toJts(located.shape())).toList();
  }

  private static Geometry toJts(Shape shape) {
    return new GeometryFactory(new PrecisionModel(), SrsName.codeOf(shape.crs()))
        .createGeometry(shape.geometry());
  }

  @Override
  public String toString() {
    return text();
  }
}
