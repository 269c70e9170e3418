package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A geometry means the same wherever a query puts it. */
class CopiedGeometryTest {
  private static final String NAMES =
      "declare namespace app = 'urn:app'; declare variable $d := doc('net.xml'); ";

  @TempDir static Path folder;
  private static Rig rig;

  @BeforeAll
  static void load() {
    rig = new Rig(folder);
    rig.load(
        "net",
        """
        <app:Net xmlns:app='urn:app' xmlns:gml='http://www.opengis.net/gml' xmlns:xlink='http://www.w3.org/1999/xlink'
            xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:kinds='urn:kinds'>
          <gml:boundedBy><gml:Envelope srsName='urn:ogc:def:crs:EPSG::4326' srsDimension='3'>
            <gml:lowerCorner>60 24 0</gml:lowerCorner><gml:upperCorner>62 26 9</gml:upperCorner></gml:Envelope></gml:boundedBy>
          <gml:featureMember><app:Road><app:width xsi:type='kinds:Metres'>7</app:width><app:axis><gml:LineString gml:id='axis'>
            <gml:posList>60 24 1 61 25 2</gml:posList></gml:LineString></app:axis></app:Road></gml:featureMember>
          <gml:featureMember><app:Route><app:along xlink:href='#axis'/></app:Route></gml:featureMember>
          <gml:featureMember><app:Ferry><app:legs><gml:MultiCurve><gml:curveMember><gml:LineString>
            <gml:posList>60 24 1 61 25 2</gml:posList></gml:LineString></gml:curveMember></gml:MultiCurve></app:legs></app:Ferry></gml:featureMember>
        </app:Net>""");
  }

  @AfterAll
  static void close() {
    rig.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<hit>{$x}</hit>",
        "<a>{<b>{$x}</b>}</a>/b",
        "<a>{<b>{$x}</b>/*}</a>/*",
        "element hit { $x }",
        "document { <hit>{$x}</hit> }/*",
        "map { 'x': <hit>{$x}</hit> }?x",
        "fold-left(1 to 2, $x, function($inner, $i) { <hit>{$inner}</hit> })"
      })
  void aCopyKeepsItsCrsAxisOrderDimensionAndLinks(String copy) {
    for (String source :
        List.of(
            "$d//app:Road",
            "$d//app:axis/*",
            "$d//app:Route",
            "$d//app:along",
            "$d//gml:curveMember/*")) {
      String query =
          "for $x in %s return (%%s) ! (geo:as-text(.), geo:geodesic-distance(., geo:point(24, 60, 4326)))"
              .formatted(source);
      assertThat(rig.run(NAMES + query.formatted(copy)).text())
          .as(source)
          .isEqualTo(rig.run(NAMES + query.formatted("$x")).text())
          .containsPattern("\\(24 60.*, 25 61.*\\)\n0\n");
    }
  }

  @Test
  void aPrintedCopySaysWhatItInherited() {
    for (String source : List.of("$d//app:Road", "$d//gml:curveMember/*")) {
      assertThat(rig.run(NAMES + "<hit>{" + source + "}</hit>").text())
          .contains("srsName=\"urn:ogc:def:crs:EPSG::4326\"", "srsDimension=\"3\"");
    }
  }

  @Test
  void theNameOfATypeKeepsItsNamespace() {
    assertThat(rig.run(NAMES + "<hit>{$d//app:width}</hit>").text())
        .contains("xmlns:kinds=\"urn:kinds\"");
  }
}
