package org.geocache.mobile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.geocache.GeoCacheException;
import org.geocache.mobile.Answer.Status;
import org.jspecify.annotations.Nullable;

/**
 * Proactive caching: results are kept with the part of the server's index that proves them. A query
 * runs on that part, and hands its queue to the server only if it meets something missing.
 */
final class ProactiveCache implements Engine {
  private final Server server;
  private final AdaptiveLevel level;
  private final Strategy.Replacement replacement;
  private final long capacity;
  private final long timeToLive;
  private final Motion motion;
  private final Map<String, CachedIndex> layers = new LinkedHashMap<>();
  private long queries;

  ProactiveCache(
      Server server,
      Strategy.Form form,
      Strategy.Replacement replacement,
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
  public Answer ask(Query query, Consumer<Answer> early) {
    queries++;
    List<CachedIndex> indexes = new ArrayList<>();
    boolean fresh = true;
    for (String layer : query.layers()) {
      CachedIndex index = layers.get(layer);
      fresh &= index == null || motion.isRecent(index.confirmed, timeToLive);
      indexes.add((index != null ? index : new CachedIndex(Server.NO_VERSION)).at(queries));
    }
    Walk walk = new Walk(query, indexes.get(0), indexes.get(indexes.size() - 1), Integer.MAX_VALUE);
    Matches saved = walk.run(Walk.roots(query), Walk.wanted(query));
    Meter meter = new Meter();
    if (fresh && walk.missing.isEmpty() && layers.keySet().containsAll(query.layers())) {
      level.record(bytes(saved.features()), 0);
      return Answer.local(saved, Status.COMPLETE, meter);
    }
    if (fresh && !saved.features().isEmpty()) {
      early.accept(Answer.local(saved, Status.PARTIAL, meter));
    }
    Server.Resume remainder = remainder(query, indexes, walk.missing, saved);
    Server.Reply reply;
    try {
      reply = server.answer(remainder, meter);
    } catch (Server.Unreachable e) {
      Matches best = saved.plus(query, new Matches(walk.unconfirmed(), List.of()));
      return Answer.offline(best, fresh ? Status.PARTIAL : Status.EXPIRED, meter, e);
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
    return new Answer(all, delivered, Status.COMPLETE, reply.supersedes(remainder), meter);
  }

  private Server.Resume remainder(
      Query query, List<CachedIndex> indexes, List<Entry> missing, Matches saved) {
    List<Server.Holding> holdings = new ArrayList<>();
    for (int side = 0; side < indexes.size(); side++) {
      CachedIndex index = indexes.get(side);
      Set<Integer> refs = new HashSet<>();
      for (int i = side; i < missing.size(); i += indexes.size()) {
        Entry entry = missing.get(i);
        if (entry.isFeature() && index.held(entry.key()) != null) {
          refs.add(entry.ref());
        }
      }
      if (query instanceof Query.Join join && side == indexes.size() - 1 && !missing.isEmpty()) {
        // A pair whose first entry is missing makes the server walk the second index from its root.
        refs.addAll(index.heldIn(join.window.bounds().grown(join.distance)));
      }
      boolean tooMany = refs.size() > Server.MAX_HANDED_OVER;
      holdings.add(new Server.Holding(index.version, tooMany ? Set.of() : refs));
    }
    if (missing.size() > Server.MAX_HANDED_OVER) {
      return new Server.Resume(query, holdings, Walk.roots(query), Walk.wanted(query), 0);
    }
    int wanted = Math.max(0, Walk.wanted(query) - saved.features().size());
    return new Server.Resume(query, holdings, missing, wanted, level.level());
  }

  private void store(Query query, Server.Reply reply) {
    Filter filter = query instanceof Query.Range range ? range.filter() : null;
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

  private @Nullable Feature held(String layer, int key) {
    CachedIndex index = layers.get(layer);
    return index == null ? null : index.held(key);
  }

  @Override
  public boolean holds(Feature feature) {
    return held(feature.layer(), feature.key()) != null;
  }

  @Override
  public long bytes() {
    return layers.values().stream().mapToLong(CachedIndex::bytes).sum();
  }

  private static long bytes(List<Feature> features) {
    return features.stream().mapToLong(Feature::bytes).sum();
  }
}
