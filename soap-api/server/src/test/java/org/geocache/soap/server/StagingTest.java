package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.geocache.soap.server.ScriptedServer.fault;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geocache.server.GeoCacheServer;
import org.geocache.server.limit.Limits;
import org.geocache.soap.Extent;
import org.geocache.soap.Format;
import org.geocache.soap.GeoCacheFault.Kind;
import org.geocache.soap.Layer;
import org.geocache.soap.LoadRequest;
import org.geocache.soap.Loaded;
import org.geocache.soap.Progress;
import org.geocache.soap.QueryRequest;
import org.junit.jupiter.api.Test;

class StagingTest extends RealServer {
  private static final Progress QUIET = (phase, done, total) -> {};
  private static final String TWO = "name,x,y\nÑandú,1000,2000\nb,3000,4000\n";

  private Loaded load(LoadRequest request) {
    return client.load(request, QUIET).get(0);
  }

  private Http send(String load) throws IOException {
    return Http.call(
        server, "<load>" + load + "</load>", "Authorization: Bearer " + server.token());
  }

  @Test
  void aLayerIsCreatedAppendedReplacedExportedAndDropped() throws IOException {
    LoadRequest request = source("Straße 1.csv", TWO).withLayer("wells");
    Layer first = load(request).layer();
    assertThat(first.extent()).isEqualTo(new Extent(1000, 2000, 3000, 4000));
    assertThat(first.fields()).contains(new Layer.Field("name", Layer.FieldType.TEXT));
    QueryRequest count = QueryRequest.of("count(" + first.featurePaths().get(0) + ")");
    fault(Kind.INPUT, () -> load(request));
    Loaded more = load(request.withMode(LoadRequest.Mode.APPEND));
    assertThat(more.features()).isEqualTo(2);
    assertThat(more.layer().version()).isGreaterThan(first.version());
    assertThat(answer(count)).isEqualTo("4\n");
    load(request.withMode(LoadRequest.Mode.REPLACE));
    assertThat(answer(count)).isEqualTo("2\n");
    ByteArrayOutputStream gml = new ByteArrayOutputStream();
    client.export("wells", Format.GML, gml);
    assertThat(gml.toString(UTF_8)).contains("<name>Ñandú</name>");
    client.drop("wells");
    fault(Kind.UNKNOWN_LAYER, () -> answer(count));
    fault(Kind.UNKNOWN_LAYER, () -> client.drop("wells"));
  }

  @Test
  void aBadRecordIsNamedByItsFileAndPlaceOrComesBackAsAReject() throws IOException {
    LoadRequest request = source("bad.csv", TWO + "c,here,5000\n");
    assertThat(fault(Kind.INPUT, () -> load(request)).getMessage())
        .startsWith("bad.csv")
        .contains("line 4");
    assertThat(client.layers()).noneMatch(layer -> layer.name().equals("bad"));
    Loaded loaded = load(request.withOptions(Map.of("skip-bad", List.of("true"))));
    assertThat(List.of(loaded.read(), loaded.features(), loaded.rejected()))
        .containsExactly(3L, 2L, 1L);
    assertThat(loaded.rejects()).map(Loaded.Reject::place).containsExactly("line 4");
  }

  @Test
  void anAttachmentMayPassTheRequestLimitButNotTheUploadLimit() throws IOException {
    Limits small = Limits.standard().withSizes(1 << 20, 32 << 10, 400 << 10);
    try (GeoCacheServer strict = GeoCacheServer.on(warehouse, engine).limits(small).start()) {
      String row = "x".repeat(990) + ",1000,1000\n";
      LoadRequest fits = source("fits.csv", "name,x,y\n" + row.repeat(300));
      assertThat(strict.client().load(fits, QUIET).get(0).features()).isEqualTo(300);
      LoadRequest large = source("large.csv", "name,x,y\n" + row.repeat(20_000));
      assertThat(fault(Kind.LIMIT, () -> strict.client().load(large, QUIET)))
          .hasMessageContaining("400 KiB");
    }
  }

  @Test
  void aLoadTouchesNoFileOfTheServers() throws IOException {
    Path own = Files.writeString(folder.resolve("own.csv"), TWO);
    for (String name : List.of("../own.csv", own.toString(), "..", "a\\b", " ")) {
      assertThat(send("<file><name>" + name + "</name><data>eA==</data></file>").body())
          .contains("not a plain file name");
    }
    assertThat(own).hasContent(TWO);
    String include =
        "<file><name>own.csv</name><data>"
            + "<x:Include xmlns:x='http://www.w3.org/2004/08/xop/include' href='%s'/></data></file>";
    assertThat(send(include.formatted(own.toUri())).body()).contains("only refer to an attachment");
    assertThat(send(include.formatted("cid:" + own.toUri())).body()).contains("lacks");
    assertThat(send("<option><name>sql</name><value>select 1</value></option>").kind())
        .isEqualTo("forbidden");
  }

  @Test
  void anUploadThatEndsBeforeItsLastBoundaryLoadsNothing() throws IOException {
    String load =
        "<load><file><name>cut.csv</name><data><x:Include href='cid:f%40x'"
            + " xmlns:x='http://www.w3.org/2004/08/xop/include'/></data></file>"
            + "<crs>EPSG:26912</crs></load>";
    String body =
        "--b\r\nContent-Type: application/xop+xml; type=\"text/xml\"\r\n\r\n"
            + Http.envelope(Http.SOAP_11, load)
            + "\r\n--b\r\nContent-ID: <f@x>\r\n\r\n"
            + TWO;
    String[] headers = {
      "Content-Type: multipart/related; type=\"application/xop+xml\"; boundary=b",
      "Authorization: Bearer " + server.token(),
    };
    assertThat(Http.post(server, body, headers).kind()).isEqualTo("input");
    assertThat(client.layers()).noneMatch(layer -> layer.name().equals("cut"));
    assertThat(Http.post(server, body + "\r\n--b--\r\n", headers).body())
        .contains("<stored>2</stored>");
  }
}
