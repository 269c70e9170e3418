package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.geocache.semantic.cache.Match;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a join is typed, it is found as one, on a table and on nested GML alike. */
class JoinSpellingsTest {
  @TempDir static Path folder;
  private static Rig rig;

  @BeforeAll
  static void load() {
    rig = new Rig(folder);
    AwkwardLayers layers = new AwkwardLayers(new Random(5));
    rig.load("p", layers.table("p", 14));
    rig.load("q", layers.table("q", 10));
    rig.load("town", layers.nested(10));
    layers.loadInto(rig, "net");
  }

  @AfterAll
  static void close() {
    rig.close();
  }

  /** #A and #B are the two layers' features, and ~ the path from one of B to its geometry. */
  private static String over(String spelling, String features, String geometry) {
    return "declare namespace app = 'urn:app'; "
        + spelling
            .replace("#A", "doc('p.xml')/p/Object")
            .replace("#B", features)
            .replace("~", geometry);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for $a in #A, $b in #B where geo:intersects($a, $b~) return $b",
        "for $b in #B for $a in #A where geo:intersects($b~, $a/gml:*) return ($a/N, $b/@fid/string())",
        "for $a in #A for $b in #B[geo:intersects(.~, $a)] return $b",
        "for $a in #A return #B[geo:crosses($a, .~)]",
        "for $a in #A return (#B)[geo:distance($a, .~) le 1][1]",
        "let $all := #B for $a in #A let $g := $a/gml:* for $b in $all let $h := $b~ where 2 > geo:distance($h, $g) return $b",
        "for $a in #A, $b in #B let $d := geo:distance($a, $b~) where $d < 2 order by $d descending return $d",
        "for $a in #A, $b in #B let $meet := geo:intersects($a, $b~) where $meet return 1",
        "declare variable $all := #B; declare variable $d := 1 + 1; for $a in #A, $b in $all where geo:distance($a, $b~) < $d return $b",
        "declare variable $d external; for $a in #A, $b in #B where geo:distance($a, $b~) < $d return $b",
        "declare variable $d := xs:double('1.5'); for $a in #A, $b in #B where geo:distance($a, $b~) < $d return $b",
        "for $a in #A where some $b in #B satisfies geo:touches($a, $b~) return $a",
        "for $a in #A where every $b in #B satisfies not(geo:intersects($a, $b~)) return $a",
        "#A[some $b in #B satisfies geo:within(., $b~)]/@fid/string()",
        "some $a in #A, $b in #B satisfies geo:overlaps($a, $b~)",
        "for $a in #A where exists(#B[geo:intersects(.~, $a)]) return $a",
        "count(for $a in #A, $b in #B where geo:intersects($a, $b~) return $b/@fid)",
        "<all n='{count(for $a in #A return #B[geo:intersects(.~, $a)])}'/>",
        "<all>{for $a in #A return <a>{for $b in #B where geo:intersects($a, $b~) return $b}</a>}</all>",
        "for $a in #A, $b in #B where geo:intersects($a, $b~) «count $c» group by $t := string($a/T) «order by min($c)» return count($b)",
        "for $a in #A, $b in #B return if (geo:intersects($a, $b~)) then $b else ()",
        "for $a in #A, $b in #B where geo:intersects($a, $b~) = true() return $b",
        "for $a in #A, $b in #B where geo:touches($a, $b~) or geo:within($b~, $a) return $b",
        "for $a in #A, $b in #B where contains($a/T, 'a') and geo:intersects($a, $b~) return $b",
        "for $a at $i in #A for $b in #B where geo:intersects($a, $b~) return $i",
        "declare function local:near($x, $y) { geo:distance($x, $y) < 2 }; for $a in #A, $b in #B where local:near($a, $b~) return $b",
        "for $a in #A, $b in #B where geo:distance($a, $b~) div 1000 < 0.002 return $b",
        "for $a in #A, $b in #B where if ($a/N) then geo:intersects($a, $b~) else false() return $b",
        "for $a at $i in #A, $b at $j in #B where geo:intersects($a, $b~) return ($i, $j)",
        "for $a in #A return filter(#B, function($b) { geo:intersects($a, $b~) })",
        "for-each(#A, function($a) { #B[geo:intersects($a, .~)] })",
        "#A ! (let $a := . return #B ! .[geo:intersects($a, .~)])",
        "let $meet := geo:intersects#2 for $a in #A, $b in #B where $meet($a, $b~) return $b",
        "map { 'hits': for $a in #A, $b in #B where geo:intersects($a, $b~) return $b }?hits",
        "try { for $a in #A, $b in #B where geo:intersects($a, $b~) return $b } catch * { 0 }",
        "for $a in #A, $b in #B where geo:intersects($a, $b~) count $c return $c"
      })
  void itIsAnsweredFromTheRegionOfAWiderJoin(String spelling) {
    for (String[] layer :
        new String[][] {
          {"doc('q.xml')/q/Object", ""}, {"doc('town.xml')//app:Site", "/app:shape"}
        }) {
      rig.engine.clearCache();
      rig.run(
          over(
              "for $a in #A, $b in #B where geo:distance($a, $b~) < 3 return ($a, $b)",
              layer[0],
              layer[1]));
      Map<String, Object> variables = spelling.contains("external") ? Map.of("d", 2L) : Map.of();
      String query = over(spelling, layer[0], layer[1]);
      assertThat(rig.checked(query, variables).explanation())
          .containsPattern("Join: .*\n  Probe of region .* < 3\n");
      Rig.Outcome again = rig.checked(query, variables);
      assertThat(again.match()).as(again::explanation).isEqualTo(Match.EXACT);
      assertThat(again.report().warehouseReads()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for $a in #A, $m in doc('town.xml')//gml:featureMember where geo:intersects($a, $m/*/app:shape) return $m",
        "for $a in #A, $g in doc('town.xml')//app:label/gml:Point where geo:intersects($a, $g) return $g",
        "for $a in #A, $b in #B where geo:intersects($a, geo:buffer($b, 1)) return $b",
        "for $a in #A, $b in #B where geo:within(geo:centroid($a), $b) return $b",
        "for $a in #A, $b in #B where geo:relate($a, $b, 'T********') return $b",
        "for $a in #A, $c in #A, $b in #B where geo:touches($a, $b) and geo:touches($c, $b) return $b",
        "let $some := for $b in #B order by $b/T return $b for $a in #A, $b in $some where geo:intersects($a, $b) return $b",
        "for $a in #A, $b at $j in #B where geo:intersects($a, $b) return ($j, $b)",
        "for $a in #A, $b in #B where geo:geodesic-distance($a, $b) < 200000 return $b",
        "for $a in subsequence(#A, 2), $b in (#B, #A) where geo:distance($a, $b) < 1 return $b",
        "for $a in #A, $b in #B where geo:intersects($a, geo:from-wkt(geo:as-text($b))) return $b",
        "declare function local:hits($all, $a) { $all[geo:intersects(., $a)] }; let $all := #B for $a in #A return local:hits($all, $a)"
      })
  void aJoinOverWhatIsNoLayersFeatureIsIndexedToo(String spelling) {
    assertThat(rig.checked(over(spelling, "doc('q.xml')/q/Object", "")).explanation())
        .containsPattern("(Index|R-tree) join");
  }

  /** #N and #L are the nodes and links of a network, which point at one another. */
  static List<String> spellings() throws IOException {
    return Corpus.lines("joins.xq");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void noSpellingIsANestedLoop(String spelling) {
    String query =
        over(spelling, "doc('q.xml')/q/Object", "")
            .replace("#N", "doc('net.xml')//app:Node")
            .replace("#L", "doc('net.xml')//app:Link")
            .replace("#D", "doc('net.xml')");
    String explanation =
        rig.checked("declare namespace xlink = 'http://www.w3.org/1999/xlink'; " + query)
            .explanation();
    String plan = explanation.substring(explanation.indexOf("Plan:"));
    assertThat(plan)
        .containsPattern("(Index|R-tree|Hash) join|Index scan .* = #|Id lookup|Nearest");
    // Every scan but the outer loop runs once, to fill an index, or is searched ring by ring.
    assertThat(occurrences("Scan ", plan))
        .as(plan)
        .isLessThanOrEqualTo(
            1 + occurrences("once\\(#|Let \\S+ := #|Index scan .* = #|Nearest", plan));
  }

  private static long occurrences(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().count();
  }

  @Test
  void beingApartFromAllIsAJoinOnNearnessUnlessAGeometryIsMissing() {
    String point = "<Object><gml:Point><gml:pos>%d 6</gml:pos></gml:Point></Object>";
    String layer = "<whole xmlns:gml='http://www.opengis.net/gml'>%s</whole>";
    String query =
        "for $a in doc('whole.xml')//Object where every $b in doc('whole.xml')//Object"
            + " satisfies geo:distance($a, $b) > 0 return 1, every $b in doc('whole.xml')//Object"
            + " satisfies geo:disjoint($b, geo:point(3, 3))";
    rig.load("whole", layer.formatted(point.formatted(1) + point.formatted(7)));
    assertThat(rig.checked(query).explanation())
        .contains("where distance(whole, whole') <= 0", "where intersects(");
    rig.load("whole", layer.formatted(point.formatted(1) + "<Object><gml:MultiPoint/></Object>"));
    assertThat(rig.checked(query).text()).isEqualTo("false\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(%s)[position() <= 3]",
        "(%s)[3 >= position()]",
        "(%s)[position() = 1 to 3]",
        "(%s)[3]",
        "subsequence(%s, 2, 2)",
        "let $k := 3 let $sorted := %s return $sorted[position() le $k]",
        "for $x at $i in (%s) where $i <= 3 return $x",
        "<r>{(%s)[position() < 4]}</r>"
      })
  void takingTheFirstByDistanceSearchesForTheNearest(String spelling) {
    String sorted =
        "for $b in #A let $d := geo:distance(geo:point(4, 4), $b) order by $d return $b";
    assertThat(rig.checked(over(spelling.formatted(sorted), "", "")).explanation())
        .startsWith("Nearest 3");
  }
}
