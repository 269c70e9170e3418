package org.geocache.mobile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.geocache.GeoCacheException;
import org.geocache.mobile.Answer.Status;
import org.geocache.mobile.Strategy.Form;
import org.geocache.mobile.Strategy.Placement;
import org.geocache.mobile.Strategy.Replacement;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.simulator.World;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MobileCacheTest {
  private static final Query WINDOW = Query.window("a", 4, 4, 20, 20);
  private static final Strategy REGIONS = Strategy.regions(Placement.AD_HOC, Replacement.LRU);
  private final World world = new World(0);

  private MobileCache cache(Strategy strategy) {
    return new MobileCache.Builder(world)
        .strategy(strategy)
        .timeToLive(Duration.ofSeconds(60))
        .clock(() -> Instant.ofEpochMilli(world.now))
        .build();
  }

  static Stream<Strategy> strategies() {
    return Stream.of(Strategy.proactive(Form.COMPACT, Replacement.GRD3), REGIONS);
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void aRepeatedQueryNeedsNoLink(Strategy strategy) {
    for (int i = 0; i < 200; i++) {
      Query query = new Query(world.query());
      if (!(query.model instanceof LayerQuery.Join && strategy.model.form == null)) {
        MobileCache cache = cache(strategy);
        Answer first = cache.ask(query);
        Answer second = cache.ask(query);
        assertThat(first.fromCache()).isEmpty();
        assertThat(second.bytesSent()).as("%s", query).isZero();
        assertThat(second.fromCache()).isEqualTo(first.features());
      }
    }
  }

  @Test
  void proactiveCachingAnswersNeighboursFromAWindowAndRegionsDoNot() {
    MobileCache proactive = cache(Strategy.proactive(Form.FULL, Replacement.GRD3));
    MobileCache regions = cache(REGIONS);
    proactive.ask(WINDOW);
    regions.ask(WINDOW);
    assertThat(proactive.ask(Query.nearest("a", 12, 12, 3)).bytesSent()).isZero();
    assertThat(regions.ask(Query.nearest("a", 12, 12, 3)).bytesSent()).isPositive();
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void offlineAnAnswerSaysWhetherItIsCompletePartialOrExpired(Strategy strategy) {
    MobileCache cache = cache(strategy);
    List<Feature> known = cache.ask(WINDOW).features();
    world.offline = true;
    assertThat(cache.ask(WINDOW).status()).isEqualTo(Status.COMPLETE);
    Answer wider = cache.ask(Query.window("a", 0, 0, 30, 30));
    assertThat(wider.status()).isEqualTo(Status.PARTIAL);
    assertThat(wider.features()).containsAll(known);
    assertThat(wider.linkFailure()).isEqualTo("the link is down");
    assertThat(cache.ask(Query.nearest("a", 0, 0, 2)).features()).isNotEmpty();
    world.now += 60_001;
    assertThat(cache.ask(WINDOW).status()).isEqualTo(Status.EXPIRED);
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void afterTheTimeToLiveAnUnchangedLayerIsConfirmedAndNotSentAgain(Strategy strategy) {
    MobileCache cache = cache(strategy);
    Answer first = cache.ask(WINDOW);
    world.now += 60_001;
    Answer second = cache.ask(WINDOW);
    assertThat(second.features()).isEqualTo(first.features());
    assertThat(second.bytesReceived()).isBetween(1L, 20L);
    assertThat(cache.ask(WINDOW).bytesSent()).isZero();
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void aChangeIsNoticedAtTheNextContact(Strategy strategy) {
    MobileCache cache = cache(strategy);
    cache.ask(WINDOW);
    world.change("a", 100);
    assertThat(cache.ask(Query.window("a", 0, 0, 30, 9)).layerChanged()).isTrue();
    world.judge(WINDOW.model, cache.ask(WINDOW).model, 0);
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void aDroppedLayerLeavesTheCacheAtTheNextContact(Strategy strategy) {
    MobileCache cache = cache(strategy);
    cache.ask(WINDOW);
    world.drop("a");
    assertThatThrownBy(() -> cache.ask(Query.window("a", 0, 0, 30, 30))).hasMessage("no layer a");
    assertThat(cache.bytes()).isZero();
  }

  @Test
  void twoCirclesCoverAThirdThatNeitherContains() {
    MobileCache cache = cache(REGIONS);
    cache.ask(Query.circle("a", 8, 12, 6));
    cache.ask(Query.circle("a", 14, 12, 6));
    assertThat(cache.ask(Query.circle("a", 11, 12, 4, "kind = 1")).bytesSent()).isZero();
    assertThat(cache.ask(Query.circle("a", 11, 12, 5.5)).bytesSent()).isPositive();
  }

  @Test
  void aRegionOfMovingFeaturesLivesForItsRadiusOverTheirSpeed() {
    MobileCache cache = cache(REGIONS.withMovingLayer("a", 0.5));
    Query circle = Query.circle("a", 12, 12, 5);
    cache.ask(circle);
    world.now += 10_000;
    assertThat(cache.ask(circle).bytesSent()).isZero();
    world.now += 1;
    assertThat(cache.ask(circle).fromCache()).isEmpty();
  }

  @Test
  void aCallbackCannotAskItsOwnCache() {
    MobileCache cache = cache(REGIONS);
    cache.ask(WINDOW);
    Query wider = Query.window("a", 0, 0, 30, 30);
    assertThatThrownBy(() -> cache.ask(wider, early -> cache.ask(WINDOW)))
        .hasMessageContaining("callback");
    world.judge(wider.model, cache.ask(wider).model, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "name", "= 5", "a =", "a == 5", "a <> 5", "a => 5"})
  void aMalformedFilterIsRefused(String text) {
    assertThatThrownBy(() -> Query.circle("a", 0, 0, 1, text))
        .hasMessageContaining("FIELD OPERATOR VALUE");
  }

  @Test
  void impossibleQueriesAreRefused() {
    List<Runnable> wrong =
        List.of(
            () -> Query.window("a", 1, 0, 0, 1),
            () -> Query.window(" ", 0, 0, 1, 1),
            () -> Query.circle("a", Double.NaN, 0, 1),
            () -> Query.circle("a", 0, 0, -1),
            () -> Query.nearest("a", 0, Double.POSITIVE_INFINITY, 1),
            () -> Query.nearest("a", 0, 0, 0),
            () -> Query.join(WINDOW, "b", Double.NaN),
            () -> Query.join(Query.nearest("a", 0, 0, 1), "b", 1));
    wrong.forEach(query -> assertThatThrownBy(query::run).isInstanceOf(GeoCacheException.class));
  }
}
