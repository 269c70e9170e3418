package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.geocache.Cancellation;
import org.geocache.functions.GeoFunction;
import org.geocache.geometry.Shape;
import org.geocache.semantic.cache.Match;
import org.geocache.semantic.cache.RegionInfo;
import org.geocache.semantic.cache.Session;
import org.geocache.semantic.execution.Cores;
import org.geocache.semantic.execution.Tuning;
import org.geocache.semantic.region.CacheAudit;
import org.geocache.warehouse.Snapshot;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

/** Written answers and computed values, beside the regions. */
class ResultCacheTest {
  private static final String REPEATED = "has the answer to this very query";
  private static final String ALL = "for $f in doc('p.xml')/p/Object where $f/N > 2 return $f";

  @TempDir Path folder;
  private Rig rig;
  private final AwkwardLayers layers = new AwkwardLayers(new Random(3));

  @BeforeEach
  void load() {
    rig = new Rig(folder);
    layers.loadInto(rig, "p");
    layers.loadInto(rig, "q");
  }

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void aRepeatIsCopiedWhateverCommentLeadsIt() {
    Rig.Outcome first = rig.checked("(: 1 :) " + ALL);
    Rig.Outcome second = rig.checked("(: 2 (: nested :) :)\n" + ALL);
    assertThat(first.explanation()).doesNotContain(REPEATED);
    assertThat(second.explanation()).contains(REPEATED, "Plan:");
    assertThat(second.match()).isEqualTo(Match.EXACT);
    assertThat(second.report().warehouseReads()).isZero();
    assertThat(second.report().items()).isEqualTo(first.report().items()).isPositive();
    assertThat(rig.engine.regions()).extracting(RegionInfo::hits).containsExactly(1L);
    assertThat(rig.answer("(: open " + ALL, Map.of(), Query.Mode.CACHED)).startsWith("failed");
  }

  @Test
  void variablesAndPagesAreAPartOfTheQuery() {
    String query =
        "declare variable $n external; doc('p.xml')/p/Object[N > 1]/concat(@fid, $n div 4)";
    for (Object value : List.of(1L, 1e0, 2L, 0e0, -0e0)) {
      assertThat(rig.checked(query, Map.of("n", value)).explanation()).doesNotContain(REPEATED);
    }
    List<String> all = rig.checked(query, Map.of("n", 2L)).text().lines().toList();
    assertThat(
            rig.run(new Query(query, Map.of("n", 2L), Query.Mode.CACHED, 1, 2, new Cancellation()))
                .text()
                .lines())
        .isEqualTo(all.subList(1, 3));
  }

  @Test
  void anAnswerGoesWithItsLayersAndOnlyWithThose() {
    rig.checked(ALL);
    layers.loadInto(rig, "q");
    assertThat(rig.checked(ALL).explanation()).contains(REPEATED);
    layers.loadInto(rig, "p");
    assertThat(rig.engine.statistics().bytes()).isZero();
    assertThat(rig.checked(ALL).match()).isEqualTo(Match.DISJOINT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "doc-available('town.xml')",
        "doc-available(concat(substring('town', count(doc('p.xml')/*)), '.xml'))",
        "try { exists(doc('town.xml')) } catch * { false() }"
      })
  void aLayerThatAppearsChangesAnAnswerThatAskedForIt(String test) {
    String query = "count(doc('p.xml')/p/Object), " + test;
    assertThat(rig.run(query).text()).isEqualTo("14\nfalse\n");
    layers.loadInto(rig, "town");
    assertThat(rig.run(query).text()).isEqualTo("14\ntrue\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "current-dateTime()",
        "current-time#0()",
        "random-number-generator()?number",
        "function-lookup(xs:QName('fn:cur' || 'rent' || '-time'), 0)()"
      })
  void whatChangesByItselfIsNeverRepeated(String changing) {
    String query = "count(doc('p.xml')/p/Object), " + changing;
    rig.run(query);
    assertThat(rig.run(query).explanation()).doesNotContain(REPEATED);
  }

  @Test
  void anAnswerTooLargeForTheCacheIsComputedAgain() {
    rig.restart("bb-gdsf", 40_000);
    String query = "for $i in 1 to 40 return doc('p.xml')/p/Object";
    rig.checked(query);
    assertThat(rig.checked(query).explanation()).doesNotContain(REPEATED);
  }

  @Test
  void aDearValueIsComputedOnceForEqualArgumentsOnly() {
    List<Object> computed = new ArrayList<>();
    GeoFunction buffer = rig.warehouse.functions().find("buffer", 2);
    GeoFunction counted =
        new GeoFunction(
            "buffer",
            buffer.parameters(),
            buffer.result(),
            "",
            (arguments, cancellation) -> {
              computed.add(arguments);
              return buffer.body().apply(arguments, cancellation);
            });
    Geometry disc = Shape.point(0, 0, null).geometry().buffer(10, 200);
    Object first = call(counted, Shape.of(disc, null), 1.0);
    assertThat(call(counted, Shape.of(disc.copy(), null), 1.0)).isSameAs(first);
    assertThat(computed).hasSize(1);
    call(counted, Shape.of(disc, null), 2.0);
    call(counted, Shape.of(disc, "EPSG:26912"), 1.0);
    call(counted, Shape.of(disc.reverse(), null), 1.0);
    assertThat(computed).hasSize(4);
    CacheAudit.assertBalanced(rig.engine.cache());
    rig.engine.clearCache();
    call(counted, Shape.of(disc, null), 1.0);
    assertThat(computed).hasSize(5);
  }

  private Object call(GeoFunction function, Object... arguments) {
    try (Snapshot snapshot = rig.warehouse.snapshot();
        Cores cores = new Cores(Tuning.standard(), rig.warehouse.heapGuard());
        Session session =
            new Session(
                snapshot,
                rig.engine.cache(),
                rig.warehouse.functions(),
                cores.enter(new Cancellation()))) {
      Object value = session.call(function, List.of(arguments));
      session.admit(null);
      return value;
    }
  }
}
