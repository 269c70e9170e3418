package org.geocache.warehouse.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.geocache.GeoCacheException;
import org.geocache.warehouse.LayerInfo;
import org.jspecify.annotations.Nullable;

/**
 * The layers as one commit left them. The warehouse holds the newest and each snapshot holds one,
 * so taking a snapshot is one atomic increment, whatever the number of layers.
 */
public final class Generation {
  private static final String SUFFIX = ".xml";

  private final long version;
  private final Map<String, LayerVersion> layers = new TreeMap<>();
  private final List<LayerInfo> infos;
  private final AtomicInteger holders = new AtomicInteger(1);

  Generation(long version, Collection<LayerVersion> versions) {
    this.version = version;
    for (LayerVersion layer : versions) {
      layer.holders.incrementAndGet();
      layers.put(layer.info().name(), layer);
    }
    List<LayerInfo> sorted = new ArrayList<>();
    for (LayerVersion layer : layers.values()) {
      sorted.add(layer.info());
    }
    infos = List.copyOf(sorted);
  }

  long version() {
    return version;
  }

  Collection<LayerVersion> versions() {
    return layers.values();
  }

  public List<LayerInfo> infos() {
    return infos;
  }

  @Nullable LayerVersion find(String name) {
    return layers.get(name);
  }

  LayerVersion get(String name) {
    LayerVersion layer = layers.get(name);
    if (layer == null) {
      throw unknown(name);
    }
    return layer;
  }

  public @Nullable LayerVersion findDocument(String uri) {
    return uri.endsWith(SUFFIX) ? find(withoutSuffix(uri)) : null;
  }

  public LayerVersion document(String uri) {
    LayerVersion layer = findDocument(uri);
    if (layer != null) {
      return layer;
    }
    if (uri.contains(":") || uri.contains("/") || uri.contains("\\")) {
      throw new GeoCacheException(
          GeoCacheException.Kind.FORBIDDEN,
          "reading \"" + uri + "\", which is not a layer, is not allowed in a query");
    }
    throw find(uri) == null
        ? unknown(withoutSuffix(uri))
        : new GeoCacheException(
            GeoCacheException.Kind.UNKNOWN_LAYER,
            "the layer " + uri + " is written doc(\"" + uri + SUFFIX + "\")");
  }

  private static String withoutSuffix(String uri) {
    return uri.endsWith(SUFFIX) ? uri.substring(0, uri.length() - SUFFIX.length()) : uri;
  }

  private GeoCacheException unknown(String name) {
    String known =
        layers.isEmpty()
            ? "the warehouse has no layers"
            : "the layers are: " + String.join(", ", layers.keySet());
    return new GeoCacheException(
        GeoCacheException.Kind.UNKNOWN_LAYER, "there is no layer \"" + name + "\"; " + known);
  }

  /** Adds a holder, unless the last one has left already. */
  boolean tryHold() {
    for (int count = holders.get(); count > 0; count = holders.get()) {
      if (holders.compareAndSet(count, count + 1)) {
        return true;
      }
    }
    return false;
  }

  /** Removes a holder, and gives {@code retire} each version that nobody can reach any more. */
  void release(Consumer<LayerVersion> retire) {
    if (holders.decrementAndGet() == 0) {
      for (LayerVersion layer : layers.values()) {
        if (layer.holders.decrementAndGet() == 0) {
          retire.accept(layer);
        }
      }
    }
  }
}
