package org.geocache.warehouse.exist;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Map;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.geocache.functions.GeoFunction;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.PlainQuery;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.TestLayers;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlainQueryTest extends PlainWarehouse {
  @Test
  void aLayerComesBackWithItsDefaultAttributes() {
    assertThat(ask("doc('rich.xml')"))
        .containsExactly(Documents.canonical(Documents.RICH_WITH_DEFAULTS));
    String big =
        "<t><f a=\" x&#x9;\">" + "é ".repeat(100_000) + "</f><f> </f>\n<f> a <b/> </f></t>";
    TestLayers.load(warehouse, "big one %20", big);
    assertThat(ask("doc('big one %20.xml')")).containsExactly(big);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          count(doc(concat('poi', 'nts.xml'))/t/Object) → 50
          doc-available('points.xml'), doc-available('none.xml'), count(doc(())) → true|false|0
          doc('points.xml') is doc(document-uri(doc('points.xml'))) → true
          base-uri(doc('points.xml')/t) → points.xml
          doc('points.xml')/t/Object[2]/(@fid, N/text(), N) → 2|<N>1</N>|1
          doc('points.xml')/t/Object[2]/(@*, N/node()) → 2|1
          [1, [2, (3, 4)]], [] → 1|2|3|4
          <a b="1">{doc('points.xml')/t/Object[1]/(@fid, N)}<!--c--></a> → <a b="1" fid="1"><N>0</N><!--c--></a>
          document { <a/> }, comment { 'c' }, <?p d?>, text { 'a<' } → <a/>|<!--c-->|<?p d?>|a<
          <a xmlns="urn:a" xmlns:b="urn:b"><c xmlns=""/></a> → <a xmlns="urn:a" xmlns:b="urn:b"><c xmlns=""/></a>
          declare namespace gml = 'urn:x'; declare namespace geo = 'urn:y'; <gml:a geo:b=""/> → <gml:a xmlns:geo="urn:y" xmlns:gml="urn:x" geo:b=""/>
          namespace-uri(<gml32:a/>) → http://www.opengis.net/gml/3.2
          import module namespace geo = 'http://expath.org/ns/geo'; geo:x(geo:point(1, 2)) → 1
          math:sqrt(4), map:size(map { 1: 2 }), array:size([1]) → 2|1|1
          geo:point(1, 2.5) → <gml:Point xmlns:gml="http://www.opengis.net/gml"><gml:pos>1 2.5</gml:pos></gml:Point>
          doc('rich.xml')//*:Road/geo:as-text(.) → LINESTRING (24 60, 25 61)|LINESTRING (24 60, 25 61)
          geo:as-text(doc('rich.xml')//gml:posList/text()) → LINESTRING (24 60, 25 61)
          geo:srid(doc('rich.xml')//*:House/*:in) → 4326
          geo:x(doc('points.xml')), geo:x(document { geo:point(7, 8) }) → 0|7
          geo:x(<f>{doc('points.xml')/t/Object[4]}</f>) → 3
          geo:as-text(<f>{doc('rich.xml')//*:axis}</f>) → LINESTRING (24 60, 25 61)
          geo:srid(<f srsName="EPSG:3067"><g>{geo:point(1, 2)}</g></f>/g) → 3067
          count(geo:area(doc('points.xml')/t/Object[1]/@fid)), geo:intersects((), ()) → 0|false
          geo:x(geo:point(doc('points.xml')/t/Object[5]/N, 1)) → 4
          for-each(doc('points.xml')/t/Object[position() < 3], geo:y#1) → 0|1
          function-lookup(xs:QName('geo:area'), 1)(geo:box(0, 0, 2, 3)) → 6
          doc('points.xml')/t/Object[geo:intersects(., geo:box(3, 3, 4, 4))]/@fid → 4|5
          try { geo:from-wkt('x') } catch * { 'caught' } → caught
          """)
  void answers(String query, String items) {
    assertThat(String.join("|", ask(query))).isEqualTo(items);
  }

  @Test
  void theDeepestAllowedLayerIsQueried() {
    String xml = "<e>".repeat(XmlParser.MAX_DEPTH) + "x" + "</e>".repeat(XmlParser.MAX_DEPTH);
    TestLayers.load(warehouse, "deep", xml);
    assertThat(ask("doc('deep.xml') ! (., count(.//e))")).containsExactly(xml, "1000");
  }

  @Test
  void everyGeoFunctionIsBound() {
    for (GeoFunction function : warehouse.functions().all()) {
      int arity = function.parameters().size();
      assertThat(ask("function-arity(geo:" + function.name() + "#" + arity + ")"))
          .containsExactly(String.valueOf(arity));
    }
  }

  @Test
  void anAggregateTakesEachNodeForItsOwnGeometry() {
    String nodes = "(geo:box(0, 0, 2, 2), <none/>, <a>{geo:box(1, 1, 3, 3)}</a>)";
    assertThat(ask("geo:area(geo:union(%1$s)), geo:area(geo:collect(%1$s))".formatted(nodes)))
        .containsExactly("7", "8");
    assertThat(ask("geo:union(()), geo:collect(<none/>)")).isEmpty();
  }

  @Test
  void externalVariablesHaveTheirTypes() {
    String text =
        """
        declare variable $s external; declare variable $i as xs:integer external := 0;
        declare variable $c external; declare variable $d external; declare variable $b external;
        declare variable $unset external := 'default'; declare variable $own := 'own';
        declare variable $promoted as xs:double external;
        $s instance of xs:string, $i, $c instance of xs:decimal, $d instance of xs:double,
        $b instance of xs:boolean, $unset, $own, $promoted div 0
        """;
    Map<String, Object> values =
        Map.of(
            "s",
            "1",
            "i",
            2L,
            "c",
            BigDecimal.ONE,
            "d",
            1.0,
            "b",
            true,
            "own",
            "x",
            "promoted",
            1L);
    assertThat(String.join("|", ask(new PlainQuery(text, Map.of(), values, new Cancellation()))))
        .isEqualTo("true|2|true|true|true|default|own|INF");
    assertThat(failure("declare variable $x external; $x")).hasMessageContaining("$x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          1 +~  ) 2                        → 2:3 XPST0003: unexpected token: )
          (: a~ b :)~'x~y',~  nope(1)      → 5:3 XPST0017
          <a>~~</a>,~  $nope               → 4:4 XPDY0002: variable '$nope'
          for $x in 1 return               → 1:19 XPST0003: unexpected end of the query
          1,~'open                         → 2:
          ` `                              → 1:1 XPST0003: the query is empty
          1,~  xs:integer('x')             → 2:3 FORG0001
          1,~ geo:x(geo:box(0, 0, 1, 1))   → 2:2 geo:x needs a point
          1,~ error((), 'mine')            → 2:2 FOER0000: mine
          map { 1: 2 }                     → 0:0 SENR0001
          for $x in (1, 'a') order by $x return $x → 0:0 XPTY0004: the keys of an order by
          """)
  void anErrorHasTheUsersOwnPlace(String query, String start) {
    for (String lineEnd : new String[] {"\n", "\r\n"}) {
      GeoCacheException error = failure(query.replace("~", lineEnd));
      assertThat(error.line() + ":" + error.column() + " " + error.getMessage()).startsWith(start);
      assertThat(error.kind()).isEqualTo(Kind.QUERY);
    }
  }

  @Test
  void aTabIsOneColumn() {
    assertThat(failure("\t\tnope()").column()).isEqualTo(3);
  }

  @Test
  void anUnknownLayerListsThoseThatExist() {
    GeoCacheException error = failure("1,\n count(doc('ri' || 'ck.xml')/*)");
    assertThat(error.kind()).isEqualTo(Kind.UNKNOWN_LAYER);
    assertThat(error).hasMessageContainingAll("no layer \"rick\"", "points, rich");
    assertThat(error.line()).isEqualTo(2);
    assertThat(failure("doc('rich')")).hasMessageContaining("doc(\"rich.xml\")");
  }

  @Test
  void aQuerySeesItsSnapshotsVersion() {
    PlainQuery tag = query("doc('v.xml')/t/Object[1]/TAG/string()");
    for (int round = 0; round < 5; round++) {
      TestLayers.load(warehouse, "v", Documents.points(200, "old" + round));
      try (Snapshot old = warehouse.snapshot()) {
        TestLayers.load(warehouse, "v", Documents.points(100, "new" + round));
        assertThat(ask(tag)).containsExactly("new" + round);
        assertThat(Documents.ask(old, tag)).containsExactly("old" + round);
      }
      assertThat(ask("count(doc('v.xml')//TAG)")).containsExactly("100");
    }
  }
}
