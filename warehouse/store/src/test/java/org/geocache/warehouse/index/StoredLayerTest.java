package org.geocache.warehouse.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geocache.warehouse.Documents.GML;
import static org.geocache.warehouse.Documents.RICH;
import static org.geocache.warehouse.Documents.path;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlReader;
import org.geocache.gml.TreeView;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.GeometrySelection;
import org.geocache.warehouse.IdPlace;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.LayerInfo.Field;
import org.geocache.warehouse.LayerInfo.FieldType;
import org.geocache.warehouse.Load;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.TestLayers;
import org.geocache.warehouse.Tokens;
import org.geocache.warehouse.Unusable;
import org.geocache.warehouse.store.Warehouse;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;

class StoredLayerTest {
  private static final String ROAD = "FeatureCollection/featureMember/Road";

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

  @Test
  void copyAndTokensBothGiveTheDocumentBack() {
    StoredLayer layer = load(RICH);
    assertThat(Documents.fromCopy(layer)).isEqualTo(Documents.canonical(RICH));
    assertThat(Documents.fromTokens(layer))
        .isEqualTo(Documents.canonical(Documents.RICH_WITH_DEFAULTS));
  }

  @Test
  void lengthsAtEveryWidthOfVarintSurvive() {
    for (int length : new int[] {124, 125, 126, 127, 128, 16_380, 16_384, 2_097_152}) {
      String xml = "<t><f><v>" + "x".repeat(length) + "</v></f></t>";
      assertThat(Documents.fromTokens(load(xml))).isEqualTo(xml);
    }
  }

  @Test
  void shapesAreThoseThatTheReaderFindsInTheWholeDocument() {
    StoredLayer layer = load(RICH);
    GmlReader gml = warehouse.functions().reader();
    int ordinal = 0;
    for (TreeView member : TreeView.of(XmlParser.parse(RICH)).children()) {
      if (Gml.is(member.name(), "featureMember")) {
        ElementView feature = member.children().get(0);
        List<ElementView> geometries = gml.outermost(feature);
        assertThat(layer.geometryCount(ordinal)).isEqualTo(geometries.size());
        assertThat(layer.defaultGeometry(ordinal))
            .isEqualTo(geometries.indexOf(gml.locate(feature)));
        for (int i = 0; i < geometries.size(); i++) {
          assertThat(layer.shape(ordinal, i)).isEqualTo(gml.read(geometries.get(i)));
        }
        ordinal++;
      }
    }
    assertThat(ordinal).isEqualTo(4);
  }

  @Test
  void aForwardLinkInheritsFromALaterBoundedBy() {
    Shape linked = load(RICH).shape(0, 0);
    assertThat(linked).hasToString("LINESTRING (24 60, 25 61)");
    assertThat(linked.crs()).isEqualTo("EPSG:4326");
  }

  @Test
  void aFeatureThatIsAGeometryIsOneReference() {
    byte[] record = load(RICH).record(3);
    assertThat(Tokens.kind(record, 0)).isEqualTo(Tokens.GEOMETRY);
    assertThat(Tokens.end(record, 0)).isEqualTo(record.length);
  }

  @Test
  void anIdLeadsToItsFirstElement() {
    StoredLayer layer = load(RICH);
    assertThat(List.of("r1", "r2", "later", "box", "none").stream().map(layer::featureWithId))
        .containsExactly(0, 1, 1, -1, -1);
  }

  @Test
  void anIdHasThePlaceOfEveryElementThatCarriesIt() {
    StoredLayer layer =
        load(
            "<t "
                + GML
                + " gid='a'><f gml:id='a' gid='a'/><gml:boundedBy gml:id='a'/>"
                + "<f gid='b'><g gid='a'/><g gml:id='a'/></f></t>");
    assertThat(layer.placesOfId("a"))
        .containsExactly(
            new IdPlace(-1, 0),
            new IdPlace(0, -1),
            new IdPlace(-1, 1),
            new IdPlace(1, -1),
            new IdPlace(1, -1));
    assertThat(layer.placesOfId("b")).containsExactly(new IdPlace(1, -1));
    assertThat(layer.placesOfId("c")).isEmpty();
  }

