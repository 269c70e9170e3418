package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.geocache.GeoCacheException;
import org.geocache.server.limit.Limits;
import org.geocache.soap.Answer;
import org.geocache.soap.Call;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.GeoCacheFault.Kind;
import org.geocache.soap.QueryRequest;
import org.junit.jupiter.api.Test;

class LimitsTest extends ScriptedServer {
  private static final QueryRequest ANY = QueryRequest.of("1");

  private final CompletableFuture<Boolean> started = new CompletableFuture<>();
  private final CompletableFuture<String> stopped = new CompletableFuture<>();

  private static ScriptedEngine.Script untilCancelled(
      CompletableFuture<Boolean> started, CompletableFuture<String> stopped) {
    return (query, out) -> {
      started.complete(true);
      try {
        while (true) {
          query.cancellation().check();
          LockSupport.parkNanos(5_000_000);
        }
      } catch (GeoCacheException why) {
        stopped.complete(why.getMessage());
        throw why;
      }
    };
  }

  private static <T> Future<T> inBackground(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(task).start();
    return task;
  }

  private boolean shows(String metric) throws IOException {
    return Http.get(server, "/metrics").body().contains("geocache_" + metric + "\n");
  }

  @Test
  void aQueryStopsAtTheTimeLimit() throws IOException {
    restart(settings -> settings.limits(Limits.standard().withTime(Duration.ofMillis(200))));
    engine.script = untilCancelled(started, stopped);
    assertThat(fault(Kind.LIMIT, () -> server.client().query(ANY)))
        .hasMessage("the query passed the time limit of 0.2 s");
  }

  @Test
  void aQueryThatIgnoresItsCancellationStillGetsItsFault() throws Exception {
    restart(settings -> settings.limits(Limits.standard().withTime(Duration.ofMillis(100))));
    engine.script = (query, out) -> stopped.join();
    GeoCacheClient client = server.client();
    assertThat(fault(Kind.LIMIT, () -> client.query(ANY))).hasMessageContaining("time limit");
    assertThat(shows("queries_stuck 1")).isTrue();
    engine.script = ScriptedEngine.ECHO;
    assertThat(client.query(ANY).items()).containsExactly("1");
    stopped.complete("");
    await(() -> shows("queries_stuck 0") && shows("queries_running 0"));
  }

  @Test
  void anAnswerStopsAtTheSizeLimit() throws IOException {
    restart(settings -> settings.limits(Limits.standard().withSizes(1 << 20, 4 << 20, 1 << 20)));
    OutputStream nowhere = OutputStream.nullOutputStream();
    server.client().query(QueryRequest.of("x".repeat(1 << 20)), nowhere);
    engine.script =
        (query, out) -> {
          while (true) {
            out.write("endless\n".getBytes(UTF_8));
          }
        };
    assertThat(fault(Kind.LIMIT, () -> server.client().query(ANY, nowhere)))
        .hasMessageContaining("size limit of 1 MiB");
    assertThat(Http.call(server, "<query><xquery>1</xquery></query>").status()).isEqualTo(500);
  }

  @Test
  void aQueryStopsWhenItsClientLeaves() throws Exception {
    assertLeavingCancels(engine, server.client());
  }

  static void assertLeavingCancels(ScriptedEngine engine, GeoCacheClient client) throws Exception {
    CompletableFuture<Boolean> started = new CompletableFuture<>();
    CompletableFuture<String> stopped = new CompletableFuture<>();
    engine.script = untilCancelled(started, stopped);
    Call call = new Call();
    Future<?> caller =
        inBackground(() -> fault(Kind.CANCELLED, () -> client.with(call).query(ANY)));
    started.get();
    call.cancel();
    caller.get();
    assertThat(stopped.get()).isEqualTo("the client left");
  }

  @Test
  void anInterruptCancelsACallInTheMiddleOfItsAnswer() throws Exception {
    engine.script =
        (query, out) -> {
          out.write("x".repeat(1 << 20).getBytes(UTF_8));
          untilCancelled(started, stopped).play(query, out);
        };
    Future<?> caller =
        inBackground(() -> server.client().query(ANY, OutputStream.nullOutputStream()));
    started.get();
    caller.cancel(true);
    assertThat(stopped.get()).isEqualTo("the client left");
  }

  @Test
  void pastItsCapacityTheServerRefusesAndStillReports() throws Exception {
    restart(settings -> settings.limits(Limits.standard().withCapacity(2, 1)));
    engine.script = (query, out) -> stopped.join();
    GeoCacheClient client = server.client();
    List<Future<Answer>> admitted = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      admitted.add(inBackground(() -> client.query(ANY)));
    }
    await(() -> shows("queries_running 2") && shows("queries_waiting 1"));
    Http refused = Http.call(server, "<query><xquery>1</xquery></query>");
    assertThat(refused.status()).isEqualTo(503);
    assertThat(refused.head()).contains("Retry-After");
    fault(Kind.BUSY, () -> client.query(ANY));
    assertThat(client.layers()).isEmpty();
    stopped.complete("");
    for (Future<Answer> answer : admitted) {
      assertThat(answer.get().report().items()).isEqualTo(3);
    }
  }

  @Test
  void anOverflowingStackOrHeapIsALimitAndFreesItsWorker() throws IOException {
    restart(settings -> settings.limits(Limits.standard().withCapacity(1, 0)));
    for (Error error : List.of(new StackOverflowError(), new OutOfMemoryError())) {
      engine.script =
          (query, out) -> {
            throw error;
          };
      fault(Kind.LIMIT, () -> server.client().query(ANY));
    }
  }

  @Test
  void stoppingTellsARunningQueryWhy() throws Exception {
    engine.script = untilCancelled(started, stopped);
    Future<GeoCacheFault> caller =
        inBackground(() -> fault(Kind.CANCELLED, () -> server.client().query(ANY)));
    started.get();
    server.close();
    assertThat(caller.get()).hasMessage("the server is stopping");
  }
}
