package org.geocache.mobile.proactive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.geocache.GeoCacheException;
import org.geocache.mobile.model.AttributeFilter;
import org.geocache.mobile.model.CachePolicy;
import org.geocache.mobile.model.DurableCache;
import org.geocache.mobile.model.IndexEntry;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Matches;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.model.Outcome;
import org.geocache.mobile.model.Outcome.Status;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.model.Traversal;
import org.jspecify.annotations.Nullable;

/**
 * Proactive caching: results are kept with the part of the server's index that proves them. A query
 * runs on that part, and hands its queue to the server only if it meets something missing.
 */
public final class ProactiveCache implements DurableCache {
  private final Server server;
  private final AdaptiveLevel level;
  private final CachePolicy.Replacement replacement;
  private final long capacity;
  private final long timeToLive;
  private final Motion motion;
  private final Map<String, CachedIndex> layers = new LinkedHashMap<>();
  private long queries;

  public ProactiveCache(
      Server server,
      CachePolicy.Form form,
      CachePolicy.Replacement replacement,
      long capacity,
      long timeToLive,
      Motion motion) {
    this.server = server;
    this.level = new AdaptiveLevel(form);
    this.replacement = replacement;
    this.capacity = capacity;
    this.timeToLive = timeToLive;
    this.motion = motion;
  }

  @Override
  public Outcome ask(LayerQuery query, Consumer<Outcome> early) {
    queries++;
    List<CachedIndex> indexes = new ArrayList<>();
    boolean fresh = true;
    for (String layer : query.layers()) {
      CachedIndex index = layers.get(layer);
      fresh &= index == null || motion.isRecent(index.confirmed, timeToLive);
      indexes.add((index != null ? index : new CachedIndex(Server.NO_VERSION)).at(queries));
    }
    Traversal walk =
        new Traversal(query, indexes.get(0), indexes.get(indexes.size() - 1), Integer.MAX_VALUE);
    Matches saved = walk.run(Traversal.roots(query), Traversal.wanted(query));
    LinkMeter meter = new LinkMeter();
    if (fresh && walk.missing.isEmpty() && layers.keySet().containsAll(query.layers())) {
      level.record(bytes(saved.features()), 0);
      return Outcome.local(saved, Status.COMPLETE, meter);
    }
    if (fresh && !saved.features().isEmpty()) {
      early.accept(Outcome.local(saved, Status.PARTIAL, meter));
    }
    Server.Resume remainder = remainder(query, indexes, walk.missing, saved);
    Server.Reply reply;
    try {
      reply = server.answer(remainder, meter);
    } catch (Server.Unreachable e) {
      Matches best = saved.plus(query, new Matches(walk.unconfirmed(), List.of()));
      return Outcome.offline(best, fresh ? Status.PARTIAL : Status.EXPIRED, meter, e);
    } catch (GeoCacheException e) {
      if (e.kind() == GeoCacheException.Kind.UNKNOWN_LAYER) {
        query.layers().forEach(layers::remove);
      }
      throw e;
    }
    boolean continued = reply.continues(remainder);
    Matches rest = reply.matches(query, this::held);
    Matches all = continued ? saved.plus(query, rest) : rest;
    if (continued) {
      long cached = bytes(all.features().stream().filter(this::holds).toList());
      level.record(cached, cached - bytes(saved.features()));
    }
    store(query, reply);
    Matches delivered = fresh && continued ? saved : Matches.NONE;
    return new Outcome(all, delivered, Status.COMPLETE, reply.supersedes(remainder), meter);
  }

  private Server.Resume remainder(
      LayerQuery query, List<CachedIndex> indexes, List<IndexEntry> missing, Matches saved) {
    List<Server.Holding> holdings = new ArrayList<>();
    for (int side = 0; side < indexes.size(); side++) {
      CachedIndex index = indexes.get(side);
      Set<Integer> refs = new HashSet<>();
      for (int i = side; i < missing.size(); i += indexes.size()) {
        IndexEntry entry = missing.get(i);
        if (entry.isFeature() && index.held(entry.key()) != null) {
          refs.add(entry.ref());
        }
      }
      if (query instanceof LayerQuery.Join join
          && side == indexes.size() - 1
          && !missing.isEmpty()) {
        // A pair whose first entry is missing makes the server walk the second index from its root.
        refs.addAll(index.heldIn(join.window.bounds().grown(join.distance)));
      }
      boolean tooMany = refs.size() > Server.MAX_HANDED_OVER;
      holdings.add(new Server.Holding(index.version, tooMany ? Set.of() : refs));
    }
    if (missing.size() > Server.MAX_HANDED_OVER) {
      return new Server.Resume(query, holdings, Traversal.roots(query), Traversal.wanted(query), 0);
    }
    int wanted = Math.max(0, Traversal.wanted(query) - saved.features().size());
    return new Server.Resume(query, holdings, missing, wanted, level.level());
  }

  private void store(LayerQuery query, Server.Reply reply) {
    AttributeFilter filter = query instanceof LayerQuery.Range range ? range.filter() : null;
    for (int i = 0; i < reply.deliveries().size(); i++) {
      Server.Delivery delivery = reply.deliveries().get(i);
      CachedIndex index = layers.get(query.layers().get(i));
      if (index == null || index.version != delivery.version()) {
        index = new CachedIndex(delivery.version()).at(queries);
        layers.put(query.layers().get(i), index);
      }
      index.confirmed = motion.now();
      index.add(delivery, filter);
    }
    new IndexEviction(replacement, queries, motion, layers.values()).shrinkTo(capacity);
  }

  @Override
  public List<Contents> contents() {
    return layers.entrySet().stream()
        .map(layer -> layer.getValue().contents(layer.getKey()))
        .toList();
  }

  @Override
  public void restore(List<Contents> saved) {
    for (Contents layer : saved) {
      CachedIndex index = new CachedIndex(layer.delivery().version());
      index.confirmed = layer.confirmed();
      index.add(layer.delivery(), null);
      layer
          .refusals()
          .forEach(
              (filter, keys) ->
                  index.add(
                      new Server.Delivery(index.version, List.of(), List.of(), keys), filter));
      layers.put(layer.layer(), index);
    }
    // Nothing has served the query of this number, so anything may leave.
    new IndexEviction(CachePolicy.Replacement.LRU, ++queries, motion, layers.values())
        .shrinkTo(capacity);
  }

  private @Nullable LayerFeature held(String layer, int key) {
    CachedIndex index = layers.get(layer);
    return index == null ? null : index.held(key);
  }

  @Override
  public boolean holds(LayerFeature feature) {
    return held(feature.layer(), feature.key()) != null;
  }

  @Override
  public long bytes() {
    return layers.values().stream().mapToLong(CachedIndex::bytes).sum();
  }

  private static long bytes(List<LayerFeature> features) {
    return features.stream().mapToLong(LayerFeature::bytes).sum();
  }
}
