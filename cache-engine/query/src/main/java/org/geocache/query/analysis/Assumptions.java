package org.geocache.query.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/**
 * The layers and given values as a compilation sees them. It notes what was looked at, because a
 * plan holds only while that stays the same.
 */
public final class Assumptions {
  private final Snapshot snapshot;
  private final Map<String, Object> given;
  private final Map<String, Long> versions = new HashMap<>();
  private final Map<String, Optional<Object>> values = new HashMap<>();
  private int layers = -1;

  /**
   * What a plan rests on.
   *
   * @param versions by layer; -1 for one that did not exist
   * @param values of the external variables that name a layer
   * @param layers how many there were, if it matters that there is no other; else -1
   */
  public record Made(Map<String, Long> versions, Map<String, Optional<Object>> values, int layers) {
    public boolean holdFor(Snapshot snapshot, Map<String, Object> given) {
      for (Map.Entry<String, Optional<Object>> value : values.entrySet()) {
        if (!value.getValue().equals(Optional.ofNullable(given.get(value.getKey())))) {
          return false;
        }
      }
      return snapshot.has(versions) && (layers < 0 || layers == snapshot.layers().size());
    }
  }

  public Assumptions(Snapshot snapshot, Map<String, Object> given) {
    this.snapshot = snapshot;
    this.given = given;
  }

  /** The layer that {@code doc(uri)} gives, if there is one. */
  public @Nullable StoredLayer document(String uri) {
    String name = Documents.layerName(uri);
    return name == null ? null : named(name);
  }

  /** The layer that {@code geo:features(name)} reads, if there is one. */
  public @Nullable StoredLayer layer(String name) {
    StoredLayer layer = named(name);
    return layer != null ? layer : document(name);
  }

  private @Nullable StoredLayer named(String name) {
    versions.put(name, snapshot.versionOf(name));
    return snapshot.find(name);
  }

  public List<StoredLayer> everyLayer() {
    layers = snapshot.layers().size();
    return snapshot.layers().stream()
        .map(info -> java.util.Objects.requireNonNull(named(info.name())))
        .toList();
  }

  public @Nullable Object value(String variable) {
    Object value = given.get(variable);
    values.put(variable, Optional.ofNullable(value));
    return value;
  }

  public Made made() {
    return new Made(Map.copyOf(versions), Map.copyOf(values), layers);
  }
}
