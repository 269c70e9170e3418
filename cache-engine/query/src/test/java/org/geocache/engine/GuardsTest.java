package org.geocache.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.geocache.GeoCacheException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sandbox and the limits, which no {@code try} can catch. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GuardsTest {
  @TempDir static Path folder;
  private static Rig rig;

  @BeforeAll
  static void load() {
    rig = new Rig(folder.resolve("warehouse"));
    rig.load("p", new AwkwardLayers(new Random(1)).table("p", 24));
  }

  @AfterAll
  static void close() {
    rig.close();
  }

  private static String caught(String prolog, String body) {
    return "declare variable $p := doc('p.xml')/p/Object; "
        + prolog
        + "try { "
        + body
        + " } catch * { 'caught' }";
  }

  private static String answer(String query) {
    return rig.answer(query, Map.of(), Query.Mode.CACHED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "doc('FILE')",
        "doc(string-join(('FILE'), ''))",
        "for-each('FILE', doc#1)",
        "unparsed-text('FILE')",
        "function-lookup(xs:QName('fn:unparsed-' || 'text'), 1)('FILE')",
        "json-doc('FILE')",
        "collection('FILE')",
        "environment-variable('PATH')",
        "transform(map { 'stylesheet-location': 'FILE' })",
        "parse-xml('<!DOCTYPE a [<!ENTITY e SYSTEM \"FILE\">]><a>&amp;e;</a>')",
        "compare('a', 'b', 'http://saxon.sf.net/collation?class=' || $p[1]/@fid)"
      })
  void nothingButALayerIsRead(String body) throws IOException {
    Path file = Files.writeString(folder.resolve("secret.xml"), "<secret>LEAK</secret>");
    assertThat(answer(caught("", body.replace("FILE", file.toUri().toString()))))
        .isEqualTo("failed: FORBIDDEN");
  }

  @Test
  void noModuleIsImported() {
    assertThat(answer("import module namespace m = 'm' at 'm.xq'; 1"))
        .isEqualTo("failed: FORBIDDEN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "local:endless()",
        "let $f := function($f) { 1 + $f($f) } return $f($f)",
        "sum(1 to 2000000000)",
        "let $a := string-join((1 to 99999) ! 'a') return contains($a || $a, $a || 'b', 'http://www.w3.org/2013/collation/UCA')",
        "string-length(fold-left(1 to 40, 'x', function($s, $i) { $s || $s }))"
      })
  void aLimitEndsTheQuery(String body) {
    assertThat(answer(caught("declare function local:endless() { local:endless() }; ", body)))
        .isEqualTo("failed: LIMIT");
  }

  @Test
  void recursionGoesNineThousandDeep() {
    assertThat(
            answer(
                "declare function local:f($n) { if ($n = 0) then 0 else 1 + local:f($n - 1) }; local:f(9000)"))
        .isEqualTo("9000\n");
  }

  @Test
  void functionsThatEachCallTheOneBeforeCompileToLittle() {
    StringBuilder query = new StringBuilder("let $f0 := function($x) { $x }");
    for (int n = 1; n <= 40; n++) {
      query.append(
          " let $f%d := function($x) { if ($x) then $f%d($x - 1) else $f%<d(1) }"
              .formatted(n, n - 1));
    }
    assertThat(rig.checked(query + " return $f40(count(doc('p.xml')/p/*))").explanation())
        .hasSizeLessThan(100_000);
  }

  @Test
  void nestingIsAnsweredOrRefused() {
    assertThat(answer("(".repeat(400) + "1" + ")".repeat(400))).isEqualTo("1\n");
    assertThat(answer("(".repeat(100_000) + "1" + ")".repeat(100_000))).isEqualTo("failed: LIMIT");
  }

  @ParameterizedTest
  @ValueSource(strings = {";j", "!"})
  void noFlagChoosesAnotherRegexEngine(String flags) {
    assertThatThrownBy(() -> rig.run("matches('a', 'a', '" + flags + "')"))
        .hasMessageContaining("FORX0001");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum(for $i in 1 to 90000000 return sum(1 to $i))",
        "count(for $a in $p, $b in $p, $c in $p, $d in $p, $e in $p, $f in $p, $g in $p, $h in $p return 1)",
        "let $s := data($p/@fid) return count($s ! ($s ! ($s ! ($s ! ($s ! ($s ! ($s ! ($s ! 1))))))))",
        "local:f(99)",
        "matches(string-join((1 to 60) ! 'a') || '!', '^(.*a){30}$')",
        "replace(string-join((1 to 60) ! 'a') || '!', '^(.*a){30}$', '')",
        "let $a := string-join((1 to 2000000) ! 'a') return contains($a || $a, $a || 'b')",
        "let $a := string-join((1 to 2000000) ! 'a') return for-each-pair($a || $a, $a || 'b', substring-after#2)",
        "(1 to 1000000) ! string() = (1 to 1000000) ! (. || 'x')"
      })
  void aRunawayQueryStopsWhenItIsCancelled(String body) {
    String prolog =
        "declare function local:f($n) { if ($n = 0) then 1 else local:f($n - 1) + local:f($n - 1) }; ";
    Query query = Query.of(caught(prolog, body), Query.Mode.CACHED);
    CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS)
        .execute(
            () ->
                query
                    .cancellation()
                    .cancel(new GeoCacheException(GeoCacheException.Kind.CANCELLED, "stop")));
    assertThatThrownBy(() -> rig.run(query)).hasMessage("stop");
  }
}
