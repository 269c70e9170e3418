package org.geocache.warehouse.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlReader;
import org.geocache.gml.Referenced;
import org.geocache.gml.TreeView;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.TestLayers;
import org.geocache.warehouse.store.Warehouse;
import org.geocache.xml.ElementView;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.io.WKTWriter;

/** A stored geometry means alone what it meant in its document. */
class DefaultAttributesTest {
  private static final String URN = "urn:ogc:def:crs:EPSG::4326";

  private final Random random = new Random(11);
  private Warehouse warehouse;

  @BeforeEach
  void open(@TempDir Path folder) {
    warehouse = Warehouse.open(folder);
  }

  @AfterEach
  void close() {
    warehouse.close();
  }

  private StoredLayer load(String xml) {
    TestLayers.load(warehouse, "l", xml);
    return warehouse.snapshot().layer("l");
  }

  private static String stored(StoredLayer layer, int ordinal) {
    return Documents.fromTokens(layer, ordinal, layer.geometryTokens(ordinal, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          srsName=' EPSG:3067' | | <Point k='1'><pos>1 2</pos></Point> | k="1" srsName=" EPSG:3067"
          | srsName='A' | <Point srsName=' ' k='1'><pos>1 2</pos></Point> | k="1" srsName="A"
          srsName='A' | srsName='B' | <Point srsName='C'><pos>1 2</pos></Point> | srsName="C"
          srsDimension='3' | srsName='A' | <LineString><posList>1 2 3 4 5 6</posList></LineString> | srsName="A" srsDimension="3"
          | srsDimension='3' | <LineString><posList>1 2 3 4 5 6</posList></LineString> | srsDimension="3"
          srsDimension='2' | srsName='EPSG:4979' | <LineString><posList>1 2 3 4 5 6</posList></LineString> | srsName="EPSG:4979" srsDimension="2"
          srsDimension='4' | | <Point><pos>1 2 3 4</pos></Point> | srsDimension="4"
          srsDimension='3' | srsName='EPSG:4979' | <LineString><posList>1 2 3 4 5 6</posList></LineString> | srsName="EPSG:4979"
          srsDimension='2' | | <LineString><posList>1 2 3 4 5 6</posList></LineString> |
          srsDimension='3' | | <Point><pos>1 2 3</pos></Point> |
          srsDimension='3' | | <LineString><posList srsDimension='3'>1 2 3 4 5 6</posList></LineString> |
          | srsDimension='3' | <LineString><posList>1 2 3 4</posList></LineString> |
          | srsDimension='3' | <LineString><posList count='2'>1 2 3 4 5 6</posList></LineString> |
          srsDimension='9' | srsName='A' | <Point><pos>1 2</pos></Point> | srsName="A"
          """)
  void aGeometryGetsWhatItNeedsAndNoMore(
      String root, String envelope, String geometry, String expected) {
    String xml =
        "<t xmlns='%s' %s><boundedBy><Envelope %s/></boundedBy><f>%s</f></t>"
            .formatted(
                Gml.GML, Objects.toString(root, ""), Objects.toString(envelope, ""), geometry);
    StoredLayer layer = load(xml);
    String tag = stored(layer, 0).split(">", 2)[0];
    assertThat(tag.replaceFirst("<\\w+ xmlns=\\S+ ?", ""))
        .isEqualTo(Objects.toString(expected, ""));
    assertThat(Documents.fromCopy(layer)).isEqualTo(Documents.canonical(xml));
  }

  @Test
  void aGeometryReadsAloneAsItDoesInItsDocument() {
    GmlReader gml = warehouse.functions().reader();
    int compared = 0;
    for (int round = 0; round < 20; round++) {
      StringBuilder xml = new StringBuilder("<t " + Documents.GML + scope() + ">" + envelope());
      for (int i = 0; i < 50; i++) {
        xml.append("<f%s>%s<p%s>%s</p></f>".formatted(scope(), envelope(), scope(), geometry()));
      }
      StoredLayer layer = load(xml.append("</t>").toString());
      List<ElementView> inPlace = gml.outermost(TreeView.of(XmlParser.parse(xml.toString())));
      for (int ordinal = 0; ordinal < inPlace.size(); ordinal++) {
        if (layer.shape(ordinal, 0) != null) {
          String alone = stored(layer, ordinal);
          assertThat(meaning(gml.readWithHeights(TreeView.of(XmlParser.parse(alone)))))
              .as(alone)
              .isEqualTo(meaning(gml.readWithHeights(inPlace.get(ordinal))));
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(500);
  }

  private static String meaning(Referenced read) {
    return read.crs() + " " + new WKTWriter(3).write(read.geometry());
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String scope() {
    return oneOf("", "", "", "", " srsName=''", " srsName='" + URN + "'", " srsName='EPSG:4979'")
        + oneOf(
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            " srsDimension='2'",
            " srsDimension='3'",
            " srsDimension='4'");
  }

  private String envelope() {
    return oneOf("", "<gml:boundedBy><gml:Envelope" + scope() + "/></gml:boundedBy>");
  }

  private String geometry() {
    String list = oneOf("1 2 3 4", "1 2 3 4 5 6", "1 2 3 4 5 6 7 8 9 10 11 12");
    String line =
        "<gml:LineString%s><gml:posList%s>%s</gml:posList></gml:LineString>"
            .formatted(scope(), oneOf("", "", " count='2'", scope()), list);
    return oneOf(
        line,
        "<gml:MultiCurve%s><gml:curveMember>%s</gml:curveMember></gml:MultiCurve>"
            .formatted(scope(), line),
        "<gml:Point%s><gml:pos>%s</gml:pos></gml:Point>"
            .formatted(scope(), oneOf("1 2", "1 2 3", "1 2 3 4")));
  }

  @Test
  void pathsOfDefaultAttributesAreNumberedLast() {
    StoredLayer layer =
        load(
            "<t xmlns='%s' srsName='A'><f><Point/><Curve/></f><f><v/><Curve srsName='B'/><Curve srsName=''/><w/></f></t>"
                .formatted(Gml.GML));
    assertThat(
            Stream.of(
                    "t",
                    "t/@srsName",
                    "t/f",
                    "t/f/Point",
                    "t/f/Curve",
                    "t/f/v",
                    "t/f/Curve/@srsName",
                    "t/f/w",
                    "t/f/Point/@srsName")
                .map(path -> Documents.path(layer, path).id()))
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
    assertThat(Documents.path(layer, "t/f/Curve/@srsName").count()).isEqualTo(3);
    PathSummary added = Documents.path(layer, "t/f/Point/@srsName");
    assertThat(added.count()).isEqualTo(1);
    assertThat(added.indexed() || added.numeric()).isFalse();
  }

  @Test
  void equalTextInAnotherCrsHashesDifferently() {
    String point = "<gml:Point><gml:pos>1 2</gml:pos></gml:Point>";
    StoredLayer layer =
        load(
            "<t %s><f srsName='A'>%s</f><f srsName='B'>%2$s</f></t>"
                .formatted(Documents.GML, point));
    assertThat(layer.geometryHash(0, 0)).isNotEqualTo(layer.geometryHash(1, 0));
  }
}
