package org.geocache.mobile.placement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.geocache.GeoCacheException;
import org.geocache.mobile.model.CachePolicy;
import org.geocache.mobile.model.DurableCache;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Matches;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.model.Outcome;
import org.geocache.mobile.model.Outcome.Status;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.model.Usage;
import org.geocache.mobile.rtree.Box;
import org.geocache.registry.Area;
import org.jspecify.annotations.Nullable;

/**
 * Semantic caching: answers are kept with the regions that they describe, and a query is trimmed by
 * the regions of its own type. Joins always go to the server. This is the proactive paper's
 * baseline, the cache that MobiCache's placement guards, and the store of a client in a cluster.
 */
public final class RegionCache implements DurableCache {
  /** Regions are searched in a row, so their number is bounded as well as their bytes. */
  private static final int MAX_REGIONS = 10_000;

  /** What the cache has of an answer, and the ranges that the server need not repeat. */
  private record Probe(Matches saved, List<LayerQuery.Range> known, boolean covered) {
    static final Probe NOTHING = new Probe(Matches.NONE, List.of(), false);
  }

  private final Server server;
  private final CachePolicy strategy;
  private final Admission admission;
  private final long capacity;
  private final long timeToLive;
  private final Motion motion;
  private final Consumer<Region> placed;
  private final RegionStore store = new RegionStore();
  private long queries;

  /** Makes a cache that tells {@code placed} of each region that enters it. */
  public RegionCache(
      Server server,
      CachePolicy strategy,
      long capacity,
      long timeToLive,
      Motion motion,
      Consumer<Region> placed) {
    this.server = server;
    this.strategy = strategy;
    this.admission = new Admission(strategy.placement, strategy.lengthUnit, motion);
    this.capacity = capacity;
    this.timeToLive = timeToLive;
    this.motion = motion;
    this.placed = placed;
  }

  @Override
  public Outcome ask(LayerQuery query, Consumer<Outcome> early) {
    queries++;
    List<Server.Holding> holdings = new ArrayList<>();
    boolean fresh = true;
    for (String name : query.layers()) {
      RegionStore.Layer layer = store.layer(name);
      // Lazy invalidation: an expired region stays until a query looks at its layer.
      layer.regions.stream()
          .filter(region -> region.expires() < motion.now())
          .toList()
          .forEach(store::remove);
      fresh &= layer.regions.isEmpty() || motion.isRecent(layer.confirmed, timeToLive);
      holdings.add(Server.Holding.of(layer.version));
    }
    Probe probe = probe(query);
    LinkMeter meter = new LinkMeter();
    if (fresh && probe.covered) {
      return Outcome.local(probe.saved, Status.COMPLETE, meter);
    }
    if (fresh && !probe.saved.features().isEmpty()) {
      early.accept(Outcome.local(probe.saved, Status.PARTIAL, meter));
    }
    // A gateway's old news must not start the life of a region of moving features.
    long tolerance = strategy.speeds.containsKey(query.layer) ? 0 : timeToLive;
    Server.Fetch remainder = new Server.Fetch(query, holdings, probe.known, List.of(), tolerance);
    Server.Reply reply;
    try {
      reply = server.answer(remainder, meter);
    } catch (Server.Unreachable e) {
      return Outcome.offline(bestEffort(query), fresh ? Status.PARTIAL : Status.EXPIRED, meter, e);
    } catch (GeoCacheException e) {
      if (e.kind() == GeoCacheException.Kind.UNKNOWN_LAYER) {
        query.layers().forEach(store::drop);
      }
      throw e;
    }
    boolean continued = reply.continues(remainder);
    Matches delivered = fresh && continued ? probe.saved : Matches.NONE;
    if (!reply.complete()) {
      Matches all = bestEffort(query).plus(query, reply.matches(query));
      return new Outcome(all, delivered, Status.PARTIAL, false, meter);
    }
    Matches all = continued ? probe.saved.plus(query, reply.matches(query)) : reply.matches(query);
    for (int i = 0; i < holdings.size(); i++) {
      long version = reply.deliveries().get(i).version();
      store.confirm(query.layers().get(i), version, motion.now() - reply.age());
    }
    if (!(query instanceof LayerQuery.Join) && !(continued && probe.covered)) {
      place(query, all.features(), reply);
    }
    return new Outcome(all, delivered, Status.COMPLETE, reply.supersedes(remainder), meter);
  }

  @Override
  public List<Contents> contents() {
    List<Contents> contents = new ArrayList<>();
    for (String name :
        store.regions().stream().map(region -> region.query().layer).distinct().toList()) {
      RegionStore.Layer layer = store.layer(name);
      List<Area> areas =
          layer.regions.stream()
              .map(
                  region ->
                      new Area(
                          region.query(),
                          region.known(),
                          region.features().stream().map(LayerFeature::key).toList(),
                          region.expires()))
              .toList();
      contents.add(
          new Contents(
              name,
              layer.confirmed,
              Server.Delivery.of(layer.version, layer.features()),
              Map.of(),
              areas));
    }
    return contents;
  }

