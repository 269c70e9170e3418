package org.geocache.warehouse.exist;

import static org.assertj.core.api.Assertions.assertThat;

import org.geocache.warehouse.TestLayers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A geometry means the same wherever a query puts it. */
class CopiedGeometryTest extends PlainWarehouse {
  private static final String URN = "urn:ogc:def:crs:EPSG::4326";
  private static final String LAYER =
      """
      <t xmlns:gml="http://www.opengis.net/gml" xmlns:x="http://www.w3.org/1999/xlink">
        <gml:boundedBy><gml:Envelope srsName="%s" srsDimension="3"/></gml:boundedBy>
        <node><gml:Point gml:id="p"><gml:pos>60 24</gml:pos></gml:Point></node>
        <sign><at x:href="#p"/></sign>
        <road><gml:MultiCurve>
          <gml:curveMember><gml:LineString gml:id="l"><!--c--><gml:posList>60 24 7 61 25 8</gml:posList></gml:LineString></gml:curveMember>
          <gml:curveMember><gml:CompositeCurve><gml:curveMember x:href="#l"/></gml:CompositeCurve></gml:curveMember>
        </gml:MultiCurve></road>
      </t>
      """
          .formatted(URN);
  private static final String PROLOG =
      "let $t := doc('c.xml')/t, $line := $t//gml:LineString, $linked := $t//gml:CompositeCurve return ";

  @BeforeAll
  void load() {
    TestLayers.load(warehouse, "c", LAYER);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          <a>{$t/node}</a> → POINT (24 60)
          <a>{$t/node}</a>/node → POINT (24 60)
          <a>{$t/sign}</a> → POINT (24 60)
          <a><b/>text{$t/text()[1], <c>{$t/sign}</c>}</a>/c/sign/at → POINT (24 60)
          <a><gml:Point gml:id="p"><gml:pos>1 2</gml:pos></gml:Point><b>{$t/sign}</b></a>/b → POINT (24 60)
          document { $t/sign }/sign → POINT (24 60)
          <a>{doc('c.xml'), $t/sign}</a>/sign → POINT (24 60)
          <a>{$t/node//gml:pos}</a>/gml:pos → POINT (24 60)
          element a { $line/gml:posList }/* → LINESTRING (24 60, 25 61)
          <a>{$line}</a> → LINESTRING (24 60, 25 61)
          <a>{[$line]}</a>/* → LINESTRING (24 60, 25 61)
          <a>{$linked}</a> → LINESTRING (24 60, 25 61)
          <a>{$linked}</a>/* → LINESTRING (24 60, 25 61)
          <a>{$line/..}</a> → LINESTRING (24 60, 25 61)
          """)
  void aFunctionReadsACopyAsItsOriginal(String copy, String text) {
    assertThat(ask(PROLOG + "(" + copy + ") ! (geo:as-text(.), geo:srid(.))"))
        .containsExactly(text, "4326");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$line",
        "<a>{$line}</a>",
        "<a>{[$line]}</a>",
        "<a>{[$line]}</a>[*]",
        "element { 'a' } { 'text', $line }",
        "document { $line }",
        "<a>{$t/road}</a>//gml:LineString",
        "<b>{<a>{$t/road}</a>//gml:LineString}</b>",
        "serialize(<a>{$line}</a>)"
      })
  void aGeometryFromInsideAnotherGetsWhatItInherited(String query) {
    assertThat(ask(PROLOG + query))
        .singleElement()
        .asString()
        .contains(" gml:id=\"l\" srsName=\"" + URN + "\" srsDimension=\"3\"><!--c--><gml:posList>");
  }

  @Test
  void onlyTheTopOfACopyGetsThem() {
    assertThat(ask(PROLOG + "$t/road")).singleElement().asString().containsOnlyOnce("srsName");
    assertThat(ask(PROLOG + "<a>{$linked}</a>"))
        .singleElement()
        .asString()
        .containsOnlyOnce("srsName");
    assertThat(ask(PROLOG + "$line/gml:posList")).singleElement().asString().doesNotContain("srs");
    assertThat(ask(PROLOG + "count($line/@srsName)")).containsExactly("0");
  }

  @Test
  void aPartOfAComputedGeometryKeepsItsCrs() {
    String part = "geo:collect(($t/node, $t/sign))//gml:Point";
    assertThat(ask(PROLOG + "geo:srid(<a>{(" + part + ")[1]}</a>)")).containsExactly("4326");
  }
}
