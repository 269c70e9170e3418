package org.geocache.mobile.cluster;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import org.geocache.GeoCacheException;
import org.geocache.mobile.cluster.CrTree.Hosted;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Matches;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.placement.Coverage;
import org.geocache.mobile.rtree.Box;
import org.jspecify.annotations.Nullable;

/**
 * The gateway's query processing. It holds no features: it finds in a {@link CrTree} who does, asks
 * them, and sends the server the rest. A region counts as covered only once its host has answered,
 * so a host that is gone or slow enlarges the remainder and nothing else.
 *
 * <p>Threads may share it. The lock guards the trees, and is never held while waiting for anyone.
 */
public final class ClusterCache implements Server {
  /** The most regions that one query asks. */
  private static final int MAX_PROBES = 64;

  /**
   * How a gateway keeps regions. Times are in milliseconds.
   *
   * @param regions the most regions of a layer
   * @param patience how long a query waits for hosts
   */
  public record Limits(long lifespan, int regions, long patience) {}

  private record Layer(long version, long confirmed, CrTree tree) {}

  /** The features that hosts gave, and the pieces of space that they left uncovered. */
  private record Harvest(List<LayerFeature> features, List<Box> remainder) {}

  private final Server upstream;
  private final Limits limits;
  private final LongSupplier clock;
  private final Map<String, Layer> layers = new HashMap<>();

  public ClusterCache(Server upstream, Limits limits, LongSupplier clock) {
    this.upstream = upstream;
    this.limits = limits;
    this.clock = clock;
  }

  /** Indexes a region that a client now holds, unless the layer has changed meanwhile. */
  public synchronized void admit(RegionHost host, long id, String name, long version, Box box) {
    Layer layer = layers.get(name);
    if (layer != null && layer.version == version) {
      layer.tree.admit(new Hosted(host, id, box, clock.getAsLong()));
    }
  }

  public synchronized void forget(RegionHost host) {
    layers.values().forEach(layer -> layer.tree.removeIf(region -> region.host.equals(host)));
  }

  @Override
  public Reply answer(Request request, LinkMeter meter) {
    LayerQuery query = request.query();
    Layer layer = layer(query.layer);
    if (layer == null || !(request instanceof Fetch fetch) || query instanceof LayerQuery.Join) {
      return forward(request, meter);
    }
    long had = fetch.holdings().get(0).version();
    // Versions have no order, so when the client's differs only the server knows which is stale.
    boolean fresh =
        age(layer) <= Math.min(fetch.tolerance(), limits.lifespan)
            && (had == NO_VERSION || had == layer.version);
    if (query instanceof LayerQuery.Range range) {
      return range(range, had == layer.version ? fetch : Fetch.whole(query), layer, fresh, meter);
    }
    return fresh ? nearest(fetch, layer, meter) : forward(request, meter);
  }

  private Reply range(
      LayerQuery.Range query, Fetch asked, Layer layer, boolean fresh, LinkMeter meter) {
    Harvest harvest = harvest(layer, coverOf(query, layer), query, query.bounds());
    List<LayerFeature> found = harvest.features.stream().filter(asked::wants).toList();
    List<Box> remainder = harvest.remainder.stream().filter(query::mayMatch).toList();
    if (remainder.isEmpty() && fresh) {
      return local(Matches.of(query, found), 0, layer, true, meter);
    }
    // With nothing left to fetch, the trip only confirms the version.
    List<LayerQuery.Range> known = remainder.isEmpty() ? List.of(query) : asked.known();
    Fetch rest = new Fetch(query, List.of(Holding.of(layer.version)), known, remainder, 0);
    Reply reply;
    try {
      reply = forward(rest, meter);
    } catch (Unreachable e) {
      return partial(Matches.of(query, found), layer, fresh, meter, e);
    }
    if (!reply.continues(rest) || found.isEmpty()) {
      return reply;
    }
    List<LayerFeature> fetched = reply.deliveries().get(0).features();
    Matches all = Matches.of(query, Matches.both(found, fetched));
    meter.fromCluster = all.features().size() - fetched.size();
    return Reply.of(List.of(Delivery.of(layer.version, all.features())), all, 0);
  }

  /** Neighbours are certain only if the circle through the k-th lies wholly in cached regions. */
  private Reply nearest(Fetch fetch, Layer layer, LinkMeter meter) {
    LayerQuery.Nearest query = (LayerQuery.Nearest) fetch.query();
    Box centre = query.position();
    LayerQuery oneMore =
        new LayerQuery.Nearest(query.layer, centre, Math.max(query.k, query.k + 1));
    Box space = Box.everything(centre.dimensions());
    Harvest harvest = harvest(layer, coverAround(centre, layer), oneMore, space);
    List<LayerFeature> found = Matches.of(oneMore, harvest.features).features();
    Matches nearest = Matches.of(query, found);
    double covered = closest(harvest.remainder, centre).lowerBound(centre);
    if (found.size() >= query.k && found.get(query.k - 1).distance(centre) < covered) {
      double next = found.size() > query.k ? found.get(query.k).distance(centre) : covered;
      return local(nearest, Math.min(next, covered), layer, true, meter);
    }
    try {
      return forward(fetch, meter);
    } catch (Unreachable e) {
      return partial(nearest, layer, true, meter, e);
    }
  }

