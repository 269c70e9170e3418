package org.geocache.mobile.simulator;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.geocache.mobile.model.ClientCache;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Matches;
import org.geocache.mobile.model.Outcome;
import org.geocache.mobile.model.Outcome.Status;
import org.geocache.mobile.model.Server;

/**
 * Page caching, a baseline of the simulator. Features are kept by key alone, least recently used
 * first out. So every query goes to the server with all cached keys, which only spares sending
 * those features again.
 */
final class PageCache implements ClientCache {
  private record Key(String layer, int key) {}

  private final Server server;
  private final long capacity;
  private final Map<Key, LayerFeature> features = new LinkedHashMap<>();
  private final Map<String, Server.Holding> holdings = new HashMap<>();
  private long bytes;

  PageCache(Server server, long capacity) {
    this.server = server;
    this.capacity = capacity;
  }

  @Override
  public Outcome ask(LayerQuery query, Consumer<Outcome> early) {
    List<Server.Holding> held = query.layers().stream().map(this::holding).toList();
    Server.Fetch fetch = new Server.Fetch(query, held, List.of(), List.of(), 0);
    LinkMeter meter = new LinkMeter();
    Server.Reply reply;
    try {
      reply = server.answer(fetch, meter);
    } catch (Server.Unreachable e) {
      return Outcome.offline(Matches.NONE, Status.PARTIAL, meter, e);
    }
    Matches all = reply.matches(query, (layer, key) -> features.get(new Key(layer, key)));
    for (int i = 0; i < held.size(); i++) {
      String layer = query.layers().get(i);
      long version = reply.deliveries().get(i).version();
      if (version != held.get(i).version()) {
        List.copyOf(features.keySet()).stream()
            .filter(key -> key.layer.equals(layer))
            .forEach(this::remove);
        holdings.put(layer, new Server.Holding(version, new HashSet<>()));
      }
    }
    for (LayerFeature feature : all.features()) {
      Key key = new Key(feature.layer(), feature.key());
      remove(key);
      features.put(key, feature);
      holding(key.layer).refs().add(~key.key);
      bytes += feature.bytes();
    }
    while (bytes > capacity) {
      remove(features.keySet().iterator().next());
    }
    return new Outcome(all, Matches.NONE, Status.COMPLETE, reply.supersedes(fetch), meter);
  }

  private Server.Holding holding(String layer) {
    return holdings.getOrDefault(layer, new Server.Holding(Server.NO_VERSION, Set.of()));
  }

  private void remove(Key key) {
    LayerFeature feature = features.remove(key);
    if (feature != null) {
      holding(key.layer).refs().remove(~key.key);
      bytes -= feature.bytes();
    }
  }

  @Override
  public boolean holds(LayerFeature feature) {
    return features.containsKey(new Key(feature.layer(), feature.key()));
  }

  @Override
  public long bytes() {
    return bytes;
  }
}
