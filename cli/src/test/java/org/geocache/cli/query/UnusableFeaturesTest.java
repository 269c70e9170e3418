package org.geocache.cli.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geocache.cli.Cli;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A layer with awkward features, as each engine and a server answer for it. */
class UnusableFeaturesTest {
  private static final String WARNING =
      "warning: 3 features of a have a geometry that cannot be computed with, and that counts as none;"
          + " the first is feature 2 (spline): cannot compute with gml:BSpline\n";

  private static final String WARNINGS =
      "warning: <query>:5:16: geo:area is in square degrees on EPSG:4326; geo:geodesic-area gives square metres\n"
          + WARNING;

  private static final String LAYER =
      """
      <c xmlns:gml="http://www.opengis.net/gml" xmlns:x="http://www.w3.org/1999/xlink">
      <gml:boundedBy><gml:Envelope srsName="urn:ogc:def:crs:EPSG::4326"/></gml:boundedBy>
      <member><F gml:id="mast"><g><Mast><gml:pos>2 1</gml:pos><top>9</top></Mast></g></F></member>
      <member><F gml:id="spline"><g><gml:Curve><gml:segments><gml:BSpline/></gml:segments></gml:Curve></g></F></member>
      <member><F gml:id="partly"><g><gml:MultiPoint><gml:pointMember x:href="#gone"/>
        <gml:pointMember><gml:Point><gml:pos>2 1</gml:pos></gml:Point></gml:pointMember></gml:MultiPoint></g></F></member>
      <member><F gml:id="dead"><g x:href="elsewhere.gml#p"/><owner x:href="#nobody"/></F></member>
      <member><F gml:id="house"><g><gml:Point><gml:pos>50 50</gml:pos></gml:Point></g>
        <body><gml:Solid srsDimension="3"><gml:exterior><gml:Shell><gml:surfaceMember x:href="#roof"/></gml:Shell></gml:exterior></gml:Solid></body>
        <top><gml:Polygon gml:id="roof"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">0 0 5 0 3 5 2 3 5 0 0 5</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></top>
        <yard><gml:Envelope><gml:lowerCorner>0 3</gml:lowerCorner><gml:upperCorner>2 4</gml:upperCorner></gml:Envelope></yard></F></member>
      </c>""";

  private static final String QUERY =
      """
      let $all := doc('a.xml')//F, $box := geo:box(0, 0, 5, 5)
      return string-join((
        doc('a.xml')//F[geo:intersects(., $box)]/@gml:id, '|',
        doc('a.xml')//F[geo:intersects(.//gml:pointMember/gml:Point, $box)]/@gml:id, '|',
        $all ! count(geo:area(.)), '|',
        $all ! count(geo:area(<copy>{.}</copy>)), '|',
        $all[position() < 4] ! count(geo:srid(<copy>{g/*}</copy>)), '|',
        geo:area($all[5]/..), geo:area(<copy>{$all[5]}</copy>), geo:area(geo:footprint($all)), '|',
        geo:as-text(<copy>{$all[1]/g/*}</copy>), $all[1]/g/* ! contains(serialize(<copy>{.}</copy>), 'srsName')), ' ')""";

  private static final String ANSWER =
      "mast house | partly | 1 0 0 0 1 | 1 0 0 0 1 | 1 0 0 | 3 3 5 | POINT (1 2) true\n";

  @TempDir static Path folder;
  private static Path db;

  @BeforeAll
  static void load() throws IOException {
    db = folder.resolve("db");
    Path file = Files.writeString(folder.resolve("a.gml"), LAYER);
    assertThat(Cli.ok("load", file, "--geometry", "body", "--db", db).err())
        .contains(WARNING.replace("warning:", " "));
  }

  @Test
  void everyEngineAnswersForTheOthersAndCountsThem() {
    for (String mode : List.of("--offset=0", "--no-cache", "--plain")) {
      assertThat(Cli.ok("query", "-e", QUERY, mode, "--db", db))
          .as(mode)
          .isEqualTo(new Cli(0, ANSWER, WARNINGS));
      assertThat(Cli.ok("query", "-e", "count(doc('a.xml')//F)", mode, "--db", db).err()).isEmpty();
      assertThat(
              Cli.ok("query", "-e", "doc('a.xml')//F", "--format=geojson", mode, "--db", db).err())
          .contains(WARNING);
    }
  }

  @Test
  void aGeometryThatTheQueryItselfSpoilsIsAnError() {
    for (String mode : List.of("--no-cache", "--plain")) {
      assertThat(
              Cli.run(
                      "query",
                      "-e",
                      "geo:x(<gml:Point><gml:pos>1</gml:pos></gml:Point>)",
                      mode,
                      "--db",
                      db)
                  .err())
          .contains("needs 2 or 3 numbers");
    }
  }

  @Test
  void aServerWarnsAlike() throws Exception {
    Process server =
        Cli.process(List.of(), "serve", "--port=0", "--warm-up=0", "--db", db)
            .redirectError(folder.resolve("log").toFile())
            .start();
    try {
      String address = server.inputReader(UTF_8).readLine();
      assertThat(Cli.ok("query", "-e", QUERY, "--server", address))
          .isEqualTo(new Cli(0, ANSWER, WARNINGS));
    } finally {
      server.destroyForcibly().waitFor();
    }
  }
}
