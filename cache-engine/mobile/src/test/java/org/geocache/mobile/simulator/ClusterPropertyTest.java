package org.geocache.mobile.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.geocache.mobile.cluster.ClusterCache;
import org.geocache.mobile.cluster.RegionHost;
import org.geocache.mobile.model.CachePolicy;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.model.Outcome;
import org.geocache.mobile.placement.RegionCache;
import org.geocache.mobile.rtree.Box;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterPropertyTest {
  private static final long TIME_TO_LIVE = 20_000;

  /** A client that answers a probe, or for a fate of 0 fails, or for 1 stays silent. */
  private static final class Client implements RegionHost {
    final Motion motion = new Motion();
    final RegionCache cache;
    private final IntSupplier fate;

    Client(ClusterCache gateway, long capacity, IntSupplier fate) {
      this.fate = fate;
      cache =
          new RegionCache(
              gateway,
              CachePolicy.regions(CachePolicy.Placement.AD_HOC, CachePolicy.Replacement.LRU),
              capacity,
              TIME_TO_LIVE,
              motion,
              region -> {
                Box box = region.cacheable();
                if (box != null) {
                  gateway.admit(this, region.id(), region.query().layer, region.version(), box);
                }
              });
    }

    Outcome ask(LayerQuery query, long now) {
      motion.observe(query.position(), now);
      return cache.ask(query, early -> {});
    }

    @Override
    public Future<Optional<List<LayerFeature>>> probe(long region, LayerQuery query) {
      return switch (fate.getAsInt()) {
        case 0 -> CompletableFuture.failedFuture(new IOException("gone"));
        case 1 -> new CompletableFuture<>();
        default ->
            CompletableFuture.completedFuture(Optional.ofNullable(cache.serve(region, query)));
      };
    }
  }

  @Test
  void answersEqualBruteForceWhileHostsEvictFailAndStall() {
    int sharedWindows = 0;
    int sharedNeighbours = 0;
    for (int seed = 0; seed < 4 * EnginePropertyTest.SEEDS; seed++) {
      World world = new World(seed);
      ClusterCache.Limits limits = new ClusterCache.Limits(40_000, seed % 2 == 0 ? 1000 : 5, 0);
      ClusterCache gateway = new ClusterCache(world, limits, () -> world.now);
      List<Client> clients =
          Stream.of(1 << 20, 1 << 20, 3000, 1000, 0)
              .map(capacity -> new Client(gateway, capacity, () -> world.random.nextInt(30)))
              .toList();
      for (int i = 0; i < 400; i++) {
        EnginePropertyTest.disturb(world);
        LayerQuery query = world.query();
        int trips = world.trips;
        Outcome answer = clients.get(world.random.nextInt(clients.size())).ask(query, world.now);
        world.judge(query, answer, world.trips > trips ? 0 : TIME_TO_LIVE);
        assertThat(world.offline || answer.status() == Outcome.Status.COMPLETE).isTrue();
        sharedWindows += answer.fromCluster() > 0 && query instanceof LayerQuery.Window ? 1 : 0;
        sharedNeighbours += answer.fromCluster() > 0 && query instanceof LayerQuery.Nearest ? 1 : 0;
      }
    }
    assertThat(sharedWindows).isGreaterThan(100);
    assertThat(sharedNeighbours).isGreaterThan(50);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void answersEqualBruteForceInMoreDimensions(int dimensions) {
    SplittableRandom random = new SplittableRandom(dimensions);
    double[] cube = new double[2 * dimensions];
    Arrays.fill(cube, dimensions, cube.length, 1);
    Dataset dataset = Dataset.generated(random, 1500, 0, Box.of(cube), () -> 20, 10);
    ClusterCache gateway =
        new ClusterCache(dataset.server(), new ClusterCache.Limits(1000, 1000, 0), () -> 0);
    int sharedNeighbours = 0;
    for (int i = 0; i < 300; i++) {
      Box at = Box.point(random.doubles(dimensions, 0.3, 0.7).toArray());
      List<LayerFeature> expected = new ArrayList<>(dataset.features());
      LayerQuery query;
      if (random.nextInt(3) == 0) {
        Box window = at.grown(random.nextDouble(0.25));
        query = new LayerQuery.Window("generated", window);
        expected.removeIf(feature -> !window.contains(feature.box));
      } else {
        int k = 1 + random.nextInt(20);
        query = new LayerQuery.Nearest("generated", at, k);
        expected.sort(Comparator.comparingDouble(feature -> feature.box.distance(at)));
        expected = expected.subList(0, k);
      }
      Outcome answer = new Client(gateway, 1 << 20, () -> 2).ask(query, 0);
      assertThat(answer.features()).isEqualTo(expected);
      sharedNeighbours += answer.fromCluster() > 0 && query instanceof LayerQuery.Nearest ? 1 : 0;
    }
    assertThat(sharedNeighbours).isPositive();
  }

  @Test
  void theRemainderIsAllThatTheServerSends() {
    World world = new World(0);
    ClusterCache gateway = new ClusterCache(world, new ClusterCache.Limits(1000, 10, 0), () -> 0);
    Outcome left =
        new Client(gateway, 1 << 20, () -> 2).ask(LayerQuery.window("a", 0, 0, 12, 24), 0);
    Outcome right =
        new Client(gateway, 1 << 20, () -> 2).ask(LayerQuery.window("a", 9, 0, 24, 24), 0);
    Outcome across = new Client(gateway, 0, () -> 2).ask(LayerQuery.window("a", 2, 2, 20, 20), 0);
    assertThat(left.fromCluster()).isZero();
    assertThat(right.fromCluster()).isBetween(1, right.features().size() - 1);
    assertThat(across.fromCluster()).isEqualTo(across.features().size());
    assertThat(world.trips).isEqualTo(2);
  }
}
