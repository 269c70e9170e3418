package org.geocache.mobile.placement;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.Server;
import org.jspecify.annotations.Nullable;

/**
 * The regions of a {@link RegionCache}. A feature that several of them hold is stored and counted
 * once. Only {@link #find} may be called while another thread changes the store.
 */
final class RegionStore {
  private static final class Shared {
    final LayerFeature feature;
    int regions;

    Shared(LayerFeature feature) {
      this.feature = feature;
    }
  }

  /** What is cached of one version of a layer. */
  static final class Layer {
    final long version;
    final List<Region> regions = new ArrayList<>();
    private final Map<Integer, Shared> features = new HashMap<>();

    /** When the version was last known to be current. */
    long confirmed;

    private Layer(long version) {
      this.version = version;
    }

    List<LayerFeature> features() {
      return features.values().stream().map(shared -> shared.feature).toList();
    }
  }

  private final Map<String, Layer> layers = new HashMap<>();
  private final Map<Long, Region> byId = new ConcurrentSkipListMap<>();
  private long bytes;

  /** What is cached of a layer, which may be nothing. */
  Layer layer(String name) {
    Layer layer = layers.get(name);
    return layer != null ? layer : new Layer(Server.NO_VERSION);
  }

  /** Notes that a version was current at a time, and drops all of any other. */
  void confirm(String name, long version, long time) {
    Layer layer = layer(name);
    if (layer.version != version) {
      drop(name);
      layer = new Layer(version);
      layers.put(name, layer);
    }
    layer.confirmed = time;
  }

  void drop(String name) {
    List.copyOf(layer(name).regions).forEach(this::remove);
    layers.remove(name);
  }

  /** Adds a region of a confirmed version, putting the stored copies into its list of features. */
  void add(Region region) {
    Layer layer = layer(region.query().layer);
    region
        .features()
        .replaceAll(
            feature -> {
              Shared shared =
                  layer.features.computeIfAbsent(feature.key(), k -> new Shared(feature));
              bytes += shared.regions++ == 0 ? feature.bytes() : 0;
              return shared.feature;
            });
    bytes += overhead(region.features());
    layer.regions.add(region);
    byId.put(region.id(), region);
  }

  void remove(Region region) {
    Layer layer = layer(region.query().layer);
    byId.remove(region.id());
    layer.regions.removeIf(other -> other.id() == region.id());
    bytes -= overhead(region.features());
    for (LayerFeature feature : region.features()) {
      Shared shared = layer.features.get(feature.key());
      if (shared != null && --shared.regions == 0) {
        layer.features.remove(feature.key());
        bytes -= feature.bytes();
      }
    }
  }

  /** The bytes of a region that shares nothing. */
  static long bytesAlone(List<LayerFeature> features) {
    return overhead(features) + features.stream().mapToLong(LayerFeature::bytes).sum();
  }

  private static long overhead(List<LayerFeature> features) {
    return Region.BYTES + (long) Integer.BYTES * features.size();
  }

  @Nullable Region find(long id) {
    return byId.get(id);
  }

  /** Oldest first. */
  Collection<Region> regions() {
    return byId.values();
  }

  boolean holds(LayerFeature feature) {
    return layer(feature.layer()).features.containsKey(feature.key());
  }

  long bytes() {
    return bytes;
  }
}
