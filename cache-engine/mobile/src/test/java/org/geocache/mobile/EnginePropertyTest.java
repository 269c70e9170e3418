package org.geocache.mobile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.geocache.mobile.Strategy.Form;
import org.geocache.mobile.Strategy.Placement;
import org.geocache.mobile.Strategy.Replacement;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every engine against brute force, under eviction, expiry, ties, outages and layer changes. */
class EnginePropertyTest {
  /** Raise it with -Dgeocache.seeds=N for a longer search. */
  static final int SEEDS = Integer.getInteger("geocache.seeds", 3);

  private static final long TIME_TO_LIVE = 20_000;
  private static final long[] CAPACITIES = {1 << 20, 4000, 1200, 0};

  record Kind(String name, Strategy strategy) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Kind> engines() {
    List<Kind> kinds = new ArrayList<>(List.of(new Kind("page", null)));
    for (Replacement replacement : Replacement.values()) {
      for (Form form : Form.values()) {
        kinds.add(new Kind(form + " " + replacement, Strategy.proactive(form, replacement)));
      }
    }
    for (Placement placement : Placement.values()) {
      for (Replacement replacement : List.of(Replacement.LRU, Replacement.FAR)) {
        Strategy strategy = Strategy.regions(placement, replacement).withMovingLayer("b", 0.5);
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
        Engine engine =
            kind.strategy == null
                ? new PageCache(world, capacity)
                : kind.strategy.engine(world, capacity, TIME_TO_LIVE, motion);
        for (int i = 0; i < (capacity == 0 ? 20 : 120); i++) {
          disturb(world);
          Answer answer = askAndJudge(world, engine, motion);
          assertThat(engine.bytes()).isBetween(0L, capacity);
          local += answer.status() == Answer.Status.COMPLETE && answer.bytesSent() == 0 ? 1 : 0;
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

  private static Answer askAndJudge(World world, Engine engine, Motion motion) {
    Query query = world.query();
    if (world.random.nextBoolean()) {
      motion.report(0, 0);
    }
    motion.observe(query.position(), world.now);
    int trips = world.trips;
    List<Answer> early = new ArrayList<>();
    Answer answer =
        engine.ask(
            query,
            cached -> {
              assertThat(world.trips).as("cached results come first").isEqualTo(trips);
              early.add(cached);
            });
    world.judge(query, answer, world.trips > trips ? 0 : TIME_TO_LIVE);
    assertThat(world.offline || answer.status() == Answer.Status.COMPLETE).isTrue();
    assertThat(answer.features()).containsAll(answer.fromCache());
    if (!early.isEmpty() && !answer.layerChanged()) {
      assertThat(World.labels(answer)).containsAll(World.labels(early.get(0)));
    }
    return answer;
  }
}
