package org.geocache.gml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicLine;
import net.sf.geographiclib.PolygonArea;
import org.geocache.geometry.Shape;
import org.geocache.xml.ElementView;
import org.geocache.xml.XmlParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Subtypes, solids, shapes on the globe, and loose spellings. */
class AgencyGeometryTest {
  private static final GmlReader READER = new GmlReader(AxisOrder.EPSG);
  private static final String LAT_LON = "srsName='urn:ogc:def:crs:EPSG::4326'";
  private static final String SQUARE = "0 0 2 0 2 2 0 2 0 0";

  private static TreeView feature(String content) {
    return TreeView.of(
        XmlParser.parse(
            "<a:F xmlns:a='urn:a' xmlns='%s' xmlns:g='%1$s' xmlns:x='%s' xmlns:ce='%s' xmlns:tin='%s'>%s</a:F>"
                .formatted(
                    Gml.GML32,
                    Gml.XLINK,
                    "http://www.opengis.net/gml/3.3/ce",
                    "http://www.opengis.net/gml/3.3/tin",
                    content)));
  }

  private static Geometry read(String content) {
    return READER.read(READER.locate(feature(content))).geometry();
  }

  private static String exterior(String positions) {
    return "<exterior><LinearRing><posList>" + positions + "</posList></LinearRing></exterior>";
  }

  private static String faces(String... rings) {
    StringBuilder members = new StringBuilder();
    for (String ring : rings) {
      members.append(
          "<surfaceMember><Polygon srsDimension='3'>"
              + exterior(ring)
              + "</Polygon></surfaceMember>");
    }
    return members.toString();
  }

  private static String curve(String srs, String segments) {
    return "<Curve " + srs + "><segments>" + segments + "</segments></Curve>";
  }

  private static String area(String srs, String segments) {
    return "<Polygon %s><exterior><Ring><curveMember>%s</curveMember></Ring></exterior></Polygon>"
        .formatted(srs, curve("", segments));
  }

  private static String circle(String centre, String radius, String unit) {
    return "<CircleByCenterPoint><pos>%s</pos><radius uom='%s'>%s</radius></CircleByCenterPoint>"
        .formatted(centre, unit, radius);
  }

