package org.geocache.warehouse;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One consistent version of every layer: all that the cache sees of the warehouse. */
public interface Snapshot extends AutoCloseable {
  /** The layers, by name. */
  List<LayerInfo> layers();

  /** The layer, or null if there is none of that name. */
  @Nullable StoredLayer find(String name);

  /** The version of a layer; -1 if there is none of that name. */
  default long versionOf(String name) {
    StoredLayer layer = find(name);
    return layer == null ? -1 : layer.info().version();
  }

  /** Whether some layers have these {@linkplain #versionOf versions}. */
  default boolean has(Map<String, Long> versions) {
    for (Map.Entry<String, Long> layer : versions.entrySet()) {
      if (versionOf(layer.getKey()) != layer.getValue()) {
        return false;
      }
    }
    return true;
  }

  /**
   * The layer of that name.
   *
   * @throws org.geocache.GeoCacheException listing the layers that exist, if there is none
   */
  StoredLayer layer(String name);

  /**
   * The layer that {@code doc(uri)} gives: {@code NAME.xml}, exactly.
   *
   * @throws org.geocache.GeoCacheException of the kind {@code FORBIDDEN} for a path or an address,
   *     or else {@code UNKNOWN_LAYER}, if there is none
   */
  StoredLayer document(String uri);

  /** Runs a query in eXist alone, sandboxed, on this snapshot's versions. */
  void runPlain(PlainQuery query, PlainQuery.Results results);

  /** Lets the warehouse delete the versions that only this snapshot held. */
  @Override
  void close();
}
