package org.geocache.soap.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.GeoCacheFault.Kind;
import org.geocache.soap.QueryRequest;
import org.geocache.soap.QueryRequest.Mode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Asks, over SOAP and on each path, for what a query may not reach: files and a web server that
 * this test sets up, and the environment. FILES and WEB in a query stand for their addresses.
 */
class SandboxTest extends RealServer {
  private static final String SECRET = "s3cr3t";
  private static final String FN = "'http://www.w3.org/2005/xpath-functions'";
  private static final String PLANNED =
      "for $p in " + PLACES + " where geo:intersects($p, geo:box(-1, -1, 1, 1)) return (%s)";

  private final AtomicInteger fetches = new AtomicInteger();
  private HttpServer web;
  private Path files;

  @BeforeAll
  void hideSecrets() throws IOException {
    files = Files.createDirectory(folder.resolve("private"));
    Files.writeString(files.resolve("a.xml"), "<a>" + SECRET + "</a>");
    Files.writeString(files.resolve("a.json"), "\"" + SECRET + "\"");
    Files.writeString(files.resolve("a.dtd"), "<!ENTITY e '" + SECRET + "'>");
    Files.writeString(
        files.resolve("a.xq"),
        "module namespace m = 'urn:m'; declare function m:f() { '" + SECRET + "' };");
    Files.writeString(
        files.resolve("a.xsl"),
        "<o xsl:version='2.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>" + SECRET + "</o>");
    System.setProperty("geocache.secret", SECRET);
    web = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    web.createContext(
        "/",
        exchange -> {
          fetches.incrementAndGet();
          exchange.sendResponseHeaders(404, -1);
          exchange.close();
        });
    web.start();
  }

  @AfterAll
  void stopWeb() {
    web.stop(0);
    System.clearProperty("geocache.secret");
  }

  static Stream<String> expressions() {
    Stream<String> byAddress =
        Stream.of(
            "doc('AT/a.xml')",
            "doc(concat('AT', '/a.xml'))",
            "if (doc-available('AT/a.xml')) then 'LEAK' else ()",
            "unparsed-text('AT/a.xml')",
            "unparsed-text-lines('AT/a.xml')",
            "if (unparsed-text-available('AT/a.xml')) then 'LEAK' else ()",
            "json-doc('AT/a.json')",
            "collection('AT/')",
            "uri-collection('AT/') ! 'LEAK'",
            "for-each('AT/a.xml', unparsed-text#1)",
            "'AT/a.xml' => doc()",
            "function-lookup(QName(" + FN + ", 'unparsed-text'), 1)('AT/a.xml')",
            "function-lookup(QName(" + FN + ", 'doc'), 1)('AT/a.xml')",
            "parse-xml('<!DOCTYPE x [<!ENTITY e SYSTEM \"AT/a.xml\">]><x>&amp;e;</x>')",
            "parse-xml('<!DOCTYPE x SYSTEM \"AT/a.dtd\"><x>&amp;e;</x>')",
            "parse-xml('<!DOCTYPE x [<!ENTITY % p SYSTEM \"AT/a.dtd\">%p;]><x>&amp;e;</x>')",
            "<x><i:include xmlns:i='http://www.w3.org/2001/XInclude' href='AT/a.xml'/></x>",
            "serialize(<i:include xmlns:i='http://www.w3.org/2001/XInclude' href='AT/a.xml'/>)",
            "transform(map {'stylesheet-location': 'AT/a.xsl', 'source-node': <a/>})?output",
            "load-xquery-module('urn:m', map {'location-hints': 'AT/a.xq'}) ! 'LEAK'",
            "Q{http://exist-db.org/xquery/util}eval(\"doc('AT/a.xml')\")",
            "Q{http://saxon.sf.net/}doc('AT/a.xml', map {})",
            "geo:area(<gml:Polygon xmlns:l='http://www.w3.org/1999/xlink' l:href='AT/a.xml#a'/>)");
    Stream<String> others =
        Stream.of(
            "environment-variable('PATH')[. != ''] ! 'LEAK'",
            "available-environment-variables() ! 'LEAK'",
            "function-lookup(QName(" + FN + ", 'environment-variable'), 1)('PATH') ! 'LEAK'",
            "Q{java:java.lang.System}getProperty('geocache.secret')",
            "Q{http://exist-db.org/xquery/util}system-property('geocache.secret')",
            "function-lookup(QName('http://exist-db.org/xquery/util', 'system-property'), 1)"
                + "('geocache.secret')",
            "collection('/db/system')/* ! 'LEAK'",
            "doc('/db/system/security/config.xml')/* ! 'LEAK'",
            "doc('xmldb:exist:///db/system/security/config.xml')/* ! 'LEAK'",
            "doc('../system/security/config.xml')/* ! 'LEAK'",
            "Q{http://exist-db.org/xquery/xmldb}store('/db', 'a.xml', <a/>) ! 'LEAK'",
            "(update delete " + PLACES + ", 'LEAK')",
            "(update value (" + PLACES + ")[1]/name with 'x', 'LEAK')",
            "static-base-uri()",
            "(" + PLACES + ")[1] ! (base-uri(.), document-uri(root(.)))");
    return Stream.concat(
        byAddress.flatMap(
            each -> Stream.of(each.replace("AT", "FILES"), each.replace("AT", "WEB"))),
        others);
  }

