package org.geocache.soap.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geocache.soap.server.ScriptedServer.await;
import static org.geocache.soap.server.ScriptedServer.fault;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.geocache.server.GeoCacheServer;
import org.geocache.server.limit.Limits;
import org.geocache.soap.Call;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.GeoCacheFault.Kind;
import org.geocache.soap.QueryRequest;
import org.geocache.soap.QueryRequest.Mode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Queries that would never end, over SOAP, in Saxon (planned) and in eXist (bypass and plain). */
class RunawayTest extends RealServer {
  private static final String ONE =
      "for $p in " + PLACES + " where geo:intersects($p, geo:box(-1, -1, 1, 1)) return (%s)";
  private static final String PRODUCT =
      "for $a in %1$s, $b in %1$s, $c in %1$s, $d in %1$s".formatted(PLACES);
  private static final String FUNCTIONS =
      "declare function local:deep($n) { 1 + local:deep($n + 1) };"
          + " declare function local:spin($n) { if ($n < 0) then 0 else local:spin($n + 1) };"
          + " declare function local:wide($n) {"
          + " if ($n = 0) then 1 else local:wide($n - 1) + local:wide($n - 1) }; ";

  private final PrintStream standardError = System.err;
  private GeoCacheServer strict;
  private GeoCacheClient limited;

  @BeforeAll
  void startStrictServer() throws IOException {
    // Saxon prints a stack overflow, and at that depth Surefire takes minutes to pass it on.
    System.setErr(new PrintStream(OutputStream.nullOutputStream()));
    Limits limits =
        Limits.standard().withTime(Duration.ofMillis(300)).withSizes(1 << 20, 1 << 20, 1 << 20);
    strict = GeoCacheServer.on(warehouse, engine).limits(limits).start();
    limited = strict.client();
    // Starting the engines must not be what passes the time limit.
    for (Mode mode : Mode.values()) {
      answer(QueryRequest.of(ONE.formatted("geo:area(geo:buffer($p, 1))")).withMode(mode));
    }
  }

  @AfterAll
  void stopStrictServer() {
    System.setErr(standardError);
    strict.close();
  }

  static Stream<Arguments> runaways() {
    Stream<String> inEitherEngine =
        Stream.of(
                "1 to 10000000000",
                "count((1 to 2000000000)[. mod 7 = 9])",
                "local:deep(1)",
                "local:spin(1)",
                "local:wide(60)")
            .flatMap(each -> Stream.of(each, ONE.formatted(each)))
            .map(each -> each.contains("local:") ? FUNCTIONS + each : each);
    String scribble =
        "geo:from-wkt('LINESTRING(' || string-join((1 to 5000)"
            + " ! ((. * 7919 mod 1009) || ' ' || (. * 104729 mod 1013)), ',') || ')')";
    Stream<String> planned =
        Stream.of(
            PRODUCT + " return $a",
            "count(" + PRODUCT + " where $a/name != $d/name return 1)",
            ONE.formatted("matches($p/name || '" + "a".repeat(60) + "!', '^(.*a){30}$')"),
            ONE.formatted("geo:area(geo:buffer(" + scribble + ", 3))"));
    return Stream.concat(
        Stream.concat(inEitherEngine, planned).map(query -> Arguments.of(Mode.CACHED, query)),
        Stream.of("1 to 10000000000", PRODUCT + " return $a", FUNCTIONS + "local:deep(1)")
            .map(query -> Arguments.of(Mode.PLAIN, query)));
  }

  @ParameterizedTest
  @MethodSource("runaways")
  @Timeout(30)
  void aRunawayGetsAFaultAndGivesUpItsWorker(Mode mode, String query) throws Exception {
    QueryRequest request = QueryRequest.of(query).withMode(mode);
    fault(Kind.LIMIT, () -> limited.query(request, OutputStream.nullOutputStream()));
    await(() -> running(strict, 0));
    assertThat(answer(QueryRequest.of(ONE.formatted("1")))).isEqualTo("1\n");
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void othersAreAnsweredBesideARunawayWhichStopsWhenItsClientLeaves(Mode mode) throws Exception {
    Call call = new Call();
    QueryRequest endless =
        QueryRequest.of(FUNCTIONS + ONE.formatted("local:wide(60)")).withMode(mode);
    CompletableFuture<?> caller =
        CompletableFuture.runAsync(
            () -> fault(Kind.CANCELLED, () -> client.with(call).query(endless)));
    await(() -> running(server, 1));
    for (Mode other : List.of(Mode.CACHED, Mode.PLAIN)) {
      assertThat(answer(QueryRequest.of(ONE.formatted("1")).withMode(other))).isEqualTo("1\n");
    }
    call.cancel();
    caller.get();
    await(() -> running(server, 0));
    assertThat(Http.get(server, "/metrics").body()).doesNotContain("outcome=\"limit\"");
  }

  private static boolean running(GeoCacheServer server, int queries) throws IOException {
    return Http.get(server, "/metrics").body().contains("\ngeocache_queries_running " + queries);
  }
}
