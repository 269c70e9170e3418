package org.geocache.soap.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geocache.soap.server.Http.SOAP_11;
import static org.geocache.soap.server.Http.XML;
import static org.geocache.soap.server.Http.envelope;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.server.GeoCacheServer;
import org.geocache.server.ServerBuilder;
import org.geocache.server.limit.Limits;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.GeoCacheFault.Kind;
import org.geocache.soap.Message;
import org.geocache.soap.QueryRequest;
import org.junit.jupiter.api.Test;

class GuardTest extends ScriptedServer {
  private static final String PING = "<ping/>";

  private GeoCacheClient client(String token) {
    return GeoCacheClient.to(server.address().toString()).token(token).build();
  }

  @Test
  void changesNeedTheTokenAndReadingOnLoopbackDoesNot() {
    GeoCacheClient reader = client(null);
    assertThat(reader.layers()).isEmpty();
    for (String change : List.of("clearCache", "drop", "load", "loadProgress")) {
      fault(Kind.UNAUTHORIZED, () -> reader.call(Message.of(change)));
    }
    fault(Kind.UNAUTHORIZED, client(server.token() + "x")::clearCache);
    fault(Kind.UNAUTHORIZED, client(server.token().substring(1))::ping);
    assertThat(engine.clearings).hasValue(0);
    client(server.token()).clearCache();
    assertThat(engine.clearings).hasValue(1);
  }

  @Test
  void theTokenIsItsOwnersAloneAndOutlivesARestart() throws IOException {
    Path file = GeoCacheServer.tokenFile(warehouse.directory());
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    String first = server.token();
    restart(settings -> settings);
    assertThat(server.token()).isEqualTo(first).hasSize(48);
    Files.writeString(file, "\n");
    assertThatThrownBy(() -> restart(settings -> settings)).hasMessageContaining("at least 16");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    assertThatThrownBy(() -> restart(settings -> settings)).hasMessageContaining("chmod 600");
  }

  @Test
  void whereReadingNeedsTheTokenOnlyTheWsdlAndHealthAreOpen() throws IOException {
    restart(settings -> settings.readingNeedsToken(true));
    fault(Kind.UNAUTHORIZED, client(null)::layers);
    assertThat(server.client().layers()).isEmpty();
    assertThat(Http.get(server, "/metrics").status()).isEqualTo(401);
    assertThat(Http.get(server, "/health").status()).isEqualTo(200);
    assertThat(Http.get(server, "/geocache?wsdl").status()).isEqualTo(200);
  }

  @Test
  void aWebPageCannotDriveTheServer() throws IOException {
    for (String header :
        List.of(
            "Origin: http://page.example",
            "Origin: null",
            "Sec-Fetch-Site: cross-site",
            "Host: page.example",
            "Host: localhost.page.example",
            "Host: 127.0.0.1.page.example")) {
      assertThat(Http.call(server, PING, header).status()).as(header).isEqualTo(403);
      assertThat(Http.get(server, "/metrics", header).status()).as(header).isEqualTo(403);
    }
    for (String type : List.of("text/plain", "multipart/form-data", "text/plain; a=text/xml")) {
      Http form = Http.post(server, envelope(SOAP_11, PING), "Content-Type: " + type);
      assertThat(form.status()).as(type).isEqualTo(415);
    }
    assertThat(Http.exchange(server, "OPTIONS /geocache", new byte[0]).head())
        .doesNotContainIgnoringCase("Access-Control");
    String token = "Authorization: Bearer " + server.token();
    assertThat(Http.call(server, PING, "Host: proxy.example", token).status()).isEqualTo(200);
    assertThat(Http.call(server, PING, "Host: [::1]:80").status()).isEqualTo(200);
  }

