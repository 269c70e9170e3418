package org.geocache.warehouse.exist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each guard, against a file and a loopback server of the test's own, which stand for PLACE. */
class SandboxTest extends PlainWarehouse {
  private static final String PRIVATE = "<s>private</s>";

  private final AtomicInteger requests = new AtomicInteger();
  private HttpServer server;
  private List<String> places;

  @BeforeAll
  void offer(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("private.xml"), PRIVATE);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.sendResponseHeaders(200, PRIVATE.length());
          exchange.getResponseBody().write(PRIVATE.getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/private.xml";
    places = List.of(file.toUri().toString(), file.toString(), url);
  }

  @AfterEach
  void nothingWasFetched() {
    assertThat(requests).hasValue(0);
  }

  @AfterAll
  void withdraw() {
    server.stop(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "doc('PLACE')",
        "try { doc('PLACE') } catch * { 'caught' }",
        "doc#1('PLACE')",
        "'PLACE' => doc()",
        "function-lookup(xs:QName('fn:doc'), 1)('PLACE')",
        "doc('/db/system/security/config.xml')",
        "doc('../system/security/config.xml')",
        "collection('/db/system')",
        "collection()",
        "uri-collection()",
        "unparsed-text('PLACE')",
        "unparsed-text-lines('PLACE')",
        "unparsed-text-available('PLACE')",
        "json-doc('PLACE')",
        "for-each('PLACE', unparsed-text#1)",
        "unparsed-text(?)('PLACE')",
        "'PLACE' => unparsed-text()",
        "Q{http://www.w3.org/2005/xpath-functions}unparsed-text('PLACE')",
        "function-lookup(xs:QName('fn:unparsed' || '-text'), 1)('PLACE')",
        "try { function-lookup(xs:QName('fn:json-doc'), 1) } catch * { 'caught' }",
        "environment-variable('PATH')",
        "available-environment-variables()",
        "transform(map { 'stylesheet-location': 'PLACE' })",
        "load-xquery-module('urn:m', map { 'location-hints': 'PLACE' })",
        "import module namespace m = 'urn:m' at 'PLACE'; 1",
        "import module namespace m = 'PLACE'; 1",
        "import module namespace u = 'http://exist-db.org/xquery/util'"
            + " at 'java:org.exist.xquery.functions.util.UtilModule'; 1",
        "import schema namespace s = 'urn:s' at 'PLACE'; 1",
        "module namespace m = 'urn:m'; declare function m:f() { 1 };",
        "declare namespace j = 'java:java.lang.Math'; j:sqrt(4)",
        "Q{java:java.lang.Math}sqrt(4)",
        "function-lookup(QName('java:java.lang.Math', 'sqrt'), 1)",
        "compare('a', 'b', 'java:java.lang.Object')",
        "collation-key('a', 'java:java.lang.Object')",
        "declare default collation 'java:java.lang.Object'; 1",
        "for $x in ('a', 'b') order by $x collation 'java:java.lang.Object' return $x",
        "try { error() } catch * { $exerr:java-stack-trace }",
        "parse-xml('<!DOCTYPE a [<!ENTITY e SYSTEM \"PLACE\">]><a>&amp;e;</a>')",
        "parse-xml#1('<!DOCTYPE a SYSTEM \"PLACE\"><a/>')",
        "parse-xml-fragment('<!DOCTYPE a SYSTEM \"PLACE\"><a/>')",
        "declare option exist:timeout '0'; 1",
        "declare option exist:serialize 'expand-xincludes=yes'; 1",
        "(# exist:optimize #) { 1 }",
        "update delete doc('points.xml')/t/Object",
        "<a b='{update value doc(\"points.xml\")//N with 1}'/>",
        "declare function local:f() { update insert <a/> into doc('points.xml')/t }; 1"
      })
  void isRefused(String query) {
    for (String place : places) {
      GeoCacheException refusal = failure(query.replace("PLACE", place));
      assertThat(refusal).hasMessageEndingWith("is not allowed in a query");
      assertThat(refusal.kind()).isEqualTo(Kind.FORBIDDEN);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "doc-available('PLACE')",
        "<a><i:include xmlns:i='http://www.w3.org/2001/XInclude' href='PLACE'/></a>",
        "serialize(<a><i:include xmlns:i='http://www.w3.org/2001/XInclude' href='PLACE'/></a>)",
        "serialize(<a><i:include xmlns:i='http://www.w3.org/2001/XInclude' href='PLACE'/></a>,"
            + " map { xs:QName('exist:expand-xincludes'): true(), 'method': 'adaptive' })",
        "serialize(map { 'a': <a><i:include xmlns:i='http://www.w3.org/2001/XInclude'"
            + " href='PLACE'/></a> }, map { 'method': 'json' })",
        "serialize(document { <?xml-stylesheet type='text/xsl' href='PLACE'?>, <a/> },"
            + " map { xs:QName('exist:process-xsl-pi'): true() })",
        "serialize(<a/>, <o:serialization-parameters"
            + " xmlns:o='http://www.w3.org/2010/xslt-xquery-serialization'>"
            + "<exist:stylesheet value='PLACE'/></o:serialization-parameters>)",
        "parse-xml('<a xmlns:s=\"http://www.w3.org/2001/XMLSchema-instance\""
            + " s:noNamespaceSchemaLocation=\"PLACE\"/>')",
        "parse-xml('<i:include xmlns:i=\"http://www.w3.org/2001/XInclude\" href=\"PLACE\"/>')",
        "declare base-uri 'PLACE'; doc-available('private.xml')",
        "import module namespace geo = 'http://expath.org/ns/geo' at 'PLACE'; 1",
        "declare namespace o = 'http://www.w3.org/2010/xslt-xquery-serialization';"
            + " declare option o:parameter-document 'PLACE'; 1"
      })
  void runsButFollowsNothing(String query) {
    for (String place : places) {
      assertThat(ask(query.replace("PLACE", place)))
          .singleElement()
          .asString()
          .doesNotContain("private<")
          .isNotEqualTo("true");
    }
  }

  @Test
  void eXistsOwnModulesAreNotThere() {
    for (String module : List.of("util", "xmldb", "system", "securitymanager", "inspection")) {
      String namespace = "http://exist-db.org/xquery/" + module;
      assertThat(failure("Q{" + namespace + "}eval('1')")).hasMessageStartingWith("XPST0017");
      assertThat(failure("import module namespace m = '" + namespace + "'; 1").kind())
          .isEqualTo(Kind.FORBIDDEN);
    }
    assertThat(ask("function-lookup(QName('http://exist-db.org/xquery/util', 'eval'), 1)"))
        .isEmpty();
  }

  @Test
  void aPathWithNoContextReachesNoDocument() {
    for (String path : List.of("/", "/*", "//*", "root()", ".")) {
      assertThat(failure(path)).as(path).hasMessageStartingWith("XPDY0002");
    }
  }

  @Test
  void anOrdinaryStringParsesAndSerialises() {
    assertThat(ask("serialize(parse-xml('<a><b/></a>')), serialize([1], map { 'method': 'json' })"))
        .containsExactly("<a><b/></a>", "[1]");
  }
}
