package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.geocache.GeoCacheException;
import org.geocache.semantic.cache.Match;
import org.geocache.semantic.execution.Tuning;
import org.geocache.semantic.region.CacheAudit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is cached, evicted or loaded, an answer is stock Saxon's, in its order. */
class OnePromiseTest {
  /** {@code -Dgeocache.rounds=250} runs 50,000 queries. */
  private static final int ROUNDS = Integer.getInteger("geocache.rounds", 6);

  private static final int QUERIES_A_ROUND = 200;
  private static final Map<String, Object> VARIABLES = Map.of("d", 2L);

  private final Set<Match> matches = EnumSet.noneOf(Match.class);
  private final Map<String, Integer> counts = new TreeMap<>();
  private final List<String> differences = new ArrayList<>();

  @Test
  void randomQueriesLoadsAndEvictionsGiveTheAnswersOfStockSaxon(@TempDir Path folder)
      throws IOException {
    long evictions = 0;
    try (Rig rig = new Rig(folder.resolve("warehouse"))) {
      for (int seed = Integer.getInteger("geocache.seed", 0), round = 0;
          round < ROUNDS && differences.size() < 8;
          seed++, round++) {
        Random random = new Random(seed);
        AwkwardLayers layers = new AwkwardLayers(random);
        SimilarQueries similar = new SimilarQueries(random);
        QueryGrammar grammar = new QueryGrammar(random);
        List<String> names = List.of("p", "q", "town", "net");
        names.forEach(name -> layers.loadInto(rig, name));
        rig.restart(
            QueryEngine.POLICIES.get(seed % 4),
            round % 4 != 1 ? 30_000 : 4_000_000,
            seed % 3 == 0 ? Tuning.standard() : Rig.EAGER);
        List<String> earlier = new ArrayList<>();
        for (int step = 0; step < QUERIES_A_ROUND; step++) {
          if (random.nextInt(50) == 0) {
            layers.loadInto(rig, names.get(random.nextInt(names.size())));
          } else if (random.nextInt(100) == 0) {
            rig.engine.saveCache(folder.resolve("cache"));
            rig.engine.clearCache();
            assertThat(rig.engine.restoreCache(folder.resolve("cache"))).isEmpty();
          }
          int kind = random.nextInt(20);
          earlier.add(
              kind == 0 && step > 0
                  ? earlier.get(random.nextInt(step)) + (step % 2 == 0 ? "" : " ")
                  : kind < 5 ? similar.next() : grammar.next());
          compare(rig, "(: seed " + seed + " :) " + earlier.get(step));
        }
        evictions += rig.engine.statistics().evictions();
      }
    }
    System.out.println(counts);
    assertThat(differences).isEmpty();
    assertThat(matches).isEqualTo(EnumSet.complementOf(EnumSet.of(Match.BYPASS)));
    assertThat(evictions).isPositive();
    assertThat(counts.get("equal, with items")).isGreaterThan(ROUNDS * QUERIES_A_ROUND / 3);
  }

  private void compare(Rig rig, String written) {
    String query = QueryGrammar.forEngine(written);
    String expected =
        StockSaxon.withoutNamespaces(
            rig.reference.answer(QueryGrammar.forReference(written), VARIABLES));
    String outcome = null;
    for (Query.Mode mode : List.of(Query.Mode.CACHED, Query.Mode.NO_CACHE)) {
      String actual;
      String explanation = "";
      try {
        Rig.Outcome run = rig.run(Query.of(query, VARIABLES, mode));
        matches.add(run.match());
        actual = StockSaxon.withoutNamespaces(run.text());
        explanation = run.explanation().substring(run.explanation().indexOf("Plan:"));
      } catch (GeoCacheException e) {
        actual = "failed: " + e.getMessage();
      } catch (RuntimeException e) {
        throw new AssertionError(query, e);
      }
      outcome = outcomeOf(expected, actual);
      if (outcome == null) {
        differences.add(
            "\n\n%s\n%s\n%s gives\n%.300s\nfor\n%.300s"
                .formatted(
                    query.replace(QueryGrammar.PROLOG, ""),
                    explanation,
                    mode,
                    actual.replace('\n', ' '),
                    expected.replace('\n', ' ')));
        return;
      }
    }

    counts.merge(outcome, 1, Integer::sum);
    CacheAudit.assertBalanced(rig.engine.cache());
  }

  /**
   * Null if the answers differ. XQuery lets an engine skip what it does not need, and so miss an
   * error.
   */
  private static String outcomeOf(String expected, String actual) {
    // In an attribute's value, Saxon loses the variables from outside an inline function.
    if (expected.startsWith(StockSaxon.CRASHED) || expected.contains("Unresolved reference")) {
      return "only the reference crashes";
    } else if (expected.startsWith("failed: ")) {
      return expected.startsWith("failed: XPST")
          ? null
          : actual.startsWith("failed: ") ? "both fail" : "only the reference fails";
    }
    return !expected.equals(actual)
        ? null
        : expected.isEmpty() ? "equal, and empty" : "equal, with items";
  }
}
