package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is cached, evicted or loaded, an answer is eXist's, in its order. */
class OnePromiseTest {
  /** {@code -Dgeocache.rounds=200} searches further. */
  private static final int ROUNDS = Integer.getInteger("geocache.rounds", 4);

  @Test
  void randomQueriesLoadsAndEvictionsGiveTheAnswersOfPlainExist(@TempDir Path folder)
      throws IOException {
    Set<Match> matches = EnumSet.noneOf(Match.class);
    long evictions = 0;
    try (Rig rig = new Rig(folder.resolve("warehouse"))) {
      for (int seed = Integer.getInteger("geocache.seed", 0), round = 0;
          round < ROUNDS;
          seed++, round++) {
        Random random = new Random(seed);
        HurtfulLayers layers = new HurtfulLayers(random);
        RandomQueries queries = new RandomQueries(random);
        rig.load("p", layers.table("p", 16));
        rig.load("q", layers.table("q", 6));
        rig.load("town", layers.nested(10));
        rig.restart(QueryEngine.POLICIES.get(seed % 4), round % 4 != 1 ? 30_000 : 4_000_000);
        for (int step = 0; step < 150; step++) {
          if (random.nextInt(100) == 0) {
            rig.load("p", layers.table("p", 16));
          } else if (random.nextInt(100) == 0) {
            rig.engine.saveCache(folder.resolve("cache"));
            rig.engine.clearCache();
            assertThat(rig.engine.restoreCache(folder.resolve("cache"))).isEmpty();
          }
          String query = "(: seed " + seed + " :) " + queries.next();
          Rig.Outcome outcome = rig.checked(query);
          matches.add(outcome.match());
          assertThat(rig.answer(query, Map.of(), Query.Mode.NO_CACHE))
              .as(query)
              .isEqualTo(outcome.text());
        }
        evictions += rig.engine.statistics().evictions();
      }
    }
    assertThat(matches).isEqualTo(EnumSet.complementOf(EnumSet.of(Match.BYPASS)));
    assertThat(evictions).isPositive();
  }
}
