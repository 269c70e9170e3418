package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.gxq.Advice;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each usual mistake is pointed out, and what only looks like one is not. */
class AdviceTest {
  @TempDir static Path folder;
  private static Rig rig;

  @BeforeAll
  static void load() {
    rig = new Rig(folder);
    StringBuilder towns = new StringBuilder("<towns xmlns:gml='http://www.opengis.net/gml'>");
    for (int i = 0; i < 1_100; i++) {
      towns.append(
          "<Object fid='%d'><NAME>t%d</NAME><POP>%d</POP><ZIP>%05d</ZIP><gml:Point srsName='EPSG:32631'><gml:pos>%d %d</gml:pos></gml:Point></Object>"
              .formatted(i + 1, i, i * 7, i * 3, 500_000 + i * 9, 5_600_000 + i * 37 % 9_000));
    }
    rig.load("towns", towns + "</towns>");
    String node =
        "<n:member><n:Node gml:id='%s'><n:info><n:Info><n:height>%d</n:height></n:Info></n:info><n:at><gml:Point srsName='EPSG:4326'><gml:pos>%s</gml:pos></gml:Point></n:at></n:Node></n:member>";
    rig.load(
        "net",
        "<n:Set xmlns:n='urn:net' xmlns:gml='http://www.opengis.net/gml/3.2'>"
            + node.formatted("a", 9, "24.5 60.5")
            + node.formatted("b", 10, "25.5 60.7")
            + "</n:Set>");
  }

  @AfterAll
  static void close() {
    rig.close();
  }

  private static String spelled(String query) {
    return query.replace("%T", "geo:features('towns')").replace("%N", "doc('net.xml')//n:Node");
  }

