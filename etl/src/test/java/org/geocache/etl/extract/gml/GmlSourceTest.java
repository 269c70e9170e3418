package org.geocache.etl.extract.gml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.geocache.etl.LoadFixture;
import org.geocache.etl.Source;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.LoadReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmlSourceTest extends LoadFixture {
  private static final String POINT = "<gml:Point><gml:pos>0 27</gml:pos></gml:Point>";
  private static final String LATITUDE_FIRST =
      """
      <gml:boundedBy><gml:Envelope srsName="urn:ogc:def:crs:EPSG::4326">\
      <gml:lowerCorner>0 27</gml:lowerCorner><gml:upperCorner>0 27</gml:upperCorner>\
      </gml:Envelope></gml:boundedBy>""";

  private Path collection(String bounds, String... features) throws IOException {
    StringBuilder xml = new StringBuilder("<c " + GML + ">" + bounds);
    for (String feature : features) {
      xml.append("\n<gml:featureMember>\n" + feature + "</gml:featureMember>");
    }
    return file("a.gml", xml + "\n</c>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          2 | <c><id><v>1</v></id><member><F/></member><member>text</member><featureMembers><G/></featureMembers></c>
          2 | <c><member><FeatureCollection><member><F/></member><member><F/></member></FeatureCollection></member></c>
          2 | <c><title>t</title><Object>@</Object><Object>@</Object></c>
          1 | <c><Object>@</Object></c>
          3 | <c><roads><R gid='1'/><R gid='2'/></roads><lakes><L gid='3'/></lakes></c>
          1 | <Road><name>a</name><axis>@</axis><start>@</start></Road>
          1 | <Object><a>1</a><b>2</b>@</Object>
          2 | <c>@@</c>
          1 | @
          0 | <FeatureCollection><gml:name>n</gml:name></FeatureCollection>
          """)
  void findsTheFeatures(int count, String xml) throws IOException {
    assertThat(load(file("a.xml", xml.replace("@", POINT))).features()).isEqualTo(count);
  }

  @Test
  void isStoredAsItCame() throws IOException {
    String xml =
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <!--first--><w:c xmlns="urn:d" xmlns:w="urn:w" n="&lt;">
          <?keep this?><w:member> <F xml:lang="fi" w:k="v">ä<b xmlns=""/></F> </w:member>
        </w:c>
        """;
    load(file("a.gml", "\n " + xml));
    assertThat(gml()).isEqualTo(xml);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "ISO-8859-15"})
  void aByteOrderMarkOutranksTheDeclaration(String charset) throws IOException {
    String xml = "<?xml version='1.0' encoding='ISO-8859-15'?><F><n>€</n></F>";
    load(Files.writeString(folder.resolve("a.gml"), xml, Charset.forName(charset)));
    assertThat(table()).containsExactly("n", "€");
  }

  @Test
  void reprojectingKeepsStructureIdsAndLinks() throws IOException {
    load(
        collection(
            LATITUDE_FIRST,
            "<F><at xmlns:x='http://www.w3.org/1999/xlink' x:href='#p'/></F>",
            "<F><at><gml:Point gml:id='p'><gml:coordinates>0,27,5</gml:coordinates></gml:Point></at></F>"),
        "to-crs=EPSG:32635");
    assertThat(shapes("t")).hasSize(2).allMatch(shape -> shape.crs().equals("EPSG:32635"));
    assertThat(shapes("t").get(0).envelope().getMinX()).isCloseTo(500_000, within(1e-6));
    assertThat(gml())
        .doesNotContain("4326")
        .contains(",5</gml:coordinates>", "<gml:lowerCorner>500000");
    assertThat(table()).hasSize(3).last().asString().startsWith("POINT Z (500000");
  }

  @Test
  void theCrsOptionThatRepeatsTheFilesOwnKeepsItsAxisOrder() throws IOException {
    load(collection(LATITUDE_FIRST, "<F>" + POINT + "</F>"), "crs=EPSG:4326");
    assertThat(shapes("t")).hasToString("[POINT (27 0)]");
    assertThat(load(collection("", "<F>" + POINT + "</F>"), "crs=3067").crs())
        .isEqualTo("EPSG:3067");
    assertThat(shapes("t")).hasToString("[POINT (0 27)]");
  }

  @Test
  void appendedGeometriesKeepWhatTheyInherited() throws IOException {
    String line = "<F><gml:LineString><gml:posList>1 2 3 4 5 6</gml:posList></gml:LineString></F>";
    load(
        collection(
            "<gml:boundedBy><gml:Box srsName='EPSG:4326' srsDimension='3'/></gml:boundedBy>",
            line));
    load(collection(LATITUDE_FIRST, line), "append");
    assertThat(shapes("t")).hasToString("[LINESTRING (1 2, 4 5), LINESTRING (2 1, 4 3, 6 5)]");
    assertThat(table().get(1)).startsWith("LINESTRING Z (1 2 3, 4 5 6)");
  }

  @Test
  void stagingAppliesToNestedFieldsAndLeavesNoEmptyMembers() throws IOException {
    String feature = "<F gml:id='%s'><a><kind>%s</kind></a> <b>1</b> <g>" + POINT + "</g></F>";
    LoadReport report =
        load(
            collection(
                "",
                feature.formatted("f", "x"),
                feature.formatted("g", "y"),
                feature.formatted("h", "y")),
            "where=kind = y",
            "select=kind",
            "rename=kind=type",
            "dedupe");
    assertThat(report.filtered()).isEqualTo(1);
    assertThat(report.duplicates()).isEqualTo(1);
    assertThat(gml())
        .endsWith(
            "gml\">\n<gml:featureMember>\n<F gml:id=\"g\"><a><type>y</type></a> <g>%s</g></F></gml:featureMember>\n</c>\n"
                .formatted(POINT));
  }

  @Test
  void aMalformedGeometryIsABadRecordAndAnUnsupportedOneIsStoredAndNamed() throws IOException {
    String open =
        "<F gml:id='f'><gml:Polygon gml:id='p'><gml:exterior><gml:LinearRing><gml:posList>0 0 1 0 1 1</gml:posList>"
            + "</gml:LinearRing></gml:exterior></gml:Polygon></F>";
    Path file = collection("", "<F><gml:Grid/></F>", open);
    refusal(file).startsWith("a.gml: line 5 (f): a ring is not closed");
    assertThat(load(file, "skip-bad").warnings()).anyMatch(w -> w.matches("line 3: .*gml:Grid.*"));
    assertThat(rejects.get(0).record()).contains("0 0 1 0 1 1");
    assertThat(load(file, "repair").repaired()).isEqualTo(1);
    assertThat(gml()).contains("<gml:Polygon gml:id=\"p\"", "0 0 1 0 1 1 0 0");
  }

  @Test
  void faultsOfTheFileNameTheirPlace() throws IOException {
    refusal(file("a.gml", "<c>\n<member><F>")).contains("a.gml: line 2", "cut short");
    refusal(file("a.gml", "<c>\n<app:F/></c>")).contains("line 2", "app:F");
    refusal(file("a.gml", "<c/><c/>")).contains("line 1", "malformed");
    refusal(file("a.gml", "<ExceptionReport>No such type</ExceptionReport>"))
        .contains("No such type");
    refusal(file("a.gml", "<a>".repeat(5000))).contains("limit of 1000");
  }

  @Test
  void nothingIsFetched() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String url = "http://127.0.0.1:" + server.getLocalPort() + "/x";
      Path secret = file("secret", "secret");
      refusal(file("a.gml", "<!DOCTYPE c [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><c>&e;</c>"))
          .contains("DTD");
      LoadReport report =
          load(
              file(
                  "a.gml",
                  """
                  <!DOCTYPE F SYSTEM '%s'><F xsi:schemaLocation='urn:a %1$s'>
                  <gml:MultiPoint><gml:pointMember xlink:href='%1$s'/></gml:MultiPoint></F>"""
                      .formatted(url)));
      assertThat(report.warnings()).anyMatch(warning -> warning.contains("is not followed"));
      server.setSoTimeout(1);
      assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void gzipIsReadUnlessItIsCutShortOrABomb() throws IOException {
    Path file = folder.resolve("roads.gml.gz");
    gzip(file, "<c>", "<member><F/></member>", 1000, "</c>");
    assertThat(Source.files(file, LoadOptions.DEFAULT).get(0).layer(LoadOptions.DEFAULT))
        .isEqualTo("roads");
    assertThat(load(file).stored()).isEqualTo(1000);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 4));
    refusal(file).contains("cut short");
    gzip(file, "<c", " ".repeat(1 << 20), 250, "/>");
    refusal(file).contains("unpacks to more than the limit");
  }

  private static void gzip(Path file, String head, String body, int times, String tail)
      throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(head.getBytes(UTF_8));
      for (int i = 0; i < times; i++) {
        out.write(body.getBytes(UTF_8));
      }
      out.write(tail.getBytes(UTF_8));
    }
  }
}
