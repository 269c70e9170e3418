package org.geocache.cli.exist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.stream.Stream;
import org.geocache.cli.Cli;

/** A stock eXist server in a process of its own, on loopback. */
final class ExistServer implements AutoCloseable {
  static final String PASSWORD = "s3cret-wörd";

  private static final Path BUILT = Cli.ROOT.resolve("warehouse/exist-server/target");
  private static final String JETTY =
      "jetty-bytebufferpool.xml jetty-threadpool.xml jetty.xml jetty-http.xml jetty-deploy.xml";

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Path home;
  private final int port;
  private String password = "";
  private Process process;

  ExistServer(Path home) throws Exception {
    assumeTrue(
        Files.exists(BUILT.resolve("classpath")), "the module warehouse/exist-server is not built");
    this.home = home;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.createDirectories(home.resolve("data"));
    try (InputStream in = ExistServer.class.getResourceAsStream("conf.xml")) {
      Files.copy(in, home.resolve("conf.xml"));
    }
    Path etc = BUILT.resolve("stock/org/exist/jetty/etc");
    Files.write(
        home.resolve("configs"),
        Stream.of(JETTY.split(" ")).map(name -> etc.resolve(name).toString()).toList());
    start();
    query("sm:passwd('admin', '" + PASSWORD + "')");
    password = PASSWORD;
  }

  void start() throws Exception {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "-Dfile.encoding=UTF-8",
                "-Dexist.home=" + home,
                "-Djava.io.tmpdir=" + home,
                "-Djetty.home=" + BUILT.resolve("stock/org/exist/jetty"),
                "-Djetty.http.host=127.0.0.1",
                "-Djetty.http.port=" + port,
                "-cp",
                Files.readString(BUILT.resolve("classpath")),
                "org.exist.jetty.JettyStart",
                home.resolve("configs").toString(),
                home.resolve("conf.xml").toString())
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("log").toFile())
            .start();
    while (!answers()) {
      assertThat(process.isAlive()).as(() -> home.resolve("log").toString()).isTrue();
      Thread.sleep(100);
    }
  }

  private boolean answers() throws InterruptedException {
    try {
      return send("GET", "", "text/plain", "").statusCode() == 200;
    } catch (IOException notYet) {
      return false;
    }
  }

  String url(String path) {
    return "http://127.0.0.1:" + port + "/exist/rest/db" + path;
  }

  /** Makes a collection that anyone may change, and returns its address. */
  String openCollection(String name) throws Exception {
    query("sm:chmod(xs:anyURI(xmldb:create-collection('/db', '" + name + "')), 'rwxrwxrwx')");
    return url("/" + name);
  }

  String query(String text) throws Exception {
    String request =
        "<query xmlns='http://exist.sourceforge.net/NS/exist' enclose='no' max='-1'><text><![CDATA["
            + text
            + "]]></text></query>";
    return ok(send("POST", "", "application/xml", request));
  }

  void put(String path, String type, String content) throws Exception {
    ok(send("PUT", path, type, content));
  }

  String get(String path) throws Exception {
    return ok(send("GET", path, "text/plain", ""));
  }

  /** The names of a collection's documents, with a space between them. */
  String documents(String collection) throws Exception {
    return query("string-join(sort(xmldb:get-child-resources('/db/" + collection + "')), ' ')");
  }

  private static String ok(HttpResponse<String> response) {
    assertThat(response.statusCode()).as(response.body()).isBetween(200, 299);
    return response.body();
  }

  private HttpResponse<String> send(String method, String path, String type, String body)
      throws IOException, InterruptedException {
    String credentials = Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8));
    return http.send(
        HttpRequest.newBuilder(URI.create(url(path)))
            .header("Authorization", "Basic " + credentials)
            .header("Content-Type", type + "; charset=UTF-8")
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build(),
        HttpResponse.BodyHandlers.ofString(UTF_8));
  }

  /** The bytes in its files, which grow while it stores a document. */
  long storedBytes() {
    return Stream.of(home.resolve("data").toFile().listFiles())
        .mapToLong(java.io.File::length)
        .sum();
  }

  /** Kills it. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
