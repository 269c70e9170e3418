package org.geocache.soap;

import java.util.List;

/**
 * A layer that a load wrote.
 *
 * @param features how many this load added
 * @param notes what the user should know, such as invalid geometries; a line each
 */
public record Loaded(Layer layer, long features, List<String> notes) {
  static Loaded from(Message loaded) {
    return new Loaded(
        Layer.from(loaded.child("layer")), loaded.longValue("features"), loaded.texts("note"));
  }

  public Message toMessage() {
    Message loaded = Message.of("loaded").add(layer.toMessage());
    return loaded.add("features", features).addAll("note", notes);
  }
}