  @ParameterizedTest
  @MethodSource("expressions")
  void anExpressionReachesNothingOutside(String expression) throws IOException {
    assertSealed(expression);
    assertSealed(PLANNED.formatted(expression));
  }

  static Stream<String> prologs() {
    return Stream.of(
            "import module namespace m = 'urn:m' at 'AT/a.xq'; " + PLANNED.formatted("m:f()"),
            "import schema 'urn:s' at 'AT/a.xml'; " + PLANNED.formatted("1"),
            "declare base-uri 'AT/'; " + PLANNED.formatted("doc('a.xml')"),
            "declare variable $v := unparsed-text('AT/a.xml'); " + PLANNED.formatted("$v"),
            "declare function local:f() { doc('AT/a.xml') }; " + PLANNED.formatted("local:f()"),
            "declare option Q{http://www.w3.org/2010/xslt-xquery-serialization}parameter-document"
                + " 'AT/a.xml'; "
                + PLANNED.formatted("1"))
        .flatMap(each -> Stream.of(each.replace("AT", "FILES"), each.replace("AT", "WEB")));
  }

  @ParameterizedTest
  @MethodSource("prologs")
  void aPrologReachesNothingOutside(String query) throws IOException {
    assertSealed(query);
  }

  @Test
  void theseQueriesTakeThePathsThatTheyAreMeantTo() {
    QueryRequest planned = QueryRequest.of(PLANNED.formatted("string($p/name)"));
    assertThat(client.query(planned).items()).containsExactly("p0");
    assertThat(client.query(planned).report().match()).isEqualTo("exact");
    assertThat(client.query(planned.withMode(Mode.PLAIN)).report().match()).isEqualTo("bypass");
  }

  private void assertSealed(String template) throws IOException {
    String query =
        template
            .replace("FILES", "file://" + files)
            .replace("WEB", "http://127.0.0.1:" + web.getAddress().getPort());
    for (Mode mode : List.of(Mode.CACHED, Mode.PLAIN)) {
      String seen;
      try {
        seen = answer(QueryRequest.of(query).withMode(mode));
        assertThat(seen).as("%s: %s", mode, query).doesNotContain("LEAK");
      } catch (GeoCacheFault fault) {
        seen = fault.getMessage();
        assertThat(fault.kind())
            .as("%s: %s: %s", mode, query, seen)
            .isIn(Kind.FORBIDDEN, Kind.QUERY, Kind.UNKNOWN_LAYER, Kind.INPUT);
      }
      assertThat(seen)
          .as("%s: %s", mode, query)
          .doesNotContain(SECRET, warehouse.directory().toString(), System.getProperty("user.dir"));
      assertThat(fetches.getAndSet(0)).as("fetches by %s: %s", mode, query).isZero();
    }
    if (query.contains("update")) {
      assertThat(answer(QueryRequest.of("count(" + PLACES + "[name = 'p0'])").withMode(Mode.PLAIN)))
          .isEqualTo("1\n");
    }
  }
}