  @Test
  void theSummaryCountsWhatTheTreeHolds() {
    String point = "<gml:Point><gml:pos>1 2</gml:pos></gml:Point>";
    StoredLayer layer =
        load(
            ("<t %s><f><a>%s</a><b>%2$s</b></f><f><a><gml:Point/></a><b>%2$s</b></f>"
                    + "<f><a><gml:Point><gml:pos>x</gml:pos></gml:Point></a></f><f><b>%2$s</b></f><f/></t>")
                .formatted(GML, point));
    assertThat(path(layer, "t/f").withDefaultGeometry()).isEqualTo(3);
    assertThat(facts(layer, "t/f/a/Point")).isEqualTo("3 nodes, 3 geometries [], 1 unusable");
    assertThat(layer.unusable())
        .isEqualTo(new Unusable(1, "feature 3: gml:pos needs 2 or 3 numbers but has 1"));
    assertThat(path(layer, "t/f/a/Point").geometries()).isEqualTo(3);
    assertThat(path(layer, "t/f/a/Point").located()).isEqualTo(1);
    assertThat(path(layer, "t/f/b/Point").located()).isEqualTo(3);
    assertThat(layer.geometryPath(1, 0)).isEqualTo(path(layer, "t/f/a/Point").id());
    assertThat(layer.geometryPath(1, 1)).isEqualTo(path(layer, "t/f/b/Point").id());
  }

  @Test
  void theSummarySaysWhatIsTrueOfAllNodesOnAPath() {
    StoredLayer layer = load(RICH);
    assertThat(layer.paths().id()).isZero();
    assertThat(layer.pathOf(1)).isEqualTo(path(layer, ROAD).id());
    assertThat(facts(layer, ROAD)).isEqualTo("2 nodes, 2 features");
    assertThat(facts(layer, "FeatureCollection/featureMember")).isEqualTo("4 nodes, repeated");
    assertThat(facts(layer, "FeatureCollection/@n")).isEqualTo("1 nodes, numeric");
    assertThat(facts(layer, ROAD + "/name")).isEqualTo("3 nodes, repeated, indexed");
    assertThat(facts(layer, ROAD + "/speed")).isEqualTo("2 nodes, numeric, indexed");
    assertThat(facts(layer, ROAD + "/@lanes")).isEqualTo("2 nodes, indexed");
    assertThat(facts(layer, ROAD + "/at")).isEqualTo("2 nodes, 1 geometries [EPSG:4326]");
    assertThat(facts(layer, ROAD + "/at/Point")).isEqualTo("1 nodes, 1 geometries [EPSG:3067]");
    assertThat(facts(layer, ROAD + "/at/Point/@srsName")).isEqualTo("1 nodes");
    assertThat(facts(layer, ROAD + "/boundedBy/Box")).isEqualTo("1 nodes");
    assertThat(facts(layer, "FeatureCollection/featureMember/House/solid/Solid"))
        .isEqualTo("1 nodes, 1 geometries [EPSG:4326]");
  }

  private static String facts(StoredLayer layer, String steps) {
    PathSummary path = path(layer, steps);
    return path.count()
        + " nodes"
        + (path.features() > 0 ? ", " + path.features() + " features" : "")
        + (path.repeated() ? ", repeated" : "")
        + (path.numeric() ? ", numeric" : "")
        + (path.indexed() ? ", indexed" : "")
        + (path.geometries() > 0 ? ", " + path.geometries() + " geometries " + path.crs() : "")
        + (path.unusable() > 0 ? ", " + path.unusable() + " unusable" : "");
  }

  @Test
  void prefixesDoNotSplitAPath() {
    StoredLayer layer = load("<t xmlns:a='urn:x' xmlns:b='urn:x'><f><a:v/><b:v/></f></t>");
    assertThat(facts(layer, "t/f/v")).isEqualTo("2 nodes, repeated, indexed");
  }

  @Test
  void onlyTheLexicalSpaceOfDoublesIsNumeric() {
    for (String number :
        List.of("1", "-1.", ".5", "+1e-3", "1E400", " 7\n", "INF", "-INF", "NaN")) {
      assertThat(path(load("<t><f>" + number + "</f></t>"), "t/f").numeric()).as(number).isTrue();
    }
    for (String text :
        List.of("", ".", "1e", "1 2", "1d", "0x1", "Infinity", "+INF", "1,5", "e1")) {
      assertThat(path(load("<t><f>" + text + "</f></t>"), "t/f").numeric()).as(text).isFalse();
    }
  }

