package org.geocache.mobile.simulator;

import static org.geocache.mobile.simulator.ClientMetrics.percent;
import static org.geocache.mobile.simulator.Simulation.Parameter.choice;
import static org.geocache.mobile.simulator.Simulation.Parameter.number;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.geocache.mobile.model.CachePolicy;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.placement.RegionCache;
import org.geocache.mobile.server.LayerIndex;

/** Section IV of the MobiCache paper: its play module, which replays a {@link QueryTrace}. */
final class PlacementExperiment implements Experiment {
  @Override
  public List<Simulation.Parameter> parameters() {
    return List.of(
        number("types", "5000", 1, 1e6, "Generated object types"),
        number("skew", "1", 0, 5, "Zipf skew of the types' popularity"),
        number("results", "20", 1, 1e3, "Generated objects in a circle of its type's radius"),
        number("object-size", "25", 0.1, 1e4, "Size of a generated object (KB)"),
        number("mile", "1609.344", 1e-9, 1e9, "A mile in the layers' units"),
        number("queries", "30000", 1, 1e6, "Queries of a run"),
        choice("mobility", "walk", "waypoint,directed,walk", "Mobility model"),
        number("interval", "0.2", 1e-4, 100, "Mean time between queries (h)"),
        number("movement", "2", 0.001, 1e3, "Mean time of a leg (h)"),
        number("pause", "1", 0, 1e3, "Mean pause after a leg (h)"),
        number("speed", "25", 0.01, 1e3, "Mean speed, which varies by a fifth (mph)"),
        number("moving", "10", 0, 100, "Queries for moving objects (%)"),
        number("sqi-unit", "1", 1e-6, 1e6, "The length that SQI counts as 1 (miles)"),
        number("bandwidth", "384", 0.001, 1e8, "Bandwidth (kbit/s)"),
        number("cache", "10", 0, 1e5, "Cache size (MB)"),
        choice("replacement", "lru", "lru,far,grd3", "Replacement"),
        choice(
            "scheme",
            "ad-hoc,spatial,temporal,threshold,bound,sqi",
            "ad-hoc,spatial,temporal,threshold,bound,sqi",
            "Placement"));
  }

  @Override
  public int nodeCapacity() {
    return LayerIndex.PAGE_CAPACITY;
  }

  @Override
  public Trial trial(long seed, List<LayerIndex> layers) {
    Memo<QueryTrace> trace =
        new Memo<>(
            "types",
            "skew",
            "results",
            "object-size",
            "mile",
            "queries",
            "mobility",
            "interval",
            "movement",
            "pause",
            "speed",
            "moving");
    return settings ->
        play(trace.get(settings, () -> new QueryTrace(seed, layers, settings)), settings);
  }

  private static Map<String, Double> play(QueryTrace trace, Settings settings) {
    CachePolicy strategy =
        CachePolicy.regions(
                settings.choice("scheme", CachePolicy.Placement.class),
                settings.choice("replacement", CachePolicy.Replacement.class))
            .withLengthUnit(settings.number("sqi-unit") * settings.number("mile"))
            .withMovingLayers(trace.speeds);
    long capacity = (long) (settings.number("cache") * (1 << 20));
    Motion motion = new Motion();
    AtomicLong placed = new AtomicLong();
    ClientMetrics card =
        new ClientMetrics(
            trace,
            settings.number("bandwidth"),
            0,
            link ->
                new RegionCache(
                    link,
                    strategy,
                    capacity,
                    Long.MAX_VALUE,
                    motion,
                    region -> placed.incrementAndGet()));
    for (QueryTrace.Step step : trace.steps) {
      step.fix().applyTo(motion);
      card.ask(step.query());
    }
    Map<String, Double> metrics = new LinkedHashMap<>();
    metrics.put("hit ratio (%)", percent(card.hits, card.queries));
    metrics.put("byte hit rate (%)", percent(card.savedBytes, card.resultBytes));
    metrics.put("no contact (%)", percent(card.fullHits, card.queries));
    metrics.put("response (ms)", card.responseMillis());
    metrics.put("placed (%)", percent(placed.get(), card.queries - card.fullHits));
    return metrics;
  }
}
