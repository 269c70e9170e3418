package org.geocache.mobile;

import java.util.Map;
import org.geocache.geometry.Shape;
import org.geocache.mobile.model.LayerFeature;
import org.jspecify.annotations.Nullable;

/** A feature of a layer: its geometry, and its simple fields as text. Immutable. */
public final class Feature {
  private final LayerFeature model;

  Feature(LayerFeature model) {
    this.model = model;
  }

  public String layer() {
    return model.layer();
  }

  /** Its place in this version of the layer, from 0. */
  public int key() {
    return model.key();
  }

  /** The geometry, x before y, in the layer's CRS. */
  public Shape shape() {
    return model.shape();
  }

  /** The fields by name, in the layer's order. */
  public Map<String, String> attributes() {
    return model.attributes();
  }

  /** The planar distance from a position, as queries measure it. */
  public double distance(double x, double y) {
    return model.distance(x, y);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Feature other && model.equals(other.model);
  }

  @Override
  public int hashCode() {
    return model.hashCode();
  }

  @Override
  public String toString() {
    return model.toString();
  }
}
