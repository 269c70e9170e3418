package org.geocache.soap.server;

import java.util.LinkedHashMap;
import java.util.Map;
import org.geocache.geometry.Shape;
import org.geocache.mobile.server.LayerSource;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * A stored layer, flattened. A feature has the geometry that a {@code geo:} function reads from it.
 * Its attributes are its XML attributes, as {@code @name}, and the elements in it that hold only
 * text, by their path of local names. Of a repeated element, the first counts.
 */
public record StoredSource(StoredLayer layer) implements LayerSource {
  @Override
  public String name() {
    return layer.info().name();
  }

  @Override
  public String version() {
    return layer.info().version() + " " + layer.info().checksum();
  }

  @Override
  public int size() {
    return layer.info().features();
  }

  @Override
  public @Nullable Shape shape(int key) {
    int geometry = layer.defaultGeometry(key);
    return geometry < 0 ? null : layer.shape(key, geometry);
  }

  @Override
  public Map<String, String> attributes(int key) {
    Map<String, String> attributes = new LinkedHashMap<>();
    byte[] record = layer.record(key);
    if (Tokens.kind(record, 0) == Tokens.ELEMENT) {
      collect(record, 0, "", attributes);
    }
    return attributes;
  }

  private void collect(byte[] record, int element, String path, Map<String, String> attributes) {
    StringBuilder text = new StringBuilder();
    boolean simple = !path.isEmpty();
    int end = Tokens.end(record, element);
    for (int at = Tokens.payload(record, element); at < end; at = Tokens.end(record, at)) {
      int kind = Tokens.kind(record, at);
      if (kind == Tokens.TEXT) {
        text.append(Tokens.text(record, at));
      } else if (kind == Tokens.ATTRIBUTE && path.isEmpty()) {
        attributes.putIfAbsent("@" + localName(record, at), Tokens.text(record, at));
      } else if (kind == Tokens.ELEMENT && !localName(record, at).equals("boundedBy")) {
        collect(record, at, (path.isEmpty() ? "" : path + "/") + localName(record, at), attributes);
      }
      simple &= kind != Tokens.ELEMENT && kind != Tokens.GEOMETRY;
    }
    if (simple) {
      attributes.putIfAbsent(path, text.toString());
    }
  }

  private String localName(byte[] record, int at) {
    return layer.names().get(Tokens.argument(record, at)).local();
  }
}