  private static List<String> warnings(String query) {
    return rig.run(spelled(query)).report().warnings();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      %T[name = 't1'] => towns has no element name in Object; write NAME
      %T[POP is null] => write empty(
      %T/POPP => write POP
      %T/fid => write @fid
      %T/@NAME => write NAME
      %T/colour => only NAME, POP, ZIP, gml:Point
      %T[not(Pop)] => write POP
      doc('towns.xml')/Object => write towns/Object
      doc('net.xml')//Node => net has no element Node; write n:Node
      doc('net.xml')//n:Road => its features are n:Node
      %N/@gml:id => write @gml32:id
      let $n := %N return $n[1]/n:height => write n:info/n:Info/n:height
      declare variable $all := %T; for-each($all, function($t) { $t/Name }) => write NAME
      for $t in %T group by $z := $t/ZIP return $t/zip => write ZIP
      %N[geo:distance(., geo:point(24.5, 60.5)) < 100] => so 100 is not metres; geo:geodesic-distance
      let $r := 5 for $a in %N, $b in %N let $d := geo:distance($a, $b) where $r > $d return 1 => so 5 is not metres
      %N[geo:distance(., geo:point(24.5, 60.5)) div 1000 < 0.5] => so 500 is not metres
      %N[geo:within-distance(geo:centroid(.), geo:point(24.5, 60.5), 50)] => geo:geodesic-distance
      %N ! geo:buffer(., 30) => geo:geodesic-buffer
      %T[1] ! geo:buffer(geo:transform(., 4326), 30) => geo:geodesic-buffer
      sum(%N ! geo:area(geo:buffer(., 0.01))) => square degrees
      %N[geo:within(., geo:box(60, 24, 61, 26))] => axes look swapped
      %T[geo:intersects(geo:buffer(geo:transform(geo:point(50.6, 3.05, 4326), 32631), 9), .)] => axes look swapped
      %T[geo:distance(., geo:point(3.05, 50.6)) < 500] => if it is in degrees
      %T[geo:intersects(., geo:from-wkt('POINT (900000 100000)'))] => far outside towns
      for $t in %T order by $t/POP descending return 1 => POP is sorted as text
      for $t in %T group by $p := $t/POP order by $p return 1 => number(
      sort(%N, (), function($n) { $n//n:height }) => height is sorted as text
      %T[POP > '900'] => write 900 without quotes
      %T[POP > ZIP] => compared as text
      count(for $a in %T, $b in %T where geo:x($a) * 2 < geo:y($b) - 4600000 return 1) => all 1,210,000 pairs
      count(for $a in %T, $b in %T where geo:disjoint($a, $b) return 1) => all 1,210,000 pairs
      sum(for $a in %T return count(%T[geo:x(.) > geo:x($a)])) => all 1,210,000 pairs
      if (%T[fid]) then doc('gone.xml') else 1 => there is no layer "gone"
      """)
  void aMistakeIsPointedOut(String query, String advice) {
    assertThat(warnings(query))
        .anyMatch(warning -> warning.contains(advice))
        .allMatch(warning -> Advice.parse(warning) != null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%T[NAME = 't1']/@fid",
        "%T/(NAME | LABEL)",
        "%T[not(CLOSED)][empty(@xsi:nil)]",
        "%N/../self::n:other",
        "%N//n:height/../..",
        "%T/NAME/text()/..",
        "<a><b/></a>/c",
        "geo:buffer(%T[1], 5)/gml:exterior",
        "%N[geo:distance(., geo:point(24.5, 60.5)) < 0.01]",
        "%N[geo:geodesic-distance(., geo:point(-74, 40.7)) < 7000000]",
        "%N ! geo:buffer(geo:transform(., 3067), 100)",
        "%T[geo:distance(., geo:point(500000, 5600000)) < 100]",
        "%N ! (geo:area(geo:buffer(., 0.1)) div geo:area(geo:buffer(., 0.2)))",
        "%T[geo:within(., geo:box(499000, 5599000, 499900, 5599900))]",
        "for $t in %T order by number($t/POP), $t/NAME, $t/ZIP, string($t/POP) return 1",
        "%T[POP > 900][ZIP > '00500'][POP = '7']",
        "count(for $a in %T, $b in %T where geo:within-distance($a, $b, 20) return 1)",
        "count(for $a in %T, $b in %T where $a/POP = $b/ZIP return 1)",
        "for $a in %T[NAME = 't1'], $b in %T where geo:x($a) > geo:x($b) return 1",
        "count(%T[POP > avg(%T/POP)])",
        "count(for $a in %T return (for $b in %T order by geo:distance($a, $b) return $b)[2])",
        "if (doc-available('gone.xml')) then doc('gone.xml') else 1",
        "try { doc('gone.xml') } catch * { 1 }"
      })
  void whatIsSoundGetsNoAdvice(String query) {
    assertThat(warnings(query)).isEmpty();
  }

  @Test
  void adviceNamesItsPlaceInEveryModeAndAfterARepeat() {
    String query = "count(doc('towns.xml')//Object\n  [name])";
    for (Query.Mode mode :
        List.of(Query.Mode.CACHED, Query.Mode.CACHED, Query.Mode.NO_CACHE, Query.Mode.PLAIN)) {
      Rig.Outcome outcome = rig.run(Query.of(query, mode));
      assertThat(outcome.text()).isEqualTo("0\n");
      assertThat(outcome.report().warnings())
          .singleElement()
          .asString()
          .startsWith("line 2, column 4: ");
    }
    assertThat(warnings("(: a comment :)\n" + query))
        .singleElement()
        .asString()
        .startsWith("line 3, column 4: ");
  }

  @Test
  void adviceComesBeforeTheWork() {
    Query query = Query.of(spelled("for $a in %T, $b in %T return error()"), Query.Mode.CACHED);
    List<String> early = new ArrayList<>();
    query.cancellation().listen(early::add);
    assertThatThrownBy(() -> rig.run(query)).hasMessageContaining("FOER0000");
    assertThat(early).singleElement().asString().contains("pairs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      for $a in doc('towns.xml')//Road, $b in doc('gone.xml')//Object return $a => there is no layer "gone"
      for $a in (), $b in geo:features('gone') return $a => the layers are: net, towns
      ST_Intersects(1, 2) => use geo:intersects
      st_dwithin(1, 2, 3) => use geo:within-distance
      geo:ST_PointOnSurface(1) => use geo:point-on-surface
      geo:intersect(1, 2) => use geo:intersects
      buffer(1, 2) => use geo:buffer
      LOWER('A') => use lower-case
      COUNT(1) => use count
      SELECT name FROM public.towns WHERE pop > 5 => for $f in geo:features("towns")
      for $t in %T order by $t/NAME desc return 1 => XQuery has descending
      for $t in %T return $t limit 5 => subsequence
      1 <> 2 => XQuery has !=
      """)
  void anErrorSaysWhatToWrite(String query, String hint) {
    assertThatThrownBy(() -> warnings(query))
        .isInstanceOf(GeoCacheException.class)
        .hasMessageContaining(hint);
  }
}
