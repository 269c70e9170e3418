package org.geocache.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The XQuery around the joins: Saxon answers as eXist does, fails as it does, or leaves it to it.
 */
class AgreementTest {
  private static final String NAMES =
      "declare namespace app = 'urn:app'; declare variable $p := doc('p.xml')/p/Object;"
          + " declare variable $t := doc('town.xml'); ";

  @TempDir static Path folder;
  private static Rig rig;

  @BeforeAll
  static void load() {
    rig = new Rig(folder.resolve("warehouse"));
    HurtfulLayers layers = new HurtfulLayers(new Random(1));
    rig.load("p", layers.table("p", 24));
    rig.load("q", layers.table("q", 6));
    rig.load("town", layers.nested(4));
    rig.load("degrees", one("degrees", "EPSG:4326", "<gml:pos>1 1</gml:pos>"));
    rig.load("metres", one("metres", "EPSG:3067", "<gml:pos>9000 9000</gml:pos>"));
  }

  private static String one(String layer, String crs, String point) {
    return "<%s xmlns:gml='http://www.opengis.net/gml'><Object><gml:Point srsName='%s'>%s</gml:Point></Object></%s>"
        .formatted(layer, crs, point, layer);
  }

  @AfterAll
  static void close() {
    rig.close();
  }

  static List<String> corpus() throws IOException {
    try (InputStream in = AgreementTest.class.getResourceAsStream("agreement.xq")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("(:"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("corpus")
  void saxonAnswersAsExistDoes(String query) {
    // Settings have to come first in a prolog.
    int settings = query.matches("declare (default|boundary).*") ? query.lastIndexOf("; ") + 2 : 0;
    rig.checked(query.substring(0, settings) + NAMES + query.substring(settings));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for-each($p, function($a) { string($a/@fid) })",
        "map { 'a': count($p) }?a",
        "try { xs:integer('x') } catch * { 'caught' }",
        "serialize($p[1]/N)",
        "for $a in $p order by $a/T collation '?lang=en' return string($a/@fid)"
      })
  void whatSaxonMayNotRunGoesToExistWithAReason(String query) {
    Rig.Outcome outcome = rig.run(NAMES + query);
    assertThat(outcome.match()).isEqualTo(Match.BYPASS);
    assertThat(outcome.explanation()).startsWith("eXist ran the query whole, because ");
    assertThat(outcome.text())
        .isNotEmpty()
        .isEqualTo(rig.answer(NAMES + query, Map.of(), Query.Mode.PLAIN));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for $a in $p count $n return $n",
        "for $a in $p where $a/T > 1 return $a",
        "for $a in $p order by $a/M return $a",
        "for $a in $p return string($a/M)",
        "$p[geo:intersects(., geo:from-wkt('POINT (1'))]"
      })
  void whatExistRefusesIsRefused(String query) {
    for (Query.Mode mode : Query.Mode.values()) {
      assertThat(rig.answer(NAMES + query, Map.of(), mode))
          .as("%s", mode)
          .isEqualTo("failed: QUERY");
    }
  }

  @Test
  void aGuardedOperandThatWouldFailIsNoError() {
    rig.checked(
        NAMES
            + "for $wkt in ('nonsense', 'POINT (6 9)'), $a in $p"
            + " where starts-with($wkt, 'P') and geo:distance($a, geo:from-wkt($wkt)) < 4 return string($a/@fid)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for $a in doc('degrees.xml')//Object, $b in doc('metres.xml')//Object where geo:intersects($a, $b) return 1",
        "doc('degrees.xml')//Object[geo:within(., geo:box(50, 50, 60, 60, 3067))]",
        "for $b in doc('metres.xml')//Object return doc('degrees.xml')//Object[geo:touches(., geo:union($b, $b))]"
      })
  void twoCrssAreAnErrorThatNamesBothEvenIfNoBoxesMeet(String query) {
    assertThatThrownBy(() -> rig.run(query)).hasMessageContainingAll("EPSG:4326", "EPSG:3067");
  }

  @Test
  void anUnknownLayerListsThoseThatExist() {
    assertThatThrownBy(() -> rig.run("doc('twon.xml')//Site"))
        .hasMessageContainingAll("twon", "town", "metres");
  }

  @Test
  void aSyntaxErrorHasTheUsersLineAndColumnAfterThePapersSpelling() {
    String line = "Where Intersect($a, $a) and Distance($a, $a) < 1 retrun $a";
    assertThatThrownBy(() -> rig.run("For $a in doc(“p.xml”)/p/Object\r\n" + line))
        .isInstanceOfSatisfying(
            GeoCacheException.class,
            error ->
                assertThat(List.of(error.line(), error.column()))
                    .containsExactly(2, line.indexOf("retrun") + 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"$b/N", "geo:intersect($a, $a)", "nothing($a)", "xs:integer('x')"})
  void anErrorNamesItsLine(String fault) {
    assertThatThrownBy(
            () -> rig.run("for $a in doc('p.xml')//Object\nwhere " + fault + "\nreturn $a"))
        .isInstanceOfSatisfying(
            GeoCacheException.class,
            error -> assertThat(error.line()).as(error.getMessage()).isEqualTo(2));
  }

  @Test
  void thePapersSpellingLeavesTextNamesAndCommentsAlone() {
    assertThat(
            rig.checked(
                    "(: Where's Distance( :) For $For in <Return a=\"For $x\">For $y Within(“it's”)<Where/></Return>"
                        + " Where $For/Where Return ($For, 'Return Distance(1)', contains('ab', 'b'))")
                .text())
        .isEqualTo(
            "<Return a=\"For $x\">For $y Within(“it's”)<Where/></Return>\nReturn Distance(1)\ntrue\n");
  }

  @Test
  void aVariablesTextIsCastToItsDeclaredType() {
    String query =
        "declare variable $d as xs:double external; declare variable $t external;"
            + " count(doc('p.xml')//Object[geo:distance(., geo:point(5, 5)) < $d][T != $t])";
    assertThat(rig.checked(query, Map.of("d", "2.5", "t", "a' or '1")).text()).isNotEqualTo("0\n");
    assertThatThrownBy(
            () -> rig.run(Query.of(query, Map.of("d", "far", "t", ""), Query.Mode.CACHED)))
        .hasMessageContainingAll("$d", "xs:double", "far");
  }

  @Test
  void noFileIsReadOnThePlannedPath() throws IOException {
    String secret =
        Files.writeString(folder.resolve("secret.xml"), "<secret>LEAK</secret>").toUri().toString();
    for (String read :
        List.of(
            "doc('%s')",
            "doc(string-join(('%s'), ''))",
            "unparsed-text('%s')",
            "collection('%s')",
            "import module namespace m = 'm' at '%s'; 1")) {
      assertThat(rig.answer(read.formatted(secret), Map.of(), Query.Mode.CACHED))
          .isEqualTo("failed: FORBIDDEN");
    }
  }

  @Timeout(60)
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum(1 to 2000000000)",
        "count(for $a in $p, $b in $p, $c in $p, $d in $p, $e in $p, $f in $p, $g in $p, $h in $p return 1)",
        "let $s := data($p/@fid) return count($s ! ($s ! ($s ! ($s ! ($s ! ($s ! ($s ! ($s ! 1))))))))",
        "declare function local:f($n) { if ($n = 0) then 1 else local:f($n - 1) + local:f($n - 1) }; local:f(99)"
      })
  void aRunawayQueryStopsWhenItIsCancelled(String text) {
    Query query = Query.of(NAMES + text, Query.Mode.CACHED);
    CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS)
        .execute(() -> query.cancellation().cancel(new GeoCacheException(Kind.CANCELLED, "stop")));
    assertThatThrownBy(() -> rig.run(query)).hasMessage("stop");
  }

  @Test
  void recursionGoesAsDeepAsInExistAndEndlessRecursionIsALimit() {
    rig.checked(
        "declare function local:f($n) { if ($n = 0) then 0 else 1 + local:f($n - 1) }; local:f(9000)");
    assertThat(
            rig.answer(
                "declare function local:f() { local:f() }; local:f()", Map.of(), Query.Mode.CACHED))
        .isEqualTo("failed: LIMIT");
  }

  @Test
  void aPageIsTheSameInEveryMode() {
    for (Query.Mode mode : Query.Mode.values()) {
      for (String text :
          List.of("for $a in doc('p.xml')//Object return string($a/@fid)", "1 to 24")) {
        Rig.Outcome page = rig.run(new Query(text, Map.of(), mode, 3, 2, new Cancellation()));
        assertThat(page.text()).isEqualTo("4\n5\n");
        assertThat(page.report().items()).isEqualTo(2);
      }
    }
  }
}
