package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The XQuery around the joins. */
class LanguageTest {
  private static final String NAMES =
      "declare namespace app = 'urn:app'; declare variable $p := doc('p.xml')/p/Object;"
          + " declare variable $t := doc('town.xml'); ";

  @TempDir static Path folder;
  private static Rig rig;

  @BeforeAll
  static void load() {
    rig = new Rig(folder.resolve("warehouse"));
    AwkwardLayers layers = new AwkwardLayers(new Random(1));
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
    return Corpus.lines("language.xq");
  }

  @ParameterizedTest
  @MethodSource("corpus")
  void theAnswerIsStockSaxons(String query) {
    // Settings have to come first in a prolog.
    int settings =
        query.matches("declare (default|boundary|decimal).*") ? query.lastIndexOf("; ") + 2 : 0;
    rig.checked(query.substring(0, settings) + NAMES + query.substring(settings));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for $a in $p where $a/T > 1 return $a",
        "for $a in $p order by $a/M return $a",
        "for $a in $p return string($a/M)",
        "$p[geo:intersects(., geo:from-wkt('POINT (1'))]"
      })
  void aDynamicErrorIsOneInEveryMode(String query) {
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
  @ValueSource(
      strings = {
        "$b/N",
        "geo:intersect($a, $a)",
        "nothing($a)",
        "xs:integer('x')",
        "doc('none.xml')//a"
      })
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
            rig.run(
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
    assertThat(rig.answer(query, Map.of("d", "2.5", "t", "a' or '1"), Query.Mode.CACHED))
        .isNotEqualTo("0\n")
        .isEqualTo(rig.checked(query, Map.of("d", 2.5, "t", "a' or '1")).text());
    assertThatThrownBy(
            () -> rig.run(Query.of(query, Map.of("d", "far", "t", ""), Query.Mode.CACHED)))
        .hasMessageContainingAll("$d", "xs:double", "far");
  }

  @Test
  void anUntypedNegativeZeroIsZeroAndAnUntypedNaNIsNoNumber() {
    String comparisons = "string-join(($v = 0, $v < 0, $v >= 0, 0 != $v, $v > 1), ' ')";
    assertThat(rig.run("for $v in <r><v>-0.0</v><v>NaN</v></r>/v return " + comparisons).text())
        .isEqualTo("true false true false false\nfalse false false true false\n");
  }

  @Test
  void anAttributesValueSeesTheVariablesAroundItsFunction() {
    String query =
        "for $a in $p[position() < 3] return for-each(7, function($x) {"
            + " fold-left(8, (), function($all, $y) { <r k='{$a/@fid, $x, function() { $y }(), count($p[@fid = $a/@fid])}'/> }) })";
    assertThat(rig.run(NAMES + query).text()).isEqualTo("<r k=\"1 7 8 1\"/>\n<r k=\"2 7 8 1\"/>\n");
  }

  @Test
  void validXQueryIsNeverReadAsThePapersSpelling() {
    assertThat(
            rig.checked(
                    "declare default function namespace 'urn:f'; declare function Distance($a) { -$a };"
                        + " Distance(1), <For>2</For>/self::For * 2, '“a”'")
                .text())
        .isEqualTo("-1\n4\n“a”\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      1 + | XPST0003 | 4
      for $a in 1 return $b | XPST0008 | 20
      1, nothing() | XPST0017 | 4
      count(1, 2) | XPST0017 | 1
      1, no:name | XPST0081 | 4
      <a b='1' b='2'/> | XQST0040 | 10
      <a></b> | XQST0118 | 6
      for $a at $a in 1 return 1 | XQST0089 | 5
      for $a in 1 group by $b return 1 | XQST0094 | 22
      function($a, $a) { 1 } | XQST0039 | 14
      '&#0;' | XQST0090 | 2
      1 (: open | XPST0003 | 3
      """)
  void aStaticErrorHasItsCodeAndColumn(String query, String code, int column) {
    assertThatThrownBy(() -> rig.run(query))
        .isInstanceOfSatisfying(
            GeoCacheException.class,
            error -> {
              assertThat(error).hasMessageContaining(code);
              assertThat(error.column()).isEqualTo(column);
            });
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
