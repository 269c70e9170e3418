package org.geocache.mobile.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.geocache.mobile.model.CachePolicy;
import org.geocache.mobile.model.CachePolicy.Form;
import org.geocache.mobile.model.CachePolicy.Placement;
import org.geocache.mobile.model.CachePolicy.Replacement;
import org.geocache.mobile.model.ClientCache;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.model.Outcome;
import org.geocache.mobile.placement.RegionCache;
import org.geocache.mobile.proactive.ProactiveCache;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every engine against brute force, under eviction, expiry, ties, outages and layer changes. */
class EnginePropertyTest {
  /** Raise it with -Dgeocache.seeds=N for a longer search. */
  static final int SEEDS = Integer.getInteger("geocache.seeds", 3);

  private static final long TIME_TO_LIVE = 20_000;
  private static final long[] CAPACITIES = {1 << 20, 4000, 1200, 0};

  record Kind(String name, CachePolicy strategy) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Kind> engines() {
    List<Kind> kinds = new ArrayList<>(List.of(new Kind("page", null)));
    for (Replacement replacement : Replacement.values()) {
      for (Form form : Form.values()) {
        kinds.add(new Kind(form + " " + replacement, CachePolicy.proactive(form, replacement)));
      }
    }
    for (Placement placement : Placement.values()) {
      for (Replacement replacement : List.of(Replacement.LRU, Replacement.FAR)) {
        CachePolicy strategy =
            CachePolicy.regions(placement, replacement).withMovingLayer("b", 0.5);
        kinds.add(new Kind(placement + " " + replacement, strategy));
      }
    }
    return kinds.stream();
  }

  @ParameterizedTest
  @MethodSource("engines")
  void answersEqualBruteForce(Kind kind) {
    int local = 0;
    int changes = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      for (long capacity : CAPACITIES) {
        World world = new World(seed + 3 * capacity + 3L * kind.name.length());
        Motion motion = new Motion();
        ClientCache engine =
            kind.strategy == null
                ? new PageCache(world, capacity)
                : kind.strategy.form == null
                    ? new RegionCache(
                        world, kind.strategy, capacity, TIME_TO_LIVE, motion, region -> {})
                    : new ProactiveCache(
                        world,
                        kind.strategy.form,
                        kind.strategy.replacement,
                        capacity,
                        TIME_TO_LIVE,
                        motion);
        for (int i = 0; i < (capacity == 0 ? 20 : 120); i++) {
          disturb(world);
          Outcome answer = askAndJudge(world, engine, motion);
          assertThat(engine.bytes()).isBetween(0L, capacity);
          local += answer.status() == Outcome.Status.COMPLETE && answer.bytesSent() == 0 ? 1 : 0;
          changes += answer.layerChanged() ? 1 : 0;
        }
      }
    }
    assertThat(changes).as("noticed changes").isPositive();
    assertThat(local > 0).as("some answers needed no link").isEqualTo(kind.strategy != null);
  }

  static void disturb(World world) {
    world.now += world.random.nextInt(30) == 0 ? 30_000 : 1 + world.random.nextInt(1000);
    world.offline = world.random.nextInt(12) == 0;
    if (world.random.nextInt(50) == 0) {
      world.change(World.LAYERS.get(world.random.nextInt(2)));
    }
  }

  private static Outcome askAndJudge(World world, ClientCache engine, Motion motion) {
    LayerQuery query = world.query();
    if (world.random.nextBoolean()) {
      motion.report(0, 0);
    }
    motion.observe(query.position(), world.now);
    int trips = world.trips;
    List<Outcome> early = new ArrayList<>();
    Outcome answer =
        engine.ask(
            query,
            cached -> {
              assertThat(world.trips).as("cached results come first").isEqualTo(trips);
              early.add(cached);
            });
    world.judge(query, answer, world.trips > trips ? 0 : TIME_TO_LIVE);
    assertThat(world.offline || answer.status() == Outcome.Status.COMPLETE).isTrue();
    assertThat(answer.features()).containsAll(answer.fromCache());
    if (!early.isEmpty() && !answer.layerChanged()) {
      assertThat(World.labels(answer)).containsAll(World.labels(early.get(0)));
    }
    return answer;
  }
}
