package org.geocache.mobile.simulator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Matches;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.rtree.Box;
import org.geocache.mobile.server.IndexServer;
import org.geocache.mobile.server.LayerIndex;

/**
 * The MobiCache paper's input generator: a client's circle queries for many types of object, with
 * their answers, which it then serves to every scheme.
 *
 * <p>A type is a given layer, or is generated: one point at a random place in each cell of a grid,
 * made when asked for, since 5,000 types over thousands of miles would not fit in memory. Each type
 * has a twin whose objects count as moving. As in the paper, that only shortens their time to live.
 */
final class QueryTrace implements Server {
  private static final double HOUR = 3600;

  /** The side of the generated world, in miles: a walk of the paper's length stays well inside. */
  private static final double WORLD = 40_000;

  record Step(RandomWaypoint.Fix fix, LayerQuery.Circle query) {}

  final List<Step> steps = new ArrayList<>();

  /** The speeds of the moving layers, in units a second. */
  final Map<String, Double> speeds = new HashMap<>();

  private final IdentityHashMap<LayerQuery, List<LayerFeature>> answers = new IdentityHashMap<>();

  QueryTrace(long seed, List<LayerIndex> layers, Experiment.Settings settings) {
    SplittableRandom random = new SplittableRandom(seed);
    double mile = settings.number("mile");
    int types = layers.isEmpty() ? settings.count("types") : layers.size();
    double[] radii = new double[types];
    for (int type = 0; type < types; type++) {
      radii[type] =
          mile
              * (random.nextDouble() < 0.9 ? random.nextDouble(1, 10) : random.nextDouble(10, 100));
    }
    Box area =
        layers.stream()
            .map(layer -> Dataset.of(layer).extent())
            .reduce(Box::union)
            .orElse(Box.point(0, 0).grown(WORLD * mile / 2));
    double speed = settings.number("speed") * mile / HOUR;
    RandomWaypoint waypoints =
        new RandomWaypoint(
            settings.choice("mobility", RandomWaypoint.Mobility.class),
            new RandomWaypoint.Pace(
                0.8 * speed,
                1.2 * speed,
                HOUR * settings.number("movement"),
                HOUR * settings.number("pause")),
            area,
            random.split());
    Zipf popularity = new Zipf(types, settings.number("skew"));
    double time = 0;
    while (steps.size() < settings.count("queries")) {
      time += HOUR * settings.number("interval") * random.nextExponential();
      RandomWaypoint.Fix fix = waypoints.at(time);
      int type = popularity.draw(random);
      String layer = "type " + type;
      if (100 * random.nextDouble() < settings.number("moving")) {
        layer = "moving " + type;
        speeds.putIfAbsent(layer, random.nextDouble(30, 60) * mile / HOUR);
      }
      double radius = Math.abs(random.nextGaussian(radii[type], radii[type] / 10));
      LayerQuery.Circle query =
          new LayerQuery.Circle(layer, Box.point(fix.x(), fix.y()), radius, null);
      steps.add(new Step(fix, query));
      answers.put(
          query,
          layers.isEmpty()
              ? generated(query, radii[type], seed, settings)
              : found(query, layers.get(type)));
    }
  }

  private static List<LayerFeature> generated(
      LayerQuery.Circle query, double typicalRadius, long seed, Experiment.Settings settings) {
    double cell = typicalRadius * Math.sqrt(Math.PI / settings.number("results"));
    int bytes = (int) (1024 * settings.number("object-size"));
    Box bounds = query.bounds();
    List<LayerFeature> found = new ArrayList<>();
    for (int i = (int) Math.floor(bounds.low(0) / cell); i * cell <= bounds.high(0); i++) {
      for (int j = (int) Math.floor(bounds.low(1) / cell); j * cell <= bounds.high(1); j++) {
        // Keys repeat after 32,768 cells, which is further than a cache remembers.
        int key = ((i & 0x7FFF) << 15) | (j & 0x7FFF);
        RandomGenerator place =
            new SplittableRandom(((31 * seed + query.layer.hashCode()) << 32) + key);
        Box point = Box.point((i + place.nextDouble()) * cell, (j + place.nextDouble()) * cell);
        LayerFeature feature = LayerFeature.point(query.layer, key, point, bytes);
        if (query.matches(feature)) {
          found.add(feature);
        }
      }
    }
    return found;
  }

  private static List<LayerFeature> found(LayerQuery.Circle query, LayerIndex layer) {
    Reply reply = new IndexServer(name -> layer).answer(Fetch.whole(query), new LinkMeter());
    return reply.deliveries().get(0).features();
  }

  @Override
  public Reply answer(Request request, LinkMeter meter) {
    List<LayerFeature> wanted =
        answers.getOrDefault(request.query(), List.of()).stream()
            .filter(((Fetch) request)::wants)
            .toList();
    return Reply.of(List.of(Delivery.of(1, wanted)), new Matches(wanted, List.of()), 0);
  }
}
