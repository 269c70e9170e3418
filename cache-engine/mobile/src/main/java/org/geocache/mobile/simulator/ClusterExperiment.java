package org.geocache.mobile.simulator;

import static org.geocache.mobile.simulator.ClientMetrics.percent;
import static org.geocache.mobile.simulator.Simulation.Parameter.choice;
import static org.geocache.mobile.simulator.Simulation.Parameter.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.random.RandomGenerator;
import org.geocache.mobile.cluster.ClusterCache;
import org.geocache.mobile.cluster.RegionHost;
import org.geocache.mobile.model.CachePolicy;
import org.geocache.mobile.model.IndexEntry;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.model.Outcome;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.placement.Region;
import org.geocache.mobile.placement.RegionCache;
import org.geocache.mobile.rtree.Box;
import org.geocache.mobile.server.LayerIndex;

/**
 * Section 6 of the CR-tree paper: clients share one narrow link, a FIFO queue, and ask where the
 * data is. They ask at random times, whether or not their last answer has come, so every scheme
 * meets the same queries. A region enters the CR-tree only once its answer has arrived.
 */
final class ClusterExperiment implements Experiment {
  private static final double SIDE = 10_000;

  /** The entries of a 1 KB page, which makes an entry 20 bytes. */
  private static final int NODE_CAPACITY = 50;

  @Override
  public List<Simulation.Parameter> parameters() {
    return List.of(
        number("points", "1314000", 1, 2e7, "Generated points"),
        number("towns", "50", 0, 1e5, "Clusters of generated points; 0 is uniform"),
        number("dimensions", "2", 2, 8, "Dimensions of generated points"),
        number("minutes", "60", 0.01, 1e5, "Simulated time (min)"),
        number("interval", "300", 0.1, 1e6, "Mean time between a client's queries (s)"),
        choice("workload", "mixed", "mixed,window,nearest", "Query types"),
        number("side", "200", 0, SIDE, "Side of a window (the area's is 10,000)"),
        number("k", "10", 1, 1e5, "Neighbours"),
        number("bandwidth", "56", 0.001, 1e8, "Bandwidth to the server (kbit/s)"),
        number("lan", "11000", 0.001, 1e8, "Bandwidth within the cluster (kbit/s)"),
        number("lifespan", "30", 0, 1e5, "Lifespan of a region (min)"),
        number("regions", "10000", 1, 1e7, "Most regions in the CR-tree"),
        number("cache", "16", 0, 1e5, "Cache size of a client (MB)"),
        number("clients", "5,10,20,40,80", 1, 1e4, "Clients in the cluster"),
        choice(
            "scheme",
            "cr-tree,own,none",
            "cr-tree,own,none",
            "Caches shared through the CR-tree, each client's own, or none"));
  }

  @Override
  public int nodeCapacity() {
    return NODE_CAPACITY;
  }

  @Override
  public Trial trial(long seed, List<LayerIndex> layers) {
    Memo<Dataset> datasets = new Memo<>("points", "towns", "dimensions");
    return settings -> {
      Dataset dataset =
          datasets.get(
              settings, () -> layers.isEmpty() ? generate(seed, settings) : Dataset.ofOnly(layers));
      return new Cluster(dataset, settings).run(new SplittableRandom(~seed));
    };
  }

  private static Dataset generate(long seed, Settings settings) {
    int dimensions = settings.count("dimensions");
    double[] corners = new double[2 * dimensions];
    Arrays.fill(corners, dimensions, corners.length, SIDE);
    return Dataset.generated(
        new SplittableRandom(seed),
        settings.count("points"),
        settings.count("towns"),
        Box.of(corners),
        () -> IndexEntry.BYTES,
        NODE_CAPACITY);
  }

  private record Arrival(double time, RegionHost host, Region region) {}

  private static final class Cluster {
    private final Dataset dataset;
    private final Settings settings;
    private final long lifespan;
    private final Server narrowLink;
    private final ClusterCache gateway;
    private final PriorityQueue<Arrival> arrivals =
        new PriorityQueue<>(Comparator.comparingDouble(Arrival::time));
    private final LinkMeter internet = new LinkMeter();
    private double now;
    private double linkFree;
    private double linkDone;
    private long lanBytes;
    private long trips;

