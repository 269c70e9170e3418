package org.geocache.mobile.simulator;

import static org.geocache.mobile.simulator.ClientMetrics.percent;
import static org.geocache.mobile.simulator.Simulation.Parameter.choice;
import static org.geocache.mobile.simulator.Simulation.Parameter.number;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.geocache.mobile.model.CachePolicy;
import org.geocache.mobile.model.CachePolicy.Form;
import org.geocache.mobile.model.CachePolicy.Placement;
import org.geocache.mobile.model.CachePolicy.Replacement;
import org.geocache.mobile.model.ClientCache;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.placement.RegionCache;
import org.geocache.mobile.proactive.ProactiveCache;
import org.geocache.mobile.rtree.Box;
import org.geocache.mobile.server.LayerIndex;

/** Section 6 of the proactive paper: one client roams a unit square and asks what is around it. */
final class ProactiveExperiment implements Experiment {
  private static final int SIZE_CLASSES = 100;

  @Override
  public List<Simulation.Parameter> parameters() {
    return List.of(
        number("objects", "123593", 1, 2e7, "Generated points"),
        number("towns", "50", 0, 1e5, "Clusters of generated points; 0 is uniform"),
        number("object-size", "10", 0.1, 1e4, "Mean size of a generated point (KB)"),
        number("skew", "0.8", 0, 5, "Zipf skew of those sizes"),
        number("queries", "10000", 1, 1e8, "Queries of a run"),
        choice(
            "workload",
            "mixed",
            "mixed,window,nearest,join,shifting-k",
            "Query types; shifting-k takes the mean k from 10 to 1 and back"),
        choice("mobility", "directed", "waypoint,directed,walk", "Mobility model"),
        number("speed", "0.0001", 1e-9, 1, "Mean speed (sides of the area a second)"),
        number("pause", "500", 0, 1e6, "Mean pause after a leg (s)"),
        number("think-time", "50", 0.001, 1e5, "Mean time between queries (s)"),
        number("window", "1e-6", 0, 1, "Mean area of a window (share of the area)"),
        number("join-distance", "5e-5", 0, 1, "Distance of a join (sides of the area)"),
        number("k-max", "5", 1, 1e5, "Most neighbours"),
        number("bandwidth", "384", 0.001, 1e8, "Bandwidth (kbit/s)"),
        number("latency", "0", 0, 1e6, "Time of a round trip without bytes (ms)"),
        number("cache", "1", 0, 1000, "Cache size (% of the data)"),
        choice(
            "replacement",
            "paper",
            "paper,grd3,lru,far",
            "Replacement; paper is FAR for semantic and else GRD3; page always has LRU"),
        choice(
            "scheme",
            "adaptive,semantic,page",
            "adaptive,full,compact,semantic,page",
            "Caching model, or form of proactive caching"));
  }

  @Override
  public int nodeCapacity() {
    return LayerIndex.PAGE_CAPACITY;
  }

  @Override
  public Trial trial(long seed, List<LayerIndex> layers) {
    Memo<Dataset> dataset = new Memo<>("objects", "towns", "object-size", "skew");
    return settings ->
        run(
            dataset.get(
                settings,
                () -> layers.isEmpty() ? generate(seed, settings) : Dataset.ofOnly(layers)),
            new SplittableRandom(~seed),
            settings);
  }

  private Dataset generate(long seed, Settings settings) {
    RandomGenerator random = new SplittableRandom(seed);
    Zipf sizes = new Zipf(SIZE_CLASSES, settings.number("skew"));
    double step = 1024 * settings.number("object-size") / (sizes.mean() + 1);
    return Dataset.generated(
        random,
        settings.count("objects"),
        settings.count("towns"),
        Box.of(0, 0, 1, 1),
        () -> (int) Math.ceil(step * (sizes.draw(random) + 1)),
        nodeCapacity());
  }

  private static Map<String, Double> run(
      Dataset dataset, SplittableRandom random, Settings settings) {
    long data = dataset.features().stream().mapToLong(LayerFeature::bytes).sum();
    long capacity = (long) (data * settings.number("cache") / 100);
    Motion motion = new Motion();
    ClientMetrics card =
        new ClientMetrics(
            dataset.server(),
            settings.number("bandwidth"),
            settings.number("latency") / 1000,
            link -> engine(settings, link, capacity, motion));
    double speed = settings.number("speed") * dataset.side();
    double halfwayAcross = dataset.side() / 2 / speed;
    RandomWaypoint waypoints =
        new RandomWaypoint(
            settings.choice("mobility", RandomWaypoint.Mobility.class),
            new RandomWaypoint.Pace(
                speed / 2, 1.5 * speed, halfwayAcross, settings.number("pause")),
            dataset.extent(),
            random.split());
    int queries = settings.count("queries");
    double time = 0;
    for (int i = 0; i < queries; i++) {
      time += settings.number("think-time") * random.nextExponential();
      RandomWaypoint.Fix fix = waypoints.at(time);
      fix.applyTo(motion);
      card.ask(query(dataset, Box.point(fix.x(), fix.y()), (double) i / queries, random, settings));
    }
    Map<String, Double> metrics = new LinkedHashMap<>();
    metrics.put("hit rate (%)", percent(card.savedBytes, card.resultBytes));
    metrics.put("byte hit rate (%)", percent(card.cachedBytes, card.resultBytes));
    metrics.put("false misses (%)", percent(card.cachedBytes - card.savedBytes, card.cachedBytes));
    metrics.put("response (ms)", card.responseMillis());
    metrics.put("last byte (ms)", card.lastByteMillis());
    metrics.put("uplink (B)", (double) card.sent / queries);
    metrics.put("downlink (B)", (double) card.received / queries);
    metrics.put("no contact (%)", percent(card.fullHits, queries));
    return metrics;
  }

  private static ClientCache engine(Settings settings, Server link, long capacity, Motion motion) {
    String scheme = settings.word("scheme");
    if (scheme.equals("page")) {
      return new PageCache(link, capacity);
    }
    boolean semantic = scheme.equals("semantic");
    Replacement replacement = semantic ? Replacement.FAR : Replacement.GRD3;
    if (!settings.word("replacement").equals("paper")) {
      replacement = settings.choice("replacement", Replacement.class);
    }
    if (semantic) {
      CachePolicy regions = CachePolicy.regions(Placement.AD_HOC, replacement);
      return new RegionCache(link, regions, capacity, Long.MAX_VALUE, motion, region -> {});
    }
    Form form = settings.choice("scheme", Form.class);
    return new ProactiveCache(link, form, replacement, capacity, Long.MAX_VALUE, motion);
  }

  private static LayerQuery query(
      Dataset dataset, Box at, double progress, RandomGenerator random, Settings settings) {
    String layer = dataset.index().name;
    String type = settings.word("workload");
    if (type.equals("mixed")) {
      type = List.of("window", "nearest", "join").get(random.nextInt(3));
    }
    if (type.equals("shifting-k")) {
      int mean = (int) Math.round(1 + 9 * Math.abs(1 - 2 * progress));
      return new LayerQuery.Nearest(layer, at, random.nextInt(1, 2 * mean));
    }
    if (type.equals("nearest")) {
      return new LayerQuery.Nearest(layer, at, 1 + random.nextInt(settings.count("k-max")));
    }
    double side =
        dataset.side() * Math.sqrt(settings.number("window") * random.nextDouble(0.5, 1.5));
    LayerQuery window = new LayerQuery.Window(layer, at.grown(side / 2));
    return type.equals("window")
        ? window
        : LayerQuery.join(window, layer, dataset.side() * settings.number("join-distance"));
  }
}