  private static double squareMetres(Geometry lonLat) {
    double sum = 0;
    for (int i = 0; i < lonLat.getNumGeometries(); i++) {
      PolygonArea area = new PolygonArea(Geodesic.WGS84, false);
      for (Coordinate vertex : lonLat.getGeometryN(i).getCoordinates()) {
        area.AddPoint(vertex.y, vertex.x);
      }
      sum += Math.abs(area.Compute().area);
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          POINT (1 2) | <a:Mast><name>n</name><pos>1 2</pos><a:height>9</a:height></a:Mast>
          POINT (1 2) | <Mast xmlns=''><g:pos>1 2</g:pos><height>9</height></Mast>
          LINESTRING (1 2, 3 4) | <a:Way><posList>1 2 3 4</posList></a:Way>
          LINESTRING (1 2, 3 4) | <a:Way><pos>1 2</pos><pos>3 4</pos></a:Way>
          LINESTRING (1 2, 3 4) | <a:Way><segments><a:Leg><posList>1 2 3 4</posList></a:Leg></segments></a:Way>
          LINESTRING (3 4, 1 2) | <a:Back orientation='-'><baseCurve x:href='#w'/></a:Back><a:Way g:id='w'><posList>1 2 3 4</posList></a:Way>
          LINESTRING (1 2, 3 4) | <a:shape x:href='w'/><a:Way g:id='w'><posList>1 2 3 4</posList></a:Way>
          POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0)) | <a:Field>@</a:Field>
          POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0)) | <a:Zone><patches><PolygonPatch>@</PolygonPatch></patches><a:top>5</a:top></a:Zone>
          POLYGON ((0 0, 0 2, 2 2, 2 0, 0 0)) | <a:Rectangle><coordinates>0,0 2,2</coordinates></a:Rectangle>
          MULTIPOINT ((1 2)) | <a:Soundings><pointMember><a:Depth><pos>1 2</pos></a:Depth></pointMember></a:Soundings>
          POLYGON ((0 0, 2 0, 2 2, 0 0)) | <ce:SimpleTriangle><posList>0 0 2 0 2 2</posList></ce:SimpleTriangle>
          POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0)) | <ce:SimplePolygon><pos>0 0</pos><pos>2 0</pos><pos>2 2</pos><pos>0 2</pos></ce:SimplePolygon>
          POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0)) | <ce:SimpleRectangle><posList>0 0 2 0 2 2 0 2</posList></ce:SimpleRectangle>
          POLYGON ((0 0, 2 0, 2 2, 0 0)) | <tin:TIN><patches><tin:SimpleTrianglePatch><posList>0 0 2 0 2 2</posList></tin:SimpleTrianglePatch></patches></tin:TIN>
          MULTIPOINT ((1 2), (3 4)) | <ce:SimpleMultiPoint><posList>1 2 3 4</posList></ce:SimpleMultiPoint>
          POINT (1.5 2.5) | <Point><pos>1.5,2.5</pos></Point>
          POINT (1.5 2.5) | <Point><pos>1,5 2,5</pos></Point>
          POINT (1 2) | <Point><pos>1, 2, NaN</pos></Point>
          POINT (1 2) | <Point><coordinates>1 2 3</coordinates></Point>
          POINT (1 2) | <Point><posList>1 2 3</posList></Point>
          LINESTRING (1 2, 3 4) | <LineString><posList>1,2 3,4</posList></LineString>
          LINESTRING (1 2, 3 4) | <LineString><posList>1,2,3,4</posList></LineString>
          LINESTRING (1 2, 3 4) | <LineString><posList>1,2,9 3,4,9</posList></LineString>
          LINESTRING (1 2, 3 4) | <LineString><posList>1 2 9, 3 4 9</posList></LineString>
          LINESTRING (1 2, 3 4) | <LineString><posList>1,2;3,4</posList></LineString>
          LINESTRING (1 2, 3 4) | <LineString><coordinates>1 2,3 4</coordinates></LineString>
          LINESTRING (1 2, 3 4) | <LineString><coordinates>1 2 3 4</coordinates></LineString>
          LINESTRING (0 0, 10 0, 10 10, 0 10) | <LineString><posList>0,0 10,0 10,10 0,10</posList></LineString>
          LINESTRING (3500.5 61000.5, 3510 61000.25) | <LineString><posList>3500,5 61000,5 3510 61000,25</posList></LineString>
          """)
  void readsByContent(String wkt, String gml) {
    assertThat(read(gml.replace("@", exterior(SQUARE)))).hasToString(wkt);
  }

  @Test
  void aFeatureThatStartsWithAPropertyOfGmlIsNoGeometry() {
    String point = "<Point><pos>1 2</pos></Point>";
    assertThat(
            Gml.isGeometry(feature("<name>n</name><pointProperty>" + point + "</pointProperty>")))
        .isFalse();
    assertThat(Gml.isGeometry(feature(point))).isFalse();
    assertThat(Gml.isGeometry(feature("<a:name/><pos>1 2</pos>"))).isFalse();
  }

  @Test
  void thePositionsOfASubtypeStandForIt() {
    TreeView zone =
        feature(
                "<a:Zone><patches><PolygonPatch>"
                    + exterior(SQUARE)
                    + "</PolygonPatch></patches></a:Zone>")
            .children()
            .get(0);
    ElementView positions = zone;
    while (!positions.children().isEmpty()) {
      positions = positions.children().get(0);
    }
    assertThat(READER.locate(positions)).isEqualTo(zone);
  }

  @Test
  void aFeatureStandsForItsFirstUsableGeometryUnlessItNamesAnother() {
    String geometries =
        """
        <a:dead><MultiCurve><curveMember x:href=''/></MultiCurve></a:dead><a:empty><Point/></a:empty>
        <a:relativeGMLGeometry><Point><pos>0 0</pos></Point></a:relativeGMLGeometry>
        <a:label><a:at><Point><pos>1 1</pos></Point></a:at></a:label>
        <a:door><a:Door><a:at><Point><pos>2 2</pos></Point></a:at></a:Door></a:door>""";
    assertThat(read(geometries)).hasToString("POINT (1 1)");
    assertThat(read("<?geocache-geometry door/at?>" + geometries)).hasToString("POINT (2 2)");
    assertThat(read("<?geocache-geometry dead?>" + geometries)).hasToString("POINT (1 1)");
  }

  @ParameterizedTest
  @CsvSource({
    "<MultiSurface>@</MultiSurface>",
    "<CompositeSurface>@</CompositeSurface>",
    "<Solid><exterior><Shell>@</Shell></exterior></Solid>",
    "<a:Body><exterior><Shell>@</Shell></exterior></a:Body>",
    "<MultiSolid><solidMember><Solid><exterior><CompositeSurface>@</CompositeSurface></exterior></Solid></solidMember></MultiSolid>"
  })
  void aHouseIsTheGroundThatItsRoofCovers(String gml) {
    String house =
        faces(
            "0 0 0 0 8 0 6 8 0 6 0 0 0 0 0",
            "0 0 0 6 0 0 6 0 5 3 -0.0004 9 0 0 5 0 0 0",
            "6 0 0 6 8 0 6 8 5 6 0 5 6 0 0",
            "-1 0 4 3 0 9 3 8 9 -1 8 4 -1 0 4",
            "3 0 9 6 0 5 6 8 5 3 8 9 3 0 9",
            "1 1 1 2 2 1 1 1 1");
    Geometry footprint = read(gml.replace("@", house));
    assertThat(footprint.getGeometryType()).isEqualTo("Polygon");
    assertThat(footprint.getArea()).isEqualTo(56);
    assertThat(footprint.getLength()).isEqualTo(30);
  }

  @Test
  void aWallThatStandsFreeIsALine() {
    String fence = "5 0 0 9 0 0 9 0 2 5 0 2 5 0 0";
    assertThat(read("<MultiSurface>" + faces(fence) + "</MultiSurface>").norm())
        .hasToString("LINESTRING (5 0, 9 0)");
    Geometry both =
        read("<MultiSurface>" + faces(fence, "0 0 1 2 0 1 2 2 1 0 0 1") + "</MultiSurface>");
    assertThat(both.getArea()).isEqualTo(2);
    assertThat(both.getEnvelopeInternal().getMaxX()).isEqualTo(9);
  }

  @Test
  void aSlopeInDegreesIsNoWallAndAMultiSurfaceKeepsItsFacesForExport() {
    String roof = "50 8 10 50 8.0001 10 50.0001 8.0001 13 50.0001 8 13 50 8 10";
    String floor = roof.replaceAll(" 1[03]", " 0");
    ElementView surface =
        READER.locate(
            feature("<MultiSurface %s>%s</MultiSurface>".formatted(LAT_LON, faces(roof, floor))));
    assertThat(READER.read(surface).geometry().getArea()).isCloseTo(1e-8, withinPercentage(0.001));
    Referenced faces = READER.readWithHeights(surface);
    assertThat(faces.geometry().getNumGeometries()).isEqualTo(2);
    assertThat(GmlReader.shapeOf(faces)).isEqualTo(READER.read(surface));
  }

  @ParameterizedTest
  @CsvSource({
    "5, km, 5000",
    "2.5, [nmi_i], 4630",
    "2.5, NM, 4630",
    "1000, FT, 304.8",
    "1000, [ft_us], 304.8006",
    "3, miles, 4828.032",
    "700, metres, 700",
    "7, urn:ogc:def:uom:EPSG::9036, 7000",
    "7, http://www.opengis.net/def/uom/EPSG/0/9001, 7"
  })
  void aRadiusHasItsUnit(String radius, String unit, double metres) {
    double expected = Math.PI * metres * metres;
    assertThat(squareMetres(read(area(LAT_LON, circle("62 25", radius, unit)))))
        .isCloseTo(expected, withinPercentage(0.01));
    assertThat(read(area("srsName='EPSG:3067'", circle("4e5 7e6", radius, unit))).getArea())
        .isCloseTo(expected, withinPercentage(0.01));
  }

  @Test
  void anUnknownUnitIsNamed() {
    assertThatThrownBy(() -> read(area(LAT_LON, circle("62 25", "1", "league"))))
        .hasMessageContaining("radius in league");
  }

  @ParameterizedTest
  @CsvSource({"urn:ogc:def:crs:EPSG::4326, 0, 90", "urn:ogc:def:crs:OGC:1.3:CRS84, 90, 0"})
  void anglesTurnFromTheFirstAxisToTheSecond(String srs, int north, int east) {
    Coordinate[] arc =
        read("<ce:SimpleArcByCenterPoint srsName='%s'><pos>0 0</pos><ce:radius uom='NM'>60</ce:radius><ce:startAngle uom='deg'>%s</ce:startAngle><ce:endAngle uom='deg'>%s</ce:endAngle></ce:SimpleArcByCenterPoint>"
                .formatted(srs, north, east))
            .getCoordinates();
    assertThat(arc[0].distance(new Coordinate(0, 1))).isLessThan(0.01);
    assertThat(arc[45].distance(new Coordinate(0.707, 0.707))).isLessThan(0.01);
    assertThat(arc[90].distance(new Coordinate(1, 0))).isLessThan(0.01);
  }

  @Test
  void anArcWithRoundedAnglesIsJoinedToItsNeighbours() {
    String arc =
        "<ArcByCenterPoint><pos>0 0</pos><radius>100</radius><startAngle>-1.5</startAngle><endAngle>91.5</endAngle></ArcByCenterPoint>";
    String sides = "<LineStringSegment><posList>0 100 0 0 100 0</posList></LineStringSegment>";
    for (String segments : new String[] {arc + sides, sides + arc}) {
      Geometry sector = read(area("", segments));
      assertThat(sector.isValid()).isTrue();
      assertThat(sector.getArea()).isCloseTo(2500 * Math.PI, withinPercentage(0.01));
    }
  }

  @Test
  void aCubicSplineBendsThroughItsPoints() {
    String quarter =
        "<CubicSpline><posList>10 0 8.660254 5 5 8.660254 0 10</posList>%s</CubicSpline>";
    Geometry clamped =
        read(
            curve(
                "",
                quarter.formatted(
                    "<vectorAtStart>0 3</vectorAtStart><vectorAtEnd>-1 0</vectorAtEnd>")));
    assertThat(clamped.getCoordinates())
        .hasSize(49)
        .allMatch(vertex -> Math.abs(Math.hypot(vertex.x, vertex.y) - 10) < 0.01);
    // With chords of one length, the natural spline of 0, 1, 0 is 11/16 halfway up.
    Geometry natural = read(curve("", "<CubicSpline><posList>0 0 1 1 2 0</posList></CubicSpline>"));
    assertThat(natural.getCoordinates()[8].distance(new Coordinate(0.5, 11.0 / 16)))
        .isLessThan(1e-12);
  }

  @Test
  void aLinkToAFeatureGivesItsPointOrTheStretchOfItsBorder() {
    String others =
        """
        <a:Beacon g:id='uuid.b'><a:at><a:Mast><pos>5 5</pos></a:Mast></a:at></a:Beacon>
        <a:Border g:id='uuid.c'><a:line><LineString><posList>-9 0 0 0 2 -2 4 0 9 0</posList></LineString></a:line></a:Border>""";
    String ring =
        "<Polygon><exterior><Ring><curveMember><LineString><posList>-1 0.01 -1 3 5 3 5 0</posList></LineString></curveMember>"
            + "<curveMember x:href='urn:uuid:c'/></Ring></exterior></Polygon>";
    assertThat(read(ring + others))
        .hasToString("POLYGON ((-1 0.01, -1 3, 5 3, 5 0, 4 0, 2 -2, 0 0, -1 0.01))");
    String round =
        area(
            "",
            "<CircleByCenterPoint><pointProperty x:href='urn:uuid:b'/><radius>1</radius></CircleByCenterPoint>");
    assertThat(read(round + others).getEnvelopeInternal()).isEqualTo(new Envelope(4, 6, 4, 6));
  }

  @Test
  void aBulgeIsTheHeightOfAnArc() {
    Geometry arc =
        read(
            curve(
                "",
                "<ArcByBulge><posList>2 0 -2 0</posList><bulge>2</bulge><normal>-1</normal></ArcByBulge>"));
    assertThat(arc.getEnvelopeInternal()).isEqualTo(new Envelope(-2, 2, 0, 2));
  }

  @Test
  void aGeodesicStaysWithinTwoMetresOfItsChordsInEitherDirection() {
    Random random = new Random(12);
    for (int round = 0; round < 40; round++) {
      double[] at = random.doubles(4, -70, 70).toArray();
      String form =
          curve(LAT_LON, "<GeodesicString><posList>%s %s %s %s</posList></GeodesicString>");
      Geometry forth = read(form.formatted(at[0], at[1], at[2], at[3]));
      assertThat(read(form.formatted(at[2], at[3], at[0], at[1])).reverse()).isEqualTo(forth);
      GeodesicLine line = Geodesic.WGS84.InverseLine(at[0], at[1], at[2], at[3]);
      var on = line.Position(line.Distance() * random.nextDouble());
      AffineTransformation square =
          AffineTransformation.scaleInstance(Math.cos(Math.toRadians(on.lat2)), 1);
      Geometry point = forth.getFactory().createPoint(new Coordinate(on.lon2, on.lat2));
      assertThat(square.transform(forth).distance(square.transform(point)) * 111_320).isLessThan(2);
    }
  }

  @Test
  void whatCrossesTheAntimeridianIsCutThere() {
    Geometry box =
        read(
            "<Envelope "
                + LAT_LON
                + "><lowerCorner>-20 177</lowerCorner><upperCorner>-16 -178</upperCorner></Envelope>");
    assertThat(box.getArea()).isEqualTo(20);
    Geometry disc = read(area(LAT_LON, circle("-17 179.9", "50", "km")));
    assertThat(disc.getNumGeometries()).isEqualTo(2);
    assertThat(squareMetres(disc)).isCloseTo(Math.PI * 25e8, withinPercentage(0.01));
    Geometry route = read(curve(LAT_LON, "<Geodesic><posList>0 170 0 -175</posList></Geodesic>"));
    assertThat(route.getLength()).isCloseTo(15, within(1e-9));
    Geometry cap = read(area(LAT_LON, circle("89.9 30", "500", "km")));
    assertThat(cap.getEnvelopeInternal().getMaxY()).isEqualTo(90);
    assertThat(cap.getArea()).isCloseTo(360 * 4.477, withinPercentage(0.1));
  }

  @Test
  void aPartIsBroughtIntoTheCrsOfItsGeometry() {
    GmlReader shifting =
        new GmlReader(
            AxisOrder.EPSG,
            (geometry, from, to) ->
                AffineTransformation.translationInstance(
                        SrsName.codeOf(to) - SrsName.codeOf(from), 0)
                    .transform(geometry));
    String member = "<pointMember><Point srsName='EPSG:%s'><pos>0 5</pos></Point></pointMember>";
    Shape named =
        shifting.read(
            feature("<MultiPoint srsName='EPSG:32633'>" + member.formatted(32631) + "</MultiPoint>")
                .children()
                .get(0));
    assertThat(named).hasToString("MULTIPOINT ((2 5))");
    assertThat(named.crs()).isEqualTo("EPSG:32633");
    Shape unnamed =
        shifting.read(
            feature(
                    "<MultiPoint>"
                        + member.formatted(32632)
                        + member.formatted(32631)
                        + "</MultiPoint>")
                .children()
                .get(0));
    assertThat(unnamed).hasToString("MULTIPOINT ((0 5), (1 5))");
    assertThat(unnamed.crs()).isEqualTo("EPSG:32632");
  }
}