  @Test
  void aRequestCannotDeclareEntities() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "the secret");
    for (String entity : List.of("SYSTEM '" + secret.toUri() + "'", "'the secret'")) {
      String request = envelope(SOAP_11, "<query><xquery>&e;</xquery></query>");
      Http reply = Http.post(server, "<!DOCTYPE x [<!ENTITY e " + entity + ">]>" + request, XML);
      assertThat(reply.kind()).isEqualTo("input");
      assertThat(reply.body()).doesNotContain("the secret");
    }
  }

  @Test
  void aRequestPastTheParsersLimitsIsRefused() throws IOException {
    restart(settings -> settings.limits(Limits.standard().withSizes(1 << 20, 1 << 20, 1 << 20)));
    String deep = "<a>".repeat(1000) + "</a>".repeat(1000);
    String wide = "<a/>".repeat(150_000);
    for (String content : List.of(deep, wide)) {
      for (String request :
          List.of(
              envelope(SOAP_11, "<ping>" + content + "</ping>"),
              envelope(SOAP_11, PING)
                  .replace("<e:Body", "<e:Header>" + content + "</e:Header><e:Body"))) {
        byte[] packed = ProtocolTest.gzip(request);
        assertThat(
                Http.exchange(server, "POST /geocache", packed, XML, "Content-Encoding: gzip")
                    .kind())
            .isEqualTo("limit");
      }
    }
    assertThat(Http.post(server, "", XML, "Content-Length: 2000000").status()).isEqualTo(413);
    byte[] swells = ProtocolTest.gzip(envelope(SOAP_11, " ".repeat(2 << 20) + PING));
    assertThat(
            Http.exchange(server, "POST /geocache", swells, XML, "Content-Encoding: gzip").kind())
        .isEqualTo("limit");
  }

  @Test
  void aClientThatIsStillSendingGetsItsRefusal() throws IOException {
    restart(settings -> settings.limits(Limits.standard().withSizes(1 << 20, 1 << 20, 1 << 20)));
    QueryRequest large = QueryRequest.of(" ".repeat(3 << 20));
    var client = server.client();
    for (int i = 0; i < 20; i++) {
      fault(Kind.LIMIT, () -> client.query(large));
    }
  }

  @Test
  void faultsShowNoStackTraceAndNoPath() throws Exception {
    Path file = warehouse.directory().resolve("catalog");
    engine.script =
        (query, out) -> {
          throw query.text().equals("storage")
              ? new GeoCacheException(GeoCacheException.Kind.STORAGE, file + " is damaged")
              : new IllegalStateException("cannot use " + file);
        };
    assertThat(fault(Kind.STORAGE, () -> server.client().query(QueryRequest.of("storage"))))
        .hasMessage("catalog is damaged");
    Http bug = Http.call(server, "<query><xquery>bug</xquery></query>");
    assertThat(bug.kind()).isEqualTo("internal");
    Http malformed = Http.get(server, "/%2e%2e/%zz");
    for (Http reply : List.of(bug, malformed)) {
      assertThat(reply.head() + reply.body())
          .doesNotContain(folder.toString(), "Exception", "org.geocache", "etty");
    }
    await(() -> log.stream().anyMatch(line -> line.contains("IllegalStateException")));
  }

  @Test
  void tlsServesOnlyThoseWhoTrustItsCertificate() throws Exception {
    Path keys = folder.resolve("server.p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "k",
                "-dname",
                "CN=localhost",
                "-ext",
                "san=ip:127.0.0.1",
                "-storepass",
                "secret",
                "-keystore",
                keys.toString())
            .start();
    assertThat(keytool.waitFor()).isZero();
    char[] password = "secret".toCharArray();
    byte[] certificate =
        KeyStore.getInstance(keys.toFile(), password).getCertificate("k").getEncoded();
    Path pem =
        Files.writeString(
            folder.resolve("server.pem"),
            "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----\n"
                .formatted(Base64.getMimeEncoder().encodeToString(certificate)));
    ServerBuilder settings = GeoCacheServer.on(warehouse, engine).log(log::add);
    assertThatThrownBy(() -> settings.tls(keys, new char[0])).hasMessageContaining("password");
    server.close();
    server = settings.tls(keys, password).start();
    String address = server.address().toString();
    GeoCacheClient trusting = GeoCacheClient.to(address).trust(pem).build();
    assertThat(trusting.query(QueryRequest.of("hello")).items()).containsExactly("hello");
    assertThat(fault(Kind.UNREACHABLE, server.client()::ping)).hasMessageContaining("TLS");
    fault(Kind.UNREACHABLE, GeoCacheClient.to(address.replace("https", "http")).build()::ping);
    LimitsTest.assertLeavingCancels(engine, trusting);
  }
}
