package org.geocache.mobile.server;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.mobile.link.MessageCodec;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Server;
import org.geocache.soap.Message;
import org.jspecify.annotations.Nullable;

/**
 * The server's side of the mobile caches: the operations {@code resumeQuery} and {@code
 * fetchFeatures}. It keeps an index of each layer that has been asked for. Threads may share it.
 */
public final class MobileService {
  /** The names of the operations. */
  public static final List<String> OPERATIONS = List.of(MessageCodec.RESUME, MessageCodec.FETCH);

  private static final int MAX_RESULTS = 100_000;

  /** An index that the first query builds while the others wait. */
  private static final class Slot {
    private final LayerSource source;
    private @Nullable IndexedLayer layer;

    Slot(LayerSource source) {
      this.source = source;
    }

    synchronized IndexedLayer layer() {
      if (layer == null) {
        layer = IndexedLayer.of(source, LayerIndex.PAGE_CAPACITY);
      }
      return layer;
    }
  }

  private final Map<String, Slot> slots = new ConcurrentHashMap<>();

  public MobileService() {}

  /**
   * Answers one of the {@link #OPERATIONS}.
   *
   * @param layers gives the current version of a layer, or throws. A source is kept, and read by
   *     later calls for as long as this gives an equal one.
   */
  public Message answer(
      Message request, Function<String, LayerSource> layers, Cancellation cancellation) {
    Server.Request asked = MessageCodec.request(request);
    Map<String, LayerIndex> indexes = new HashMap<>();
    String crs = null;
    for (String name : asked.query().layers()) {
      LayerSource source = layers.apply(name);
      IndexedLayer layer =
          slots
              .compute(
                  name,
                  (n, old) -> old != null && old.source.equals(source) ? old : new Slot(source))
              .layer();
      if (crs != null && layer.crs() != null && !crs.equals(layer.crs())) {
        throw new GeoCacheException(
            GeoCacheException.Kind.INPUT,
            "cannot join %s in %s with %s in %s"
                .formatted(asked.query().layer, crs, name, layer.crs()));
      }
      crs = layer.crs();
      indexes.put(name, layer.index());
    }
    Server server =
        new IndexServer(
            name -> Objects.requireNonNull(indexes.get(name)), MAX_RESULTS, cancellation);
    return MessageCodec.write(request.name(), server.answer(asked, new LinkMeter()));
  }

  /** Frees the indexes of layers that are not among these. */
  public void retain(Collection<String> names) {
    slots.keySet().retainAll(names);
  }
}