  @Override
  public void restore(List<Contents> saved) {
    for (Contents layer : saved) {
      long version = layer.delivery().version();
      store.confirm(layer.layer(), version, layer.confirmed());
      Map<Integer, LayerFeature> byKey = new HashMap<>();
      layer.delivery().features().forEach(feature -> byKey.put(feature.key(), feature));
      for (Area area : layer.areas()) {
        List<LayerFeature> features = new ArrayList<>();
        area.keys().forEach(key -> features.add(Objects.requireNonNull(byKey.get(key))));
        store.add(
            new Region(
                ++queries,
                version,
                area.query(),
                area.known(),
                features,
                area.expires(),
                new Usage(queries)));
      }
    }
    while (store.bytes() > capacity) {
      store.remove(store.regions().iterator().next());
    }
  }

  private Probe probe(LayerQuery query) {
    if (query instanceof LayerQuery.Range range) {
      return probeRange(range);
    }
    return query instanceof LayerQuery.Nearest nearest ? probeNearest(nearest) : Probe.NOTHING;
  }

  private Probe probeRange(LayerQuery.Range query) {
    List<LayerQuery.Range> overlapping = new ArrayList<>();
    List<LayerQuery.Range> contributing = new ArrayList<>();
    List<LayerFeature> saved = new ArrayList<>();
    Set<Integer> keys = new HashSet<>();
    Box bounds = query.bounds();
    for (Region region : store.layer(query.layer).regions) {
      if (region.query() instanceof LayerQuery.Range range
          && range.getClass() == query.getClass()
          && (range.filter() == null || Objects.equals(range.filter(), query.filter()))
          && range.mayMatch(bounds)
          && (range instanceof LayerQuery.Window
              || range.position().distance(query.position()) <= range.radius() + query.radius())) {
        region.usage().hit(queries);
        overlapping.add(range);
        int before = saved.size();
        for (LayerFeature feature : region.features()) {
          if (query.mayMatch(feature.box) && keys.add(feature.key()) && query.matches(feature)) {
            saved.add(feature);
          }
        }
        if (saved.size() > before) {
          contributing.add(range);
        }
      }
    }
    return new Probe(Matches.of(query, saved), contributing, Coverage.covers(overlapping, query));
  }

  /** Neighbours are valid wherever the circle through the k-th lies in an earlier answer's. */
  private Probe probeNearest(LayerQuery.Nearest query) {
    Box centre = query.position();
    for (Region region : store.layer(query.layer).regions) {
      LayerQuery.Range disc = region.known();
      if (!(region.query() instanceof LayerQuery.Nearest earlier)) {
        continue;
      }
      boolean repeats = earlier.position().equals(centre) && query.k <= earlier.k;
      if (repeats || (disc != null && disc.mayMatch(centre))) {
        List<LayerFeature> nearest = Matches.of(query, region.features()).features();
        if (repeats
            || region.features().size() < earlier.k
            || (disc != null
                && nearest.size() == query.k
                && Coverage.contains(disc, centre, nearest.get(query.k - 1).distance(centre)))) {
          region.usage().hit(queries);
          return new Probe(new Matches(nearest, List.of()), List.of(), true);
        }
      }
    }
    return Probe.NOTHING;
  }

  /** With nobody to ask, features of every type of region are better than none. */
  private Matches bestEffort(LayerQuery query) {
    List<LayerFeature> features = store.layer(query.layer).features();
    return query instanceof LayerQuery.Join join
        ? Matches.among(join, features, store.layer(join.other).features())
        : Matches.among(query, features);
  }

  private void place(LayerQuery query, List<LayerFeature> features, Server.Reply reply) {
    LayerQuery.Range known = Region.knownBy(query, reply.reach());
    double radius = known == null ? 0 : known.radius();
    Double speed = strategy.speeds.get(query.layer);
    double lifetime = Double.POSITIVE_INFINITY;
    if (speed != null) {
      // The disc of a layer that is known whole is endless, but its features move all the same.
      double furthest =
          features.isEmpty() ? 0 : features.get(features.size() - 1).distance(query.position());
      lifetime = (query instanceof LayerQuery.Nearest ? furthest : radius) / speed;
    }
    if (RegionStore.bytesAlone(features) > capacity || !admission.admits(radius, lifetime)) {
      return;
    }
    Region region =
        new Region(
            queries,
            reply.deliveries().get(0).version(),
            query,
            known,
            new ArrayList<>(features),
            (long) (motion.now() + 1000 * lifetime),
            new Usage(queries));
    store.add(region);
    while (store.bytes() > capacity || store.regions().size() > MAX_REGIONS) {
      store.remove(victimOtherThan(region));
    }
    placed.accept(region);
  }

  private Region victimOtherThan(Region newest) {
    Region victim = newest;
    double least = 0;
    for (Region region : store.regions()) {
      double priority =
          region.usage().priority(strategy.replacement, queries, motion, region.bounds());
      if (region.id() != newest.id() && (victim.id() == newest.id() || priority < least)) {
        victim = region;
        least = priority;
      }
    }
    return victim;
  }

  /** What a region has of a query, or null if it has left. Any thread may ask. */
  public @Nullable List<LayerFeature> serve(long id, LayerQuery query) {
    Region region = store.find(id);
    if (region == null) {
      return null;
    }
    return query instanceof LayerQuery.Range range
        ? region.features().stream().filter(range::matches).toList()
        : Matches.of(query, region.features()).features();
  }

  @Override
  public boolean holds(LayerFeature feature) {
    return store.holds(feature);
  }

  @Override
  public long bytes() {
    return store.bytes();
  }
}
