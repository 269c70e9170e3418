package org.geocache.warehouse.exist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.geocache.warehouse.Documents;
import org.geocache.warehouse.PlainQuery;
import org.geocache.warehouse.TestLayers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class RunawayTest extends PlainWarehouse {
  /** An input, and a pattern that backtracks in it for ever. */
  private static final String HOPELESS = "string-join((1 to 60) ! 'a') || '!b', '(.*a){30}b'";

  @AfterEach
  void theQueryHasEndedAndOthersAreAnswered() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("geocache-exist-query")) {
        thread.join(TimeUnit.MINUTES.toMillis(1));
        assertThat(thread.isAlive()).as("the query's thread is alive").isFalse();
      }
    }
    assertThat(ask("count(doc('points.xml')//N)")).containsExactly("50");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          1 to 10000000000 → a range has more than
          try { sum(1 to 10000000000) } catch * { 0 } → a range has more than
          -9000000000000000000 to 9000000000000000000 → a range has more than
          declare function local:f($n) { 1 + local:f($n + 1) }; local:f(1) → function calls nest
          let $f := function($f) { 1 + $f($f) } return $f($f) → function calls nest
          fold-left(1 to 60, 'x', function($s, $i) { $s || $s }) → a string has more than
          fold-left(1 to 60, 'x', function($s, $i) { concat($s, $s) }) → a string has more than
          let $s := fold-left(1 to 24, 'x', function($s, $i) { $s || $s }) return string-join((1 to 1000) ! $s) → the query needs more memory
          """)
  void isStoppedByALimit(String query, String message) {
    GeoCacheException stop = failure(query);
    assertThat(stop).hasMessageStartingWith(message);
    assertThat(stop.kind()).isEqualTo(Kind.LIMIT);
  }

  @Test
  void honestRecursionIsNotStopped() {
    String sum = "declare function local:f($n) { if ($n = 0) then 0 else $n + local:f($n - 1) }; ";
    assertThat(ask(sum + "local:f(5000)")).containsExactly("12502500");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let $o := doc('points.xml')//Object for $a in $o, $b in $o, $c in $o, $d in $o, $e in $o"
            + " where geo:distance($a, $e) < 0 return 1",
        "declare function local:f($n) { local:f($n + 1) }; local:f(1)",
        "for $i in 1 to 100000000 return try { sum(1 to 100000000) } catch * { () }",
        "some $a in 1 to 100000000, $b in 1 to 100000000 satisfies false()",
        "let $a := (1 to 100000) ! ., $b := $a ! (-.) return $a = $b or $b = $a or $a = $b",
        "let $a := (1 to 300000) ! . return $a > [$a ! (. + 300000)]",
        "count(outermost(<a>{(1 to 300000) ! <b/>}</a>/*))",
        "count(innermost(<a>{(1 to 300000) ! <b/>}</a>/*))",
        "tokenize(" + HOPELESS + ")",
        "matches(" + HOPELESS + ")",
        "replace(" + HOPELESS + ", '')",
        "analyze-string(" + HOPELESS + ")",
        "matches#2(" + HOPELESS + ")",
        "declare function local:f() { try { matches("
            + HOPELESS
            + ") } catch * { local:f() } }; local:f()",
        "matches(string-join((1 to 80) ! 'a') || 'c', '^(a|aa|aaa){1,80}$')",
        "matches('ab', 'a' || string-join((1 to 80) ! '(|)') || '^')"
      })
  void isStoppedByItsCancellation(String text) {
    ask("doc('points.xml')");
    PlainQuery query = query(text);
    GeoCacheException reason = new GeoCacheException(Kind.LIMIT, "out of time");
    CompletableFuture.delayedExecutor(400, TimeUnit.MILLISECONDS)
        .execute(() -> query.cancellation().cancel(reason));
    assertThatThrownBy(() -> ask(query)).isSameAs(reason);
  }

  @Test
  void anInterruptCancels() {
    ask("1");
    Thread.currentThread().interrupt();
    GeoCacheException stop = failure("count(for $a in 1 to 100000000 where $a < 0 return $a)");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(stop.kind()).isEqualTo(Kind.CANCELLED);
  }

  @Test
  void queriesRunSideBySideWhileTheirLayerIsReplaced() {
    String sum = "let $o := doc('busy.xml')//Object return count($o) || ':' || sum($o/geo:x(.))";
    TestLayers.load(warehouse, "busy", Documents.points(100, "x"));
    Runnable reader =
        () -> {
          for (int i = 0; i < 40; i++) {
            assertThat(ask(sum).get(0)).isIn("100:4950", "200:19900");
          }
        };
    List<CompletableFuture<Void>> readers =
        List.of(1, 2, 3).stream()
            .map(n -> CompletableFuture.runAsync(reader, task -> new Thread(task).start()))
            .toList();
    for (int i = 0; !readers.stream().allMatch(CompletableFuture::isDone); i++) {
      TestLayers.load(warehouse, "busy", Documents.points(100 + 100 * (i % 2), "x"));
    }
    readers.forEach(CompletableFuture::join);
  }
}
