package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geocache.soap.server.ScriptedServer.fault;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.geocache.engine.Query;
import org.geocache.server.limit.RequestFailure;
import org.geocache.server.map.Drawing;
import org.geocache.server.map.MapRequest;
import org.geocache.server.map.SvgMap;
import org.geocache.soap.Answer;
import org.geocache.soap.Extent;
import org.geocache.soap.Format;
import org.geocache.soap.GeoCacheFault.Kind;
import org.geocache.soap.MapOptions;
import org.geocache.soap.Message;
import org.geocache.soap.QueryRequest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AnswersTest extends RealServer {
  private static String row(int toX) {
    return "for $p in %s where geo:intersects($p, geo:box(-1, -1, %d, 1)) return $p"
        .formatted(PLACES, toX);
  }

  private static int count(String text, String part) {
    return text.split(part, -1).length - 1;
  }

  @BeforeEach
  void emptyTheCache() {
    client.clearCache();
  }

  @Test
  void anAnswerIsByteForByteWhatTheEngineWrites() throws IOException {
    Query local = Query.of(PLACES, Query.Mode.NO_CACHE);
    QueryRequest remote = QueryRequest.of(PLACES).withMode(QueryRequest.Mode.NO_CACHE);
    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    engine.run(local, xml);
    assertThat(answer(remote)).isEqualTo(xml.toString(UTF_8)).hasLineCount(SIDE * SIDE);
    ByteArrayOutputStream svg = new ByteArrayOutputStream();
    engine.run(local, new SvgMap(svg, MapRequest.standard()));
    assertThat(answer(remote.withFormat(Format.SVG))).isEqualTo(svg.toString(UTF_8));
    assertThat(answer(remote.withFormat(Format.CSV).withPage(3, 1))).hasLineCount(2).contains("p3");
    assertThat(answer(remote.withFormat(Format.GML).withPage(3, 1))).contains("<name>p3</name>");
  }

  @Test
  void itemsAndMapComeFromOneExecutionAndARedrawRunsNone() {
    client.query(QueryRequest.of(row(1500)));
    long before = client.cacheStatistics().queries();
    Answer answer = client.query(QueryRequest.of(row(4500)).withMap(MapOptions.bare(400, 100)));
    assertThat(answer.items()).hasSize(5);
    assertThat(answer.report().match()).isEqualTo("contained");
    assertThat(count(answer.svg(), "point probe")).isEqualTo(2);
    assertThat(count(answer.svg(), "point remainder")).isEqualTo(3);
    Extent aroundTheFourth = new Extent(2900, -100, 3100, 100);
    assertThat(
            client.redraw(answer.drawing(), MapOptions.bare(99, 99).withViewport(aroundTheFourth)))
        .containsOnlyOnce("<circle")
        .contains("point remainder\" data-item=\"4\"", "data-layer=\"places\"");
    assertThat(client.cacheStatistics().queries()).isEqualTo(before + 1);
    fault(Kind.EXPIRED, () -> client.redraw("another", MapOptions.standard()));
    assertThat(client.draw(QueryRequest.of(row(1))).svg()).contains("data-item=\"1\"");
  }

  @Test
  void theDrawingUsedLongestAgoExpiresFirst() {
    DrawingCache drawings = new DrawingCache(10_000);
    String first = drawings.keep(new Drawing());
    String second = drawings.keep(new Drawing());
    drawings.find(first);
    drawings.keep(new Drawing());
    assertThat(drawings.find(first)).isNotNull();
    assertThatThrownBy(() -> drawings.find(second))
        .isInstanceOfSatisfying(
            RequestFailure.class, e -> assertThat(e.kind()).isEqualTo(RequestFailure.Kind.EXPIRED));
  }

  @Test
  void aRegionComesWithItsArea() {
    client.query(QueryRequest.of(row(1500)));
    assertThat(client.cachedRegions())
        .singleElement()
        .satisfies(
            region -> {
              assertThat(region.extent()).isEqualTo(new Extent(-1, -1, 1500, 1));
              assertThat(region.area()).startsWith("POLYGON");
              assertThat(region.tuples()).isEqualTo(2);
            });
  }

  @Test
  void repliesAreValidAgainstTheSchema() throws Exception {
    Validator schema =
        SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI)
            .newSchema(Message.class.getResource("geocache.xsd"))
            .newValidator();
    Message query = Message.of("query").add("xquery", row(1500)).add("explain", true);
    for (Message request :
        List.of(
            query.add(Message.of("map")),
            Message.of("query").add("xquery", row(1500)).add("itemized", true),
            Message.of("explain").add("xquery", "1"),
            Message.of("layers"),
            Message.of("functions"),
            Message.of("cacheStatistics"),
            Message.of("cachedRegions"),
            Message.of("export").add("layer", "places"))) {
      Message reply = client.call(request);
      assertThat(reply.children()).isNotEmpty();
      schema.validate(new StreamSource(new StringReader(reply.toString())));
    }
  }
}
