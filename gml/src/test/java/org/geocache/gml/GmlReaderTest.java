package org.geocache.gml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.geocache.geometry.Shape;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GmlReaderTest {
  private static final GmlReader READER = new GmlReader(AxisOrder.EPSG);

  private static TreeView document(String content) {
    return TreeView.of(
        XmlParser.parse(
            "<t:f xmlns:t='urn:t' xmlns='%s' xmlns:g='%1$s' xmlns:x='%s'>%s</t:f>"
                .formatted(Gml.GML, Gml.XLINK, content)));
  }

  private static Shape read(String content) {
    return READER.read(READER.locate(document(content)));
  }

  private static String ring(String positions) {
    return "<exterior><LinearRing><posList>" + positions + "</posList></LinearRing></exterior>";
  }

  @Test
  void onlyAGeometryThatCanStandAloneInheritsAttributes() {
    TreeView multi =
        document(
                "<MultiSurface srsName='A' srsDimension='3'><surfaceMember><Polygon g:id='p'>"
                    + ring("0 0 1 1 0 1 1 1 1 0 0 1")
                    + "</Polygon></surfaceMember><Polygon x:href='#p'/></MultiSurface>")
            .children()
            .get(0);
    TreeView polygon = multi.children().get(0).children().get(0);
    TreeView ring = polygon.children().get(0).children().get(0);
    assertThat(READER.inheritedAttributes(polygon))
        .containsExactly(
            new Tag.Attribute(Name.of("srsName"), "A"),
            new Tag.Attribute(Name.of("srsDimension"), "3"));
    assertThat(
            List.of(
                multi,
                multi.children().get(0),
                multi.children().get(1),
                ring,
                ring.children().get(0)))
        .allMatch(element -> READER.inheritedAttributes(element).isEmpty());
    TreeView loneRing =
        document("<t:p srsName='A'><LinearRing/></t:p>").children().get(0).children().get(0);
    assertThat(READER.inheritedAttributes(loneRing)).hasSize(1);
  }

  private static String curve(String segments) {
    return "<Curve><segments>" + segments + "</segments></Curve>";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <coordinates>1, 2 3 ,&#10;4</coordinates>
          <coordinates cs=' ' ts=','>1 2, 3 4</coordinates>
          <coordinates decimal=',' cs=';'>1,0;2 3;4,0</coordinates>
          <coordinates cs=' ' ts='&#10;'>1 2 &#10; 3 4</coordinates>
          <coordinates>1,2,9 3,4,9</coordinates>
          <coord><X>1</X><Y>2</Y></coord><coord><X>3</X><Y>4</Y><Z>9</Z></coord>
          <pos>1 2</pos><pointProperty><Point><pos>3e0 +4.</pos></Point></pointProperty>
          <name>n</name><posList srsDimension='3'>1 2 9 3 4 9</posList>
          <posList count='2'>1 2 9 3 4 9</posList>
          """)
  void readsEverySpellingOfPositions(String positions) {
    assertThat(read("<LineString>" + positions + "</LineString>"))
        .hasToString("LINESTRING (1 2, 3 4)");
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, EPSG:4326, POINT (1 2)",
    "epsg:3035, EPSG:3035, POINT (1 2)",
    "urn:ogc:def:crs:EPSG::4326, EPSG:4326, POINT (2 1)",
    "urn:x-ogc:def:crs:EPSG:6.11:31467, EPSG:31467, POINT (2 1)",
    "http://www.opengis.net/def/crs/EPSG/0/3045, EPSG:3045, POINT (2 1)",
    "urn:ogc:def:crs:EPSG::3067, EPSG:3067, POINT (1 2)",
    "urn:ogc:def:crs:OGC:1.3:CRS84, EPSG:4326, POINT (1 2)",
    "http://www.opengis.net/gml/srs/epsg.xml#4326, EPSG:4326, POINT (1 2)",
    "'urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5709', EPSG:4258, POINT (2 1)",
    "local, local, POINT (1 2)"
  })
  void theFormOfTheNameDecidesTheAxisOrder(String name, String crs, String wkt) {
    Shape shape = read("<Point srsName='" + name + "'><pos>1 2</pos></Point>");
    assertThat(shape).hasToString(wkt);
    assertThat(shape.crs()).isEqualTo(crs);
  }

  @Test
  void inheritsFromAnAncestorsEnvelope() {
    String bounds =
        "<boundedBy><Envelope srsName='urn:ogc:def:crs:EPSG::4326' srsDimension='3'/></boundedBy>";
    String line = "<t:g><LineString %s><posList>1 2 3 4 5 6</posList></LineString></t:g>";
    assertThat(read(bounds + line.formatted(""))).hasToString("LINESTRING (2 1, 5 4)");
    assertThat(read(bounds + line.formatted("srsName='EPSG:3067'")))
        .hasToString("LINESTRING (1 2, 3 4, 5 6)");
  }

  @Test
  void positionsStandForTheGeometryThatOwnsThem() {
    TreeView root =
        document(
            "<Surface><patches><PolygonPatch>%s</PolygonPatch></patches></Surface><posList>1 2</posList>"
                .formatted(ring("0 0 1 0 1 1 0 0")));
    ElementView positions = root;
    while (!positions.children().isEmpty()) {
      positions = positions.children().get(0);
    }
    assertThat(READER.locate(positions)).isEqualTo(root.children().get(0));
    assertThat(READER.read(READER.locate(root.children().get(1)))).hasToString("POINT (1 2)");
    assertThat(READER.locate(document("<boundedBy><Box/></boundedBy><t:a x:href='#no'/>")))
        .isNull();
  }

  @Test
  void theSeamBetweenPatchesIsNoBoundary() {
    String patch = "<PolygonPatch>%s</PolygonPatch>";
    Shape surface =
        read(
            "<Surface><patches>"
                + patch.formatted(ring("0 0 1 0 1 1 0 1 0 0"))
                + patch.formatted(ring("1 0 2 0 2 1 1 1 1 0"))
                + "</patches></Surface>");
    assertThat(surface.geometry().getLength()).isEqualTo(6);
  }

  @Test
  void anArcHasTheSameVerticesInBothDirections() {
    Shape forth = read(curve("<Arc><posList>2 0 0 2 -2 0</posList></Arc>"));
    Shape back = read(curve("<Arc><posList>-2 0 0 2 2 0</posList></Arc>"));
    assertThat(forth.geometry().getLength()).isCloseTo(2 * Math.PI, withinPercentage(0.01));
    assertThat(forth.geometry().reverse().equalsExact(back.geometry())).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "<Circle><posList>2 0 0 -2 -2 0</posList></Circle>",
    "<Arc><posList>2 0 -2 0 2 0</posList></Arc>",
    "<CircleByCenterPoint><pos>5 5</pos><radius uom='m'>2</radius></CircleByCenterPoint>"
  })
  void aCircleBoundsItsArea(String segment) {
    String polygon =
        "<Polygon><exterior><Ring><curveMember>%s</curveMember></Ring></exterior></Polygon>";
    assertThat(read(polygon.formatted(curve(segment))).geometry().getArea())
        .isCloseTo(4 * Math.PI, withinPercentage(0.01));
  }

  @Test
  void followsLinksAndOrientation() {
    assertThat(
            read(
                """
                <t:shape x:href='#o'/>
                <OrientableCurve g:id='o' orientation='-'><baseCurve x:href='#l'/></OrientableCurve>
                <LineString gid='l'><posList>1 2 3 4</posList></LineString>"""))
        .hasToString("LINESTRING (3 4, 1 2)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <RectifiedGrid/> | gml:RectifiedGrid
          <Curve><segments><Clothoid/></segments></Curve> | gml:Clothoid
          <Surface><patches><Sphere/></patches></Surface> | gml:Sphere
          <CompositeCurve g:id='c'><curveMember x:href='#c'/></CompositeCurve> | cycle
          <MultiCurve><curveMember x:href='other.gml#c'/></MultiCurve> | other.gml#c
          <MultiPoint><pointMember><Polygon/></pointMember></MultiPoint> | cannot hold gml:Polygon
          <LineString><posList>1 2 3</posList></LineString> | 3 numbers
          <LineString><coordinates>1,2 3</coordinates></LineString> | one number
          <Point><pos>1 NaN</pos></Point> | NaN
          <Polygon><posList>0 0 1 0 1 1 0 0</posList></Polygon> | stands where a ring
          <Polygon><exterior><LinearRing><posList>0 0 1 0 1 1</posList></LinearRing></exterior></Polygon> | not closed
          <LineString><pos srsName='EPSG:4326'>1 2</pos><pos srsName='EPSG:3067'>1 2</pos></LineString> | EPSG:4326 and in EPSG:3067
          """)
  void namesWhatItCannotRead(String gml, String cause) {
    assertThatThrownBy(() -> read(gml))
        .isInstanceOf(GmlException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void linksThatMultiplyMeetALimit() {
    StringBuilder gml = new StringBuilder();
    for (int i = 0; i < 40; i++) {
      String member = "<geometryMember x:href='#m" + (i + 1) + "'/>";
      gml.append("<MultiGeometry g:id='m" + i + "'>" + member + member + "</MultiGeometry>");
    }
    TreeView top = document(gml + "<MultiGeometry g:id='m40'/>").children().get(0);
    assertThatThrownBy(() -> READER.read(top)).hasMessageContaining("limit of 1000000 parts");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POINT EMPTY
          LINESTRING EMPTY
          POLYGON EMPTY
          POINT Z (0.30000000000000004 12345678.9 -3)
          MULTIPOINT ((1 2), (3 4))
          MULTILINESTRING ((1 2, 3 4, 5 6))
          MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 6 1, 6 2, 5 1)))
          GEOMETRYCOLLECTION Z (POINT Z (1 2 3), LINESTRING Z (1 2 3, 4 5 6))
          """)
  void whatIsWrittenReadsBackTheSame(String wkt) {
    for (String crs : new String[] {null, "EPSG:4326", "EPSG:4979"}) {
      Referenced back =
          READER.readWithHeights(TreeView.of(GmlWriter.write(Wkt.read(wkt).geometry(), crs)));
      assertThat(Wkt.write(back.geometry())).isEqualTo(wkt);
      assertThat(back.crs()).isEqualTo(crs);
    }
  }
}