  /** Regions that each take something off the remainder, the most overlapping first. */
  private synchronized List<Hosted> coverOf(LayerQuery.Range query, Layer layer) {
    Box bounds = query.bounds();
    List<Hosted> candidates = layer.tree.search(bounds, clock.getAsLong());
    candidates.sort(
        Comparator.<Hosted>comparingDouble(region -> region.box().overlap(bounds))
            .thenComparingLong(Hosted::timestamp)
            .reversed());
    List<Hosted> cover = new ArrayList<>();
    List<Box> remainder = List.of(bounds);
    for (Hosted region : candidates) {
      if (cover.size() < MAX_PROBES
          && remainder.size() < Coverage.MAX_PIECES
          && query.mayMatch(region.box())
          && remainder.stream().anyMatch(region.box()::cuts)) {
        cover.add(region);
        remainder = region.box().removedFrom(remainder);
      }
    }
    return cover;
  }

  /** Regions that cover the largest ball around a point: each holds the nearest uncovered spot. */
  private synchronized List<Hosted> coverAround(Box centre, Layer layer) {
    List<Hosted> cover = new ArrayList<>();
    List<Box> remainder = List.of(Box.everything(centre.dimensions()));
    while (cover.size() < MAX_PROBES / 8) {
      Box gap = closest(remainder, centre);
      Optional<Hosted> next =
          layer.tree.search(gap.closestTo(centre), clock.getAsLong()).stream()
              .filter(region -> region.box().cuts(gap))
              .max(Comparator.comparingDouble(region -> region.box().overlap(gap)));
      if (next.isEmpty()) {
        break;
      }
      cover.add(next.get());
      remainder = next.get().box().removedFrom(remainder);
    }
    return cover;
  }

  /** Finite regions always leave some of endless space. */
  private static Box closest(List<Box> pieces, Box centre) {
    return pieces.stream().min(Comparator.comparingDouble(centre::lowerBound)).orElseThrow();
  }

  private Harvest harvest(Layer layer, List<Hosted> cover, LayerQuery query, Box whole) {
    List<Future<Optional<List<LayerFeature>>>> answers =
        cover.stream().map(region -> region.host.probe(region.id, query)).toList();
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(limits.patience);
    List<LayerFeature> features = new ArrayList<>();
    List<Box> remainder = List.of(whole);
    for (int i = 0; i < cover.size(); i++) {
      Hosted region = cover.get(i);
      try {
        Optional<List<LayerFeature>> held =
            answers.get(i).get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        record(layer, region, held.isPresent());
        if (held.isPresent()) {
          features.addAll(held.get());
          remainder = region.box().removedFrom(remainder);
        }
      } catch (ExecutionException | TimeoutException e) {
        // Later queries must not wait for it again. Its next region brings it back.
        forget(region.host);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new Unreachable("the gateway is stopping", e);
      }
    }
    return new Harvest(features, remainder);
  }

  private synchronized void record(Layer layer, Hosted region, boolean held) {
    if (held) {
      region.accesses++;
    } else {
      layer.tree.remove(region);
    }
  }

  private Reply partial(
      Matches found, Layer layer, boolean fresh, LinkMeter meter, Unreachable cause) {
    if (!fresh || found.features().isEmpty()) {
      throw cause;
    }
    meter.failure = cause.getMessage();
    return local(found, 0, layer, false, meter);
  }

  private Reply local(Matches found, double reach, Layer layer, boolean complete, LinkMeter meter) {
    meter.fromCluster = found.features().size();
    List<Delivery> deliveries = List.of(Delivery.of(layer.version, found.features()));
    return new Reply(deliveries, Reply.keysOf(found), reach, age(layer), complete);
  }

  private Reply forward(Request request, LinkMeter meter) {
    long asked = clock.getAsLong();
    Reply reply;
    try {
      reply = upstream.answer(request, meter);
    } catch (GeoCacheException e) {
      if (e.kind() == GeoCacheException.Kind.UNKNOWN_LAYER) {
        drop(request.query().layers());
      }
      throw e;
    }
    for (int i = 0; i < reply.deliveries().size(); i++) {
      confirm(request.query().layers().get(i), reply.deliveries().get(i).version(), asked);
    }
    return reply;
  }

  private synchronized void confirm(String name, long version, long time) {
    Layer layer = layers.get(name);
    if (layer == null || layer.version != version) {
      layers.put(name, new Layer(version, time, new CrTree(limits.lifespan, limits.regions)));
    } else if (time > layer.confirmed) {
      layers.put(name, new Layer(version, time, layer.tree));
    }
  }

  private synchronized void drop(List<String> names) {
    names.forEach(layers::remove);
  }

  private synchronized @Nullable Layer layer(String name) {
    return layers.get(name);
  }

  private long age(Layer layer) {
    long age = clock.getAsLong() - layer.confirmed;
    return age < 0 ? Long.MAX_VALUE : age;
  }
}
