package org.geocache.mobile.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.geocache.mobile.model.CachePolicy;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.placement.RegionCache;
import org.geocache.mobile.rtree.Box;
import org.geocache.mobile.server.IndexServer;
import org.geocache.mobile.server.LayerIndex;
import org.geocache.mobile.server.LayerSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulationTest {
  private static List<Map<String, Double>> run(
      Simulation simulation, long seed, List<LayerSource> layers, String... settings) {
    Map<String, List<String>> values = new HashMap<>();
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      values.put(parts[0], List.of(parts[1].split(",", -1)));
    }
    List<Map<String, Double>> metrics = new ArrayList<>();
    simulation.run(values, List.of(seed), layers, run -> metrics.add(run.metrics()));
    return metrics;
  }

  private static List<Map<String, Double>> all(long seed, List<LayerSource> layers) {
    List<Map<String, Double>> all = new ArrayList<>();
    all.addAll(
        run(Simulation.proactive(), seed, layers, "objects=2000", "queries=200", "cache=20"));
    all.addAll(run(Simulation.cluster(), seed, layers, "points=2000", "clients=5"));
    all.addAll(run(Simulation.placement(), seed, layers, "types=5", "queries=200", "mile=0.5"));
    return all;
  }

  @Test
  void aSeedDecidesEveryFigureOnGeneratedDataAndOnALayer() {
    for (List<LayerSource> layers :
        List.<List<LayerSource>>of(List.of(), List.of(new World(0).edition("a")))) {
      List<Map<String, Double>> first = all(1, layers);
      assertThat(first).isEqualTo(all(1, layers)).isNotEqualTo(all(2, layers));
      first.forEach(metrics -> assertThat(metrics.values()).allMatch(x -> x >= 0 && x < 1e9));
    }
  }

  @Test
  void aClusterWithoutLifespanSharesNothing() {
    List<Map<String, Double>> runs =
        run(
            Simulation.cluster(),
            1,
            List.of(),
            "points=5000",
            "towns=1",
            "clients=20",
            "lifespan=30,0",
            "scheme=cr-tree");
    assertThat(runs.get(0).get("results cached (%)")).isGreaterThan(10);
    assertThat(runs.get(1).get("results cached (%)")).isZero();
  }

  @Test
  void theResponseTimeIsEquationOne() {
    Box[] boxes = {Box.point(0, 0), Box.point(1, 0)};
    LayerIndex index =
        new LayerIndex("a", 1, boxes, key -> LayerFeature.point("a", key, boxes[key], 1000), 4);
    CachePolicy regions =
        CachePolicy.regions(CachePolicy.Placement.AD_HOC, CachePolicy.Replacement.LRU);
    // At 8 kbit/s a byte takes a millisecond.
    ClientMetrics card =
        new ClientMetrics(
            new IndexServer(name -> index),
            8,
            0,
            link -> new RegionCache(link, regions, 9999, 9, new Motion(), region -> {}));
    card.ask(LayerQuery.window("a", 0, 0, 0, 0));
    assertThat(card.responseMillis()).isCloseTo(28 + 500, within(1e-6));
    card.ask(LayerQuery.window("a", 0, 0, 1, 0));
    assertThat(card.responseMillis()).isCloseTo((528 + (44 + 500) / 2.0) / 2, within(1e-6));
    assertThat(card.savedBytes).isEqualTo(1000);
  }

  @ParameterizedTest
  @EnumSource(RandomWaypoint.Mobility.class)
  void aTravellerStaysInsideMovesWithoutJumpsAndPauses(RandomWaypoint.Mobility mobility) {
    Box area = Box.of(0, 0, 100, 50);
    RandomWaypoint waypoints =
        new RandomWaypoint(
            mobility, new RandomWaypoint.Pace(1, 2, 20, 10), area, new SplittableRandom(1));
    RandomWaypoint.Fix last = waypoints.at(0);
    int paused = 0;
    for (int second = 1; second < 5000; second++) {
      RandomWaypoint.Fix fix = waypoints.at(second);
      assertThat(area.grown(1e-9).contains(Box.point(fix.x(), fix.y()))).isTrue();
      assertThat(Math.hypot(fix.x() - last.x(), fix.y() - last.y())).isLessThan(2 + 1e-9);
      paused += fix.velocityX() == 0 && fix.velocityY() == 0 ? 1 : 0;
      last = fix;
    }
    assertThat(paused).isBetween(500, 3500);
  }

  @Test
  void wrongSettingsAreRefusedByName() {
    assertThatThrownBy(() -> run(Simulation.cluster(), 1, List.of(), "clients=0"))
        .hasMessage("clients must be a number from 1 to 10000, not '0'");
    assertThatThrownBy(() -> run(Simulation.placement(), 1, List.of(), "scheme=best"))
        .hasMessageStartingWith("scheme must be one of ad-hoc");
  }
}
