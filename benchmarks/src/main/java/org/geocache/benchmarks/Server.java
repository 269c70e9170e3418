package org.geocache.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.QueryRequest;

/** A new {@code geocache serve} process with an empty cache, and a client that times it. */
final class Server implements Closeable {
  private static final Duration MAX_START = Duration.ofMinutes(2);

  /** An answer, and the time from sending the query to having its last byte. */
  record Reply(String answer, double millis) {}

  /** From the launch until {@code /health} said that the server was ready. */
  final double startMillis;

  private final Process process;
  private final Thread stopOnSignal = new Thread(this::stop);
  private final GeoCacheClient client;

  /** Returns when the server is ready. {@code wrapper} is a command to run it under. */
  Server(Bench bench, Path db, String... wrapper) throws IOException {
    Path log = bench.folder("server").resolve("log");
    Path token = log.resolveSibling("token");
    Scratch.remove(db.resolve("saved-cache"));
    String limit = "--time-limit=" + bench.timeLimit.toSeconds();
    ProcessBuilder serve =
        bench.launcher.command(db, "serve", "--port=0", limit, "--token-file", token).builder();
    serve.command().addAll(0, List.of(wrapper));
    long start = System.nanoTime();
    process = serve.redirectError(log.toFile()).start();
    Runtime.getRuntime().addShutdownHook(stopOnSignal);
    try {
      String address = process.inputReader(UTF_8).readLine();
      if (address == null) {
        throw new IOException("the server did not start: " + Files.readString(log).strip());
      }
      client =
          GeoCacheClient.to(address)
              .token(Files.readString(token))
              .timeout(bench.timeLimit.plusMinutes(1))
              .build();
      while (!isReady()) {
        if (Timings.since(start) > MAX_START.toMillis()) {
          throw new IOException("the server was never ready: " + Files.readString(log).strip());
        }
        LockSupport.parkNanos(10_000_000);
      }
      startMillis = Timings.since(start);
    } catch (IOException | RuntimeException failure) {
      close();
      throw failure;
    }
  }

  private boolean isReady() throws IOException {
    HttpURLConnection health =
        (HttpURLConnection)
            client.address().resolve("/health").toURL().openConnection(Proxy.NO_PROXY);
    try {
      health.setReadTimeout((int) MAX_START.toMillis());
      return health.getResponseCode() == HttpURLConnection.HTTP_OK;
    } finally {
      health.disconnect();
    }
  }

  Reply ask(String query) throws IOException {
    return ask(QueryRequest.of(query));
  }

  Reply ask(QueryRequest request) throws IOException {
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    long start = System.nanoTime();
    client.query(request, answer);
    double millis = Timings.since(start);
    return new Reply(answer.toString(UTF_8), millis);
  }

  void emptyCache() {
    client.clearCache();
  }

  /** A gentler stop would save the cache for the next server. */
  private void stop() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(stopOnSignal);
    stop();
  }
}