    Cluster(Dataset dataset, Settings settings) {
      this.dataset = dataset;
      this.settings = settings;
      lifespan = (long) (settings.number("lifespan") * 60_000);
      narrowLink = new ModelledLink(dataset.server());
      gateway =
          new ClusterCache(
              this::askServer,
              new ClusterCache.Limits(lifespan, settings.count("regions"), 0),
              () -> (long) (now * 1000));
    }

    private Server.Reply askServer(Server.Request request, LinkMeter unused) {
      long before = internet.sent + internet.received;
      Server.Reply reply = narrowLink.answer(request, internet);
      long bytes = internet.sent + internet.received - before;
      linkFree =
          Math.max(now, linkFree)
              + ModelledLink.seconds((double) bytes, settings.number("bandwidth"));
      linkDone = linkFree;
      trips++;
      return reply;
    }

    private final class Client implements RegionHost {
      private final Motion motion = new Motion();
      private final List<Region> placed = new ArrayList<>();
      private final RegionCache cache;
      private double lastAnswered;

      Client() {
        String scheme = settings.word("scheme");
        cache =
            new RegionCache(
                new ModelledLink(scheme.equals("cr-tree") ? gateway : Cluster.this::askServer),
                CachePolicy.regions(CachePolicy.Placement.AD_HOC, CachePolicy.Replacement.LRU),
                scheme.equals("none") ? 0 : (long) (settings.number("cache") * (1 << 20)),
                lifespan,
                motion,
                placed::add);
      }

      /** Asks now, and sets {@link #lastAnswered} to when the answer is whole. */
      Outcome ask(LayerQuery query) {
        motion.observe(query.position(), (long) (now * 1000));
        lanBytes = 0;
        linkDone = now;
        Outcome answer = cache.ask(query, early -> {});
        lanBytes += answer.bytesSent() + answer.bytesReceived();
        double done = linkDone + ModelledLink.seconds((double) lanBytes, settings.number("lan"));
        // A client's answers come in order, so none uses a region that is still on its way.
        lastAnswered = Math.max(lastAnswered, done);
        placed.forEach(region -> arrivals.add(new Arrival(lastAnswered, this, region)));
        placed.clear();
        return answer;
      }

      @Override
      public Future<Optional<List<LayerFeature>>> probe(long region, LayerQuery query) {
        Optional<List<LayerFeature>> held = Optional.ofNullable(cache.serve(region, query));
        lanBytes += ModelledLink.bytes(Server.Fetch.whole(query));
        lanBytes += held.orElse(List.of()).stream().mapToLong(LayerFeature::bytes).sum();
        return CompletableFuture.completedFuture(held);
      }
    }

    Map<String, Double> run(RandomGenerator random) {
      List<Client> clients = new ArrayList<>();
      while (clients.size() < settings.count("clients")) {
        clients.add(new Client());
      }
      double gap = settings.number("interval") / clients.size();
      long queries = 0;
      long results = 0;
      long shared = 0;
      double waited = 0;
      for (double time = gap * random.nextExponential();
          time < 60 * settings.number("minutes");
          time += gap * random.nextExponential()) {
        admitUntil(time);
        Client client = clients.get(random.nextInt(clients.size()));
        Outcome answer = client.ask(query(random));
        queries++;
        results += answer.features().size();
        shared += answer.fromCluster() + answer.fromCache().size();
        waited += client.lastAnswered - now;
      }
      Map<String, Double> metrics = new LinkedHashMap<>();
      metrics.put("traffic (MB)", (internet.sent + internet.received) / 1e6);
      metrics.put("response (s)", waited / Math.max(1, queries));
      metrics.put("results cached (%)", percent(shared, results));
      metrics.put("no contact (%)", percent(queries - trips, queries));
      return metrics;
    }

    private void admitUntil(double time) {
      while (!arrivals.isEmpty() && arrivals.element().time <= time) {
        Arrival arrival = arrivals.remove();
        Region region = arrival.region;
        Box box = region.cacheable();
        now = arrival.time;
        if (box != null) {
          gateway.admit(arrival.host, region.id(), region.query().layer, region.version(), box);
        }
      }
      now = time;
    }

    private LayerQuery query(RandomGenerator random) {
      Box at = dataset.features().get(random.nextInt(dataset.features().size())).box.centre();
      String layer = dataset.index().name;
      String type = settings.word("workload");
      return type.equals("window") || (type.equals("mixed") && random.nextBoolean())
          ? new LayerQuery.Window(
              layer, at.grown(dataset.side() * settings.number("side") / SIDE / 2))
          : new LayerQuery.Nearest(layer, at, settings.count("k"));
    }
  }
}
