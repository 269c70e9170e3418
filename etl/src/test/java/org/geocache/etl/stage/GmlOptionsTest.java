package org.geocache.etl.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.geocache.etl.LoadFixture;
import org.geocache.etl.job.LoadReport;
import org.geocache.geometry.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a load guesses or is told about a document's geometries, and how that lasts. */
class GmlOptionsTest extends LoadFixture {
  private static final String FME = "xmlns:fme='http://www.safe.com/gml/fme'";

  private Path features(String root, String... contents) throws IOException {
    StringBuilder xml = new StringBuilder("<c " + GML + " " + root + ">");
    for (String content : contents) {
      xml.append("<member><F>" + content + "</F></member>");
    }
    return file("a.gml", xml + "</c>");
  }

  private static String line(String srs, String positions) {
    return "<g><gml:LineString srsName='%s'><gml:posList>%s</gml:posList></gml:LineString></g>"
        .formatted(srs, positions);
  }

  private static String face(String id, String positions) {
    return "<gml:surfaceMember><gml:Polygon gml:id='%s'><gml:exterior><gml:LinearRing><gml:posList>%s</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>"
        .formatted(id, positions);
  }

  private void assertExportReadsAlike() throws IOException {
    List<Shape> shapes = shapes("t");
    load(file("again.gml", gml()));
    assertThat(shapes("t")).isEqualTo(shapes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EPSG:4326 | false | yx | LINESTRING (20 10, 40 30)
          EPSG:4326 | true  |    | LINESTRING (20 10, 40 30)
          EPSG:4326 | true  | xy | LINESTRING (10 20, 30 40)
          EPSG:3067 | true  |    | LINESTRING (10 20, 30 40)
          EPSG:3067 | false | yx | LINESTRING (20 10, 40 30)
          site      | false | YX | LINESTRING (20 10, 40 30)
          urn:ogc:def:crs:EPSG::4326 | false | xy | LINESTRING (10 20, 30 40)
          urn:ogc:def:crs:EPSG::4326 | true  | xy | LINESTRING (10 20, 30 40)
          urn:ogc:def:crs:EPSG::4326 | false | yx | LINESTRING (20 10, 40 30)
          urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5709 | false | xy | LINESTRING (10 20, 30 40)
          """)
  void theAxisOrderLastsThroughAnExport(String srs, boolean fme, String order, String wkt)
      throws IOException {
    load(
        features(fme ? FME : "", line(srs, "10 20 30 40")),
        order == null ? new String[0] : new String[] {"axis-order=" + order});
    assertThat(shapes("t").get(0)).hasToString(wkt);
    assertExportReadsAlike();
  }

  @Test
  void whatJoinsALayerOfFmesKeepsItsOwnOrder() throws IOException {
    load(features(FME, line("EPSG:4326", "10 20 30 40")));
    load(features("", line("EPSG:4326", "10 20 30 40")), "append");
    assertThat(shapes("t")).hasToString("[LINESTRING (20 10, 40 30), LINESTRING (10 20, 30 40)]");
    assertExportReadsAlike();
    load(features(FME, line("EPSG:3067", "400000 7000000 400100 7000000")), "to-crs=4326");
    assertThat(shapes("t").get(0).envelope().getMinY()).isCloseTo(63.1, within(0.1));
    assertExportReadsAlike();
    load(features(FME, line("EPSG:4326", "130 20 131 21")));
    assertThat(shapes("t").get(0)).hasToString("LINESTRING (130 20, 131 21)");
  }

  @Test
  void exchangedAxesTakeArcsAndTablesWithThem() throws IOException {
    String arc =
        "<g><gml:Curve><gml:segments><gml:ArcByCenterPoint><gml:coordinates>10,20</gml:coordinates><gml:radius>1</gml:radius>"
            + "<gml:startAngle>0</gml:startAngle><gml:endAngle>180</gml:endAngle></gml:ArcByCenterPoint></gml:segments></gml:Curve></g>";
    load(features("", arc), "axis-order=yx");
    assertThat(shapes("t").get(0).envelope()).hasToString("Env[20.0 : 21.0, 9.0 : 11.0]");
    load(file("a.csv", "WKT\nPOINT Z (60 24 5)\n"), "axis-order=yx");
    assertThat(table()).last().asString().startsWith("POINT Z (24 60 5)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EPSG:3067 | 400000 7000000 10 400030 7000040 11 | | 2 | heights that nothing declares
          EPSG:3067 | 400000 7000000 10 400030 7000040 11 400060 7000040 9 | | 3 | heights that nothing declares
          EPSG:3067 | 400000 7000000 10 400030 7000040 11 | 2 | 3 |
          EPSG:3067 | 400000 7000000 400030 7000040 400060 7000040 | | 3 |
          EPSG:3067+3900 | 400000 7000000 400030 7000040 400060 7000040 | | 3 | no heights
          site | 0 0 10 0 0 10 | | 3 |
          site | 0 0 10 0 0 10 | 3 | 2 |
          site | 0 500 10 3 504 11 | | 3 | if so, load with --dimension 3
          """)
  void heightsThatNothingDeclaresAreFoundOrGiven(
      String srs, String numbers, String dimension, int vertices, String note) throws IOException {
    LoadReport report =
        load(
            features("", line(srs, numbers)),
            dimension == null ? new String[0] : new String[] {"dimension=" + dimension});
    assertThat(shapes("t").get(0).vertices()).isEqualTo(vertices);
    assertThat(report.warnings().stream().filter(line -> line.contains("--dimension")))
        .hasSize(note == null ? 0 : 1)
        .allMatch(line -> line.contains(note));
    assertExportReadsAlike();
  }

  @Test
  void aListThatWasCutShortGetsNoHeights() throws IOException {
    refusal(
            features(
                "",
                line(
                    "EPSG:3067",
                    "400000 7000000 400001 7000001 400002 7000002 400003 7000003 400004")))
        .contains("9 numbers");
  }

  @Test
  void repairMendsFacesWhereTheyStandAndDropsNone() throws IOException {
    String faces =
        face("floor", "0 0 0 4 0 0 4 4 0 0 4 0 0 0 0")
            + face("wall", "0 0 0 4 0 0 4 0 3 2 0.3 4 1 -0.3 4 0 0 3 0 0 0")
            + face("roof", "0 0 3 4 0 3 4 4 3 0 4 3 0 0 3");
    String house =
        "<sides><gml:MultiSurface srsDimension='3'>%s</gml:MultiSurface></sides><body><gml:Solid><gml:exterior><gml:Shell>"
            + "<gml:surfaceMember xlink:href='#roof'/></gml:Shell></gml:exterior></gml:Solid></body>";
    LoadReport sound = load(features("", house.formatted(faces)), "repair");
    assertThat(sound.repaired() + sound.invalid()).isZero();
    String broken =
        faces.replace("4 0 3 4 4 3 0 4 3", "4 4 3 4 0 3 0 4 3").replace("0 4 0 0 0 0<", "0 4 0<");
    assertThat(load(features("", house.formatted(broken)), "repair", "geometry=body").repaired())
        .isEqualTo(1);
    assertThat(gml())
        .contains("\"floor\"", "2 0.3 4 1 -0.3 4", "<gml:Surface gml:id=\"roof\"", "0 4 0 0 0 0<");
    assertThat(shapes("t").get(0).geometry().getArea()).isEqualTo(8);
  }

  @Test
  void aGeometryOutsideTheFeaturesIsMendedForThoseThatLinkToIt() throws IOException {
    String bowTie = face("p", "0 0 4 4 4 0 0 4 0 0").replaceAll("</?gml:surfaceMember>", "");
    Path file = file("a.gml", "<c>" + bowTie + "<F gml:id='f'><g xlink:href='#p'/></F></c>");
    assertThat(load(file).invalid()).isEqualTo(1);
    assertThat(load(file, "repair").repaired()).isEqualTo(1);
    assertThat(shapes("t"))
        .singleElement()
        .extracting(shape -> shape.geometry().getArea())
        .isEqualTo(8.0);
  }

  @Test
  void theWallsOfATableAreKeptToo() throws IOException {
    String wkt =
        "MULTIPOLYGON Z (((0 0 0, 4 0 0, 4 4 0, 0 0 0)), ((0 0 0, 4 0 0, 4 0 3, 0 0 0)), ((0 0 3, 4 0 3, 4 4 3, 0 0 3)))";
    assertThat(load(file("a.csv", "WKT\n\"" + wkt + "\"\n"), "repair").repaired()).isZero();
    assertThat(shapes("t").get(0).geometry().getArea()).isEqualTo(8);
  }

  @Test
  void theReportNamesTheGeometriesAndTheUserChooses() throws IOException {
    String point = "<gml:Point><gml:pos>%s 0</gml:pos></gml:Point>";
    String both =
        "<label>"
            + point.formatted(1)
            + "</label><door><Door><at>"
            + point.formatted(2)
            + "</at></Door></door>";
    Path file = features("", both, "<label>" + point.formatted(3) + "</label>");
    assertThat(load(file).warnings())
        .contains(
            "F: 1 feature has several geometries, of which the first counts (label); --geometry chooses among label, at");
    assertThat(load(file, "geometry=DOOR").warnings())
        .contains("1 feature has no DOOR, and so the first usable geometry counts");
    assertThat(shapes("t")).hasToString("[POINT (2 0), POINT (3 0)]");
    assertExportReadsAlike();
    refusal(file, "geometry=roof").contains("\"roof\"", "label, at");
  }

  @Test
  void aSubtypeKeepsItsOwnPropertiesWhenItsCircleIsReprojected() throws IOException {
    String zone =
        "<g><Zone gml:id='z' srsName='urn:ogc:def:crs:EPSG::4326'><gml:patches><gml:PolygonPatch><gml:exterior><gml:Ring><gml:curveMember>"
            + "<gml:Curve><gml:segments><gml:CircleByCenterPoint><gml:pos>60 27</gml:pos><gml:radius uom='km'>1</gml:radius></gml:CircleByCenterPoint>"
            + "</gml:segments></gml:Curve></gml:curveMember></gml:Ring></gml:exterior></gml:PolygonPatch></gml:patches><top>900</top></Zone></g>";
    load(features("", zone), "to-crs=3067", "where=top > 500");
    assertThat(shapes("t").get(0).geometry().getArea())
        .isCloseTo(Math.PI * 1e6 * 0.9996 * 0.9996, withinPercentage(0.01));
    assertThat(gml()).contains("<Zone gml:id=\"z\" srsName=\"EPSG:3067\"", "<top>900</top></Zone>");
  }

  @Test
  void anArcAboutAnotherFeatureKeepsItsBearingsWhenItIsReprojected() throws IOException {
    String srs = "srsName='urn:ogc:def:crs:EPSG::4326'";
    String arc =
        "<g><gml:Curve %s><gml:segments><gml:ArcByCenterPoint><gml:pointProperty xlink:href='#p'/><gml:radius uom='km'>1</gml:radius>"
            + "<gml:startAngle>0</gml:startAngle><gml:endAngle>30</gml:endAngle></gml:ArcByCenterPoint></gml:segments></gml:Curve></g>";
    String centre = "<g><gml:Point gml:id='p' %s><gml:pos>60 27</gml:pos></gml:Point></g>";
    assertThat(load(features("", arc.formatted(srs), centre.formatted(srs)), "to-crs=3067").crs())
        .isEqualTo("EPSG:3067");
    assertThat(shapes("t").get(0).envelope().getMaxX()).isCloseTo(500_499.8, within(0.1));
  }

  @Test
  void aGeodesicIsTheSameLineInAProjection() throws IOException {
    Path file =
        features(
            "",
            "<g><gml:Curve srsName='EPSG:4326'><gml:segments><gml:Geodesic><gml:posList>0 60 40 60</gml:posList></gml:Geodesic></gml:segments></gml:Curve></g>");
    load(file);
    double north = Math.toRadians(shapes("t").get(0).envelope().getMaxY());
    assertThat(Math.toDegrees(north)).isCloseTo(61.52, within(0.01));
    load(file, "to-crs=3857");
    assertThat(shapes("t").get(0).envelope().getMaxY())
        .isCloseTo(6378137 * Math.log(Math.tan(Math.PI / 4 + north / 2)), within(1.0));
  }

  @Test
  void aRadiusInMetresIsConvertedToTheFeetOfItsCrs() throws IOException {
    load(
        features(
            "",
            "<g><gml:Curve srsName='EPSG:2263'><gml:segments><gml:CircleByCenterPoint><gml:pos>1000000 200000</gml:pos><gml:radius uom='m'>1200</gml:radius></gml:CircleByCenterPoint></gml:segments></gml:Curve></g>"));
    assertThat(shapes("t").get(0).envelope().getWidth()).isCloseTo(2 * 3937, within(1e-6));
  }
}
