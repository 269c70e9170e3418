package org.geocache.mobile.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.geocache.geometry.Relation;
import org.geocache.geometry.Shape;
import org.geocache.mobile.rtree.Box;
import org.jspecify.annotations.Nullable;

/** A feature of a layer: its geometry, and its simple fields as text. Immutable. */
public final class LayerFeature {
  private final String layer;
  private final int key;
  private final Map<String, String> attributes;
  private final int bytes;
  public final Box box;

  /** Null for a generated point, which is its box and may have any number of dimensions. */
  private final @Nullable Shape shape;

  private LayerFeature(
      String layer,
      int key,
      Box box,
      @Nullable Shape shape,
      Map<String, String> attributes,
      int bytes) {
    this.layer = layer;
    this.key = key;
    this.box = box;
    this.shape = shape;
    this.attributes = attributes;
    this.bytes = bytes;
  }

  /** A feature whose shape is not empty. */
  public static LayerFeature of(
      String layer, int key, Shape shape, Map<String, String> attributes) {
    int bytes = 16 + 16 * shape.vertices();
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      bytes += attribute.getKey().length() + attribute.getValue().length();
    }
    Map<String, String> copy = Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
    return new LayerFeature(layer, key, Box.of(shape.envelope()), shape, copy, bytes);
  }

  public static LayerFeature point(String layer, int key, Box point, int bytes) {
    return new LayerFeature(layer, key, point, null, Map.of(), bytes);
  }

  public String layer() {
    return layer;
  }

  /** Its place in this version of the layer, from 0. */
  public int key() {
    return key;
  }

  /** The geometry, x before y, in the layer's CRS. */
  public Shape shape() {
    return shape != null ? shape : box.shape();
  }

  /** The fields by name, in the layer's order. */
  public Map<String, String> attributes() {
    return attributes;
  }

  /** The planar distance from a position, as queries measure it. */
  public double distance(double x, double y) {
    return distance(Box.point(x, y));
  }

  /** What it takes of a cache's capacity. */
  public int bytes() {
    return bytes;
  }

  public double distance(Box other) {
    return shape == null ? box.distance(other) : shape.distance(other.shape().withCrs(shape.crs()));
  }

  double distance(LayerFeature other) {
    return shape == null || other.shape == null
        ? box.distance(other.box)
        : shape.distance(other.shape);
  }

  boolean intersects(Box window) {
    return window.intersects(box)
        && (shape == null
            || window.contains(box)
            || Relation.INTERSECTS.holds(shape, window.shape().withCrs(shape.crs())));
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof LayerFeature other
        && key == other.key
        && layer.equals(other.layer)
        && box.equals(other.box)
        && Objects.equals(shape, other.shape)
        && attributes.equals(other.attributes);
  }

  @Override
  public int hashCode() {
    return 31 * layer.hashCode() + key;
  }

  @Override
  public String toString() {
    return layer + "#" + key + attributes;
  }
}
