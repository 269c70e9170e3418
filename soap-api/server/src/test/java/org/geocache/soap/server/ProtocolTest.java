package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geocache.soap.server.Http.SOAP_11;
import static org.geocache.soap.server.Http.SOAP_12;
import static org.geocache.soap.server.Http.XML;
import static org.geocache.soap.server.Http.envelope;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.geocache.GeoCacheException;
import org.geocache.engine.Query;
import org.geocache.soap.Call;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.GeoCacheFault.Kind;
import org.geocache.soap.Message;
import org.geocache.soap.QueryReport;
import org.geocache.soap.QueryRequest;
import org.geocache.soap.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProtocolTest extends ScriptedServer {
  private static final String QUERY = "<query><xquery>Ñandú</xquery></query>";
  private static final QueryRequest ANY = QueryRequest.of("1");

  @Test
  void answersInTheSoapVersionOfTheRequest() throws IOException {
    Http one = Http.call(server, QUERY, "SOAPAction: \"anything\"");
    assertThat(one.head()).contains("text/xml");
    assertThat(one.body()).contains(SOAP_11, "Ñandú", "<match>containing</match>");
    Http two = Http.post(server, envelope(SOAP_12, QUERY), "Content-Type: application/soap+xml");
    assertThat(two.head()).contains("application/soap+xml");
    assertThat(two.body()).contains(SOAP_12, "Ñandú").doesNotContain(SOAP_11);
    assertThat(Http.post(server, envelope(SOAP_12, "<query/>"), XML).body())
        .contains(SOAP_12, "soap:Sender", "<kind>input</kind>");
  }

  @Test
  void readsAnyDeclaredEncodingAndGzip() throws IOException {
    byte[] utf16 = envelope(SOAP_11, QUERY).getBytes(UTF_16);
    assertThat(Http.exchange(server, "POST /geocache", utf16, XML + "; charset=UTF-16").body())
        .contains("Ñandú", "<soap:Body>");
    assertThat(Http.exchange(server, "POST /geocache", utf16, XML).body()).contains("Ñandú");
    byte[] latin =
        ("<?xml version='1.0' encoding='ISO-8859-1'?>" + envelope(SOAP_11, QUERY))
            .getBytes(ISO_8859_1);
    assertThat(Http.exchange(server, "POST /geocache", latin, XML).body()).contains("Ñandú");
    byte[] packed = gzip(envelope(SOAP_11, QUERY));
    assertThat(
            Http.exchange(server, "POST /geocache", packed, XML, "Content-Encoding: gzip").body())
        .contains("Ñandú");
  }

  static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  @Test
  void passesOnVariablesPageAndMode() {
    AtomicReference<Query> seen = new AtomicReference<>();
    engine.script = (query, out) -> seen.set(query);
    Map<String, Object> variables =
        Map.of("s", " <a>\r\n", "i", 7L, "d", new BigDecimal("0.10"), "f", -1 / 0.0, "b", true);
    QueryRequest request = QueryRequest.of("a\r\nb").withPage(5, 10).withExplanation();
    for (Map.Entry<String, Object> variable : variables.entrySet()) {
      request = request.withVariable(variable.getKey(), variable.getValue());
    }
    QueryReport report = server.client().query(request.withMode(QueryRequest.Mode.PLAIN)).report();
    assertThat(seen.get())
        .isEqualTo(
            new Query("a\r\nb", variables, Query.Mode.PLAIN, 5, 10, seen.get().cancellation()));
    assertThat(report)
        .isEqualTo(new QueryReport("containing", 3, 1, 0, 0.25, List.of("first", "second")));
    assertThat(server.client().cacheStatistics())
        .isEqualTo(new Statistics("lru", 1, 2, 3, 4, 5, 6, 7, 8, 9, 0.5, 11, 12, 13.5));
  }

  @Test
  void onlyARequestThatAsksGetsWarnings() {
    engine.script = (query, out) -> {};
    QueryRequest request = QueryRequest.of("1");
    assertThat(server.client().query(request).report().warnings()).isEmpty();
    assertThat(server.client().query(request.withWarnings()).report().warnings())
        .containsExactly("mind <this>");
    assertThat(server.client().explain(request.withWarnings()).warnings())
        .containsExactly("mind <this>");
  }

  @Test
  void everyByteOfAnAnswerArrivesHoweverItIsCutUp() throws IOException {
    String[] pieces = {"]", "]]>", ">", "\r", "\n", "<![CDATA[", "&amp;", "é", "😀", "plain text "};
    Random random = new Random(1);
    for (int length : new int[] {0, 1, 2, 50, 5_000, 200_000}) {
      StringBuilder text = new StringBuilder();
      random.ints(length, 0, pieces.length).forEach(piece -> text.append(pieces[piece]));
      byte[] bytes = text.toString().getBytes(UTF_8);
      engine.script =
          (query, out) -> {
            for (int at = 0, step; at < bytes.length; at += step) {
              step = Math.min(random.nextInt(7), bytes.length - at);
              out.write(bytes, at, step);
            }
          };
      for (boolean gzip : new boolean[] {false, true}) {
        GeoCacheClient client = GeoCacheClient.to(server.address().toString()).gzip(gzip).build();
        ByteArrayOutputStream streamed = new ByteArrayOutputStream();
        client.query(ANY, streamed);
        assertThat(streamed.toByteArray()).isEqualTo(bytes);
        assertThat(client.call(Message.of("query").add("xquery", "1")).text("answer"))
            .isEqualTo(text.toString());
      }
    }
  }

  @Test
  void aStreamedAnswerArrivesBeforeItsQueryEnds() throws IOException {
    CompletableFuture<Boolean> arrived = new CompletableFuture<>();
    engine.script =
        (query, out) -> {
          out.write("x".repeat(1 << 20).getBytes(UTF_8));
          arrived.join();
        };
    OutputStream reader =
        new OutputStream() {
          @Override
          public void write(int unused) {
            arrived.complete(true);
          }
        };
    assertThat(server.client().query(ANY, reader).items()).isEqualTo(3);
  }

  static Stream<Runnable> bugs() {
    return Stream.of(
        () -> {
          throw new NullPointerException("secret");
        },
        () -> {
          throw new AssertionError("secret");
        },
        () -> {
          throw new NoClassDefFoundError("secret");
        });
  }

  @ParameterizedTest
  @MethodSource("bugs")
  void aBugIsAFaultBeforeAndInTheMiddleOfAnAnswer(Runnable bug) throws IOException {
    for (int written : new int[] {0, 1 << 20}) {
      engine.script =
          (query, out) -> {
            out.write("x".repeat(written).getBytes(UTF_8));
            bug.run();
          };
      assertThat(fault(Kind.INTERNAL, () -> server.client().query(ANY)))
          .hasMessageMatching("internal error \\w+; see the server's log");
      ByteArrayOutputStream streamed = new ByteArrayOutputStream();
      fault(Kind.INTERNAL, () -> server.client().query(ANY, streamed));
      assertThat(streamed.size() > 0).isEqualTo(written > 0);
    }
    engine.script = ScriptedEngine.ECHO;
    assertThat(server.client().query(ANY).items()).hasSize(1);
  }

  @Test
  void aLateFailureIsNeverMistakenForAWholeAnswer() throws IOException {
    engine.script =
        (query, out) -> {
          out.write("x".repeat(1 << 20).getBytes(UTF_8));
          throw new GeoCacheException(GeoCacheException.Kind.QUERY, "a <b> & c", 2, 9, null);
        };
    GeoCacheFault fault =
        fault(Kind.QUERY, () -> server.client().query(ANY, OutputStream.nullOutputStream()));
    assertThat(List.of(fault.getMessage(), fault.line(), fault.column()))
        .isEqualTo(List.of("a <b> & c", 2, 9));
    Http whole = Http.call(server, QUERY);
    assertThat(whole.status()).isEqualTo(500);
    assertThat(whole.body()).contains("soap:Fault", "<line>2</line>").doesNotContain("xxx");
  }

  @Test
  void theCallersOwnFailureToWriteStaysItsOwn() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int unused) throws IOException {
            throw new IOException("disk full");
          }
        };
    assertThatThrownBy(() -> server.client().query(ANY, full)).hasMessage("disk full");
  }

  @Test
  void gzipShrinksWhatTheCallCounts() throws IOException {
    QueryRequest request = QueryRequest.of("abc ".repeat(100_000));
    Call plain = new Call();
    Call packed = new Call();
    server.client().with(plain).query(request, OutputStream.nullOutputStream());
    GeoCacheClient client = GeoCacheClient.to(server.address().toString()).gzip(true).build();
    client.with(packed).query(request, OutputStream.nullOutputStream());
    assertThat(plain.bytesSent()).isBetween(400_000L, 401_000L);
    assertThat(plain.bytesReceived()).isBetween(400_000L, 401_000L);
    assertThat(packed.bytesReceived()).isBetween(1L, 10_000L).isEqualTo(client.bytesReceived());
  }

  @Test
  void aWrongRequestIsToldWhatIsWrong() throws IOException {
    Map<String, String> cases =
        Map.of(
            "<query/>", "needs &lt;xquery&gt;",
            "<query><xquery>1</xquery><limt>1</limt></query>", "has no &lt;limt&gt;",
            "<query><xquery>1</xquery><xquery>2</xquery></query>", "only one",
            "<query><xquery><a/></xquery></query>", "write &lt; as",
            "<query><xquery>1</xquery><limit>ten</limit></query>", "a whole number",
            "<query><xquery>1</xquery><format>pdf</format></query>", "one of xml",
            "<querry/>", "there is no operation",
            "<ping xmlns=''/>", "urn:geocache:soap:1",
            "<ping/><ping/>", "one operation",
            "", "one operation");
    for (Map.Entry<String, String> wrong : cases.entrySet()) {
      assertThat(Http.call(server, wrong.getKey()).body())
          .as(wrong.getKey())
          .contains("<kind>input</kind>", "soap:Client", wrong.getValue());
    }
    for (String body : List.of("", "hello", "<a>", "<a/>", "{}")) {
      assertThat(Http.post(server, body, XML).kind()).as(body).isEqualTo("input");
    }
    assertThat(Http.post(server, "x", "Content-Type: multipart/related; boundary=b").kind())
        .isEqualTo("input");
    assertThat(Http.post(server, "x", XML + "; charset=nothing").kind()).isEqualTo("input");
    assertThat(Http.post(server, envelope("urn:other", "<ping/>"), XML).body())
        .contains("soap:VersionMismatch");
  }

  @Test
  void aHeaderThatMustBeUnderstoodIsRefusedAndOthersAreIgnored() throws IOException {
    String request =
        envelope(SOAP_11, "<ping/>")
            .replace("<e:Body", "<e:Header><h xmlns='urn:h' %s/></e:Header><e:Body");
    assertThat(Http.post(server, request.formatted(""), XML).body()).contains("pingResponse");
    assertThat(Http.post(server, request.formatted("e:mustUnderstand='1'"), XML).body())
        .contains("soap:MustUnderstand");
  }

  @Test
  void aChangeWhoseEnvelopeIsCutShortIsNotMade() throws IOException {
    String cut = envelope(SOAP_11, "<clearCache/>").replace("</e:Envelope>", "");
    assertThat(Http.post(server, cut, XML, "Authorization: Bearer " + server.token()).kind())
        .isEqualTo("input");
    assertThat(engine.clearings).hasValue(0);
  }

  @Test
  void theWsdlIsOneDocumentThatNamesTheAddressAskedFor() throws IOException {
    assertThat(Http.get(server, "/geocache?wsdl").body())
        .contains("location=\"http://localhost:" + server.address().getPort() + "/geocache\"")
        .contains("name=\"xquery\"", "name=\"MobileQuery\"")
        .doesNotContain("schemaLocation");
  }

  @Test
  void eachRequestIsCountedAndLoggedOnOneLine() throws Exception {
    Http.call(server, QUERY);
    Http.call(server, "<query/>");
    assertThat(Http.get(server, "/health").body()).isEqualTo("ok\n");
    assertThat(Http.get(server, "/else").status()).isEqualTo(404);
    await(() -> log.size() == 4);
    assertThat(log)
        .anyMatch(
            line -> line.matches("\\S+ 127.0.0.1 query ok ms=\\S+ bytes=\\d+ match=.* items=3"));
    String metrics = Http.get(server, "/metrics").body();
    assertThat(metrics.lines())
        .allMatch(line -> line.matches("# (HELP|TYPE) geocache_.*|geocache_\\S+ [-\\d.E]+"))
        .contains(
            "geocache_requests_total{operation=\"query\",outcome=\"ok\"} 1",
            "geocache_requests_total{operation=\"query\",outcome=\"input\"} 1",
            "geocache_request_seconds_bucket{operation=\"query\",le=\"+Inf\"} 2",
            "geocache_cache_hits_total 8");
  }

  @Test
  void aServerThatIsGoneOrIsNotOneIsUnreachable() {
    GeoCacheClient elsewhere = GeoCacheClient.to(server.address().resolve("/x").toString()).build();
    assertThat(fault(Kind.UNREACHABLE, elsewhere::ping)).hasMessageContaining("HTTP 404");
    server.close();
    assertThat(fault(Kind.UNREACHABLE, server.client()::ping)).hasMessageContaining("no server");
  }
}