  @Test
  void theCatalogDescribesATable() {
    LayerInfo info =
        load("<t "
                + GML
                + "><Object><A>1</A><C>x</C></Object>"
                + "<Object><A>2</A><B><b/></B><gml:Point srsName='EPSG:3067'><gml:pos>1 2</gml:pos>"
                + "</gml:Point></Object></t>")
            .info();
    assertThat(info.table()).isTrue();
    assertThat(info.crs()).isEqualTo("EPSG:3067");
    assertThat(info.extent()).isEqualTo(new Envelope(1, 1, 2, 2));
    assertThat(info.featurePaths()).containsExactly("doc(\"l.xml\")/t/Object");
    assertThat(info.fields())
        .containsExactly(
            new Field("A", FieldType.NUMBER),
            new Field("B", FieldType.NESTED),
            new Field("gml:Point", FieldType.GEOMETRY),
            new Field("C", FieldType.TEXT));
  }

  @Test
  void theCatalogDescribesGml() {
    LayerInfo info = load(RICH).info();
    assertThat(info.table()).isFalse();
    assertThat(info.features()).isEqualTo(4);
    assertThat(info.featurePaths())
        .contains("doc(\"l.xml\")/*:FeatureCollection/gml:featureMember/*:Road")
        .hasSize(3);
  }

  @Test
  void anEmptyLayerHasNoExtentAndFindsNothing() {
    StoredLayer layer = load("<t/>");
    assertThat(layer.info().extent()).isNull();
    assertThat(layer.search(new Envelope(0, 1, 0, 1), GeometrySelection.ALL, ordinal -> {}))
        .isZero();
    assertThat(layer.nearest(new Envelope(0, 1, 0, 1), GeometrySelection.ALL).next()).isEqualTo(-1);
  }

  @Test
  void equalGeometriesHashAlikeInEveryLayer() {
    String point = "<gml:Point><gml:pos>1 2</gml:pos></gml:Point>";
    StoredLayer a = load("<t " + GML + "><f>" + point + "</f></t>");
    StoredLayer b =
        load("<u " + GML + "><g><h/>" + point + point.replace("1 2", "2 1") + "</g></u>");
    assertThat(b.geometryHash(0, 0)).isEqualTo(a.geometryHash(0, 0));
    assertThat(b.geometryHash(0, 1)).isNotEqualTo(a.geometryHash(0, 0));
  }

  @Test
  void missingDeclarationsAreAddedAndAdjacentTextIsJoined() throws IOException {
    try (Load load = warehouse.load("l", Load.Mode.CREATE)) {
      Tag tag = Tag.of(new Name("a", "urn:a", "f"));
      load.document().feature(new Element(tag, List.of(new Node.Text("1"), new Node.Text("2"))));
      load.commit();
    }
    byte[] record = warehouse.snapshot().layer("l").record(0);
    int declaration = Tokens.payload(record, 0);
    assertThat(Tokens.kind(record, declaration)).isEqualTo(Tokens.DECLARATION);
    assertThat(Tokens.text(record, Tokens.end(record, declaration))).isEqualTo("12");
  }

  @Test
  void aCharacterThatXmlCannotHoldIsRefusedAndEndsTheLoad() {
    for (String text : List.of("a\u0001", "\uD800x", "\uDC00", "\uFFFF")) {
      try (Load load = warehouse.load("l", Load.Mode.CREATE)) {
        assertThatThrownBy(() -> load.document().feature(Element.of(Name.of("f"), text)))
            .isInstanceOf(GeoCacheException.class)
            .hasMessageStartingWith("at feature 1: XML cannot hold the character U+");
        assertThatThrownBy(load::commit).isInstanceOf(IllegalStateException.class);
      }
    }
  }

  @Test
  void theDeepestAllowedDocumentIsStored() {
    String xml = "<e>".repeat(XmlParser.MAX_DEPTH) + "x" + "</e>".repeat(XmlParser.MAX_DEPTH);
    assertThat(Documents.fromCopy(load(xml))).isEqualTo(xml);
  }
}
