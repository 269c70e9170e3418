package org.geocache.cli.serve;

import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.geocache.GeoCacheException;
import org.geocache.cli.backend.CacheOptions;
import org.geocache.cli.backend.DbOption;
import org.geocache.cli.backend.LocalBackend;
import org.geocache.cli.command.ByteSize;
import org.geocache.cli.command.Failures;
import org.geocache.cli.command.Subcommand;
import org.geocache.engine.QueryEngine;
import org.geocache.server.GeoCacheServer;
import org.geocache.server.ServerBuilder;
import org.geocache.server.limit.Limits;
import org.geocache.warehouse.store.Warehouse;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    sortOptions = false,
    description = {
      "Serve the warehouse over SOAP, until Ctrl+C or SIGTERM.",
      "It prints the service's address. The cache is saved at the stop and restored at the start."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  geocache serve --port 8080",
      "  geocache serve --cache-size 1g --time-limit 5 --workers 16",
      "  GEOCACHE_TLS_PASSWORD=… geocache serve --host 0.0.0.0 --tls server.p12"
    })
public final class ServeCommand extends Subcommand {
  private static final String SAVED_CACHE = "saved-cache";
  private static final long MAX_STOP_SECONDS = 60;

  private final Limits standard = Limits.standard();

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port; 0 takes any free one. Default: 8080.")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. Off loopback, reading needs the token. Default: 127.0.0.1.")
  private String host = "127.0.0.1";

  @Option(
      names = "--tls",
      paramLabel = "FILE",
      description = "Serve HTTPS with this PKCS #12 file, whose password is GEOCACHE_TLS_PASSWORD.")
  private @Nullable Path keyStore;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "The token's file, made if it is missing. Default: 'token' in the warehouse.")
  private @Nullable Path tokenFile;

  @Option(names = "--require-token", description = "Make reading need the token on loopback too.")
  private boolean requireToken;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "The longest that a query runs. Default: 30.")
  private double seconds = standard.time().toMillis() / 1000.0;

  @Option(
      names = "--max-answer",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description = "The largest answer to a query. Default: 256m.")
  private long answerBytes = standard.answerBytes();

  @Option(
      names = "--max-request",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description = "The largest request, its attachments aside. Default: 8m.")
  private long requestBytes = standard.requestBytes();

  @Option(
      names = "--max-upload",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description = "The largest load. Default: 4g.")
  private long uploadBytes = standard.uploadBytes();

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "The queries that run at once. Default: twice the cores, and at least 8.")
  private int workers = standard.workers();

  @Option(
      names = "--queue",
      paramLabel = "N",
      description = "The queries that may wait; one more is refused. Default: 64.")
  private int queue = standard.queue();

  @Option(
      names = "--exist-interval",
      paramLabel = "SECONDS",
      description = "The pause between looks for changes in eXist. Default: 5.")
  private double existSeconds = LocalBackend.EXIST_INTERVAL.toMillis() / 1000.0;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description =
          "How long to rehearse before listening, so that the first queries are fast. Default: 10.")
  private double warmUpSeconds = 10;

  @Option(names = "--quiet", description = "Log no line for each request.")
  private boolean quiet;

  @Mixin CacheOptions cache;
  @Mixin DbOption where;

  @Override
  public int run() throws IOException {
    if (port < 0 || port > 0xFFFF) {
      throw wrongUsage("--port lies between 0 and 65535");
    }
    if (!(existSeconds >= 0.1 && existSeconds <= 1e6)) {
      throw wrongUsage("--exist-interval lies between 0.1 and 1000000");
    }
    if (!(warmUpSeconds >= 0 && warmUpSeconds <= 600)) {
      throw wrongUsage("--warm-up lies between 0 and 600");
    }
    Limits limits = limits();
    InetAddress address = address();
    CountDownLatch stop = new CountDownLatch(1);
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    Thread hook = new Thread(() -> stopAndExit(stop, exitCode), "geocache-stop");
    Runtime.getRuntime().addShutdownHook(hook);
    int code = Failures.FAILED;
    try {
      serve(address, limits, stop);
      code = 0;
    } catch (IOException | GeoCacheException failure) {
      report(failure);
    } finally {
      exitCode.complete(code);
      if (stop.getCount() > 0) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    }
    return code;
  }

  /** After a signal the JVM would exit with 143, though the stop was asked for and went well. */
  private static void stopAndExit(CountDownLatch stop, CompletableFuture<Integer> exitCode) {
    stop.countDown();
    exitCode.completeOnTimeout(Failures.FAILED, MAX_STOP_SECONDS, TimeUnit.SECONDS).join();
    Runtime.getRuntime().halt(exitCode.join());
  }

  private void serve(InetAddress address, Limits limits, CountDownLatch stop) throws IOException {
    PrintStream err = terminal().err();
    Path saved = where.folder().resolve(SAVED_CACHE);
    Path token = Objects.requireNonNullElse(tokenFile, GeoCacheServer.tokenFile(where.folder()));
    try (LocalBackend backend = LocalBackend.openOrCreate(where, cache, terminal())) {
      QueryEngine engine = backend.engine();
      ServerBuilder settings = GeoCacheServer.on(backend.warehouse(), engine);
      settings.host(address).port(port).limits(limits);
      settings.tokenFile(token).readingNeedsToken(requireToken).log(this::log);
      if (keyStore != null) {
        String password = Objects.requireNonNullElse(System.getenv("GEOCACHE_TLS_PASSWORD"), "");
        settings.tls(keyStore, password.toCharArray());
      }
      warmUp(backend.warehouse(), stop);
      engine.restoreCache(saved).forEach(warning -> err.println("geocache: " + warning));
      try (GeoCacheServer server = settings.start()) {
        terminal().println(server.address().toString());
        err.printf(
            "Serving %s (layers: %d, cached regions: %d). The token is in %s.%n",
            where.folder(), backend.layers().size(), engine.statistics().regions(), token);
        if (!address.isLoopbackAddress() && keyStore == null) {
          err.println("geocache: without --tls, the token and all data travel in the clear");
        }
        backend.followExist(Duration.ofMillis(Math.round(existSeconds * 1000)));
        awaitStop(stop);
      }
      engine.saveCache(saved);
      err.println("Stopped (cached regions saved: " + engine.statistics().regions() + ").");
    }
  }

  /** A server works without it, so a failure is only told. */
  private void warmUp(Warehouse warehouse, CountDownLatch stop) {
    if (warmUpSeconds > 0) {
      WarmUp.preload(warehouse);
      try {
        WarmUp.run(Duration.ofMillis(Math.round(warmUpSeconds * 1000)), () -> stop.getCount() == 0);

      } catch (IOException | RuntimeException failure) {
        terminal().warn("the server could not warm up: " + failure.getMessage());
      }
    }
  }

  /** An interrupt asks for a stop too. It is not passed on, since it would break the saving. */
  private void awaitStop(CountDownLatch stop) {
    try {
      stop.await();
    } catch (InterruptedException e) {
      terminal().err().println("Interrupted.");
    }
  }

  private void log(String line) {
    if (!quiet || line.startsWith("internal error")) {
      terminal().err().println(line);
    }
  }

  private Limits limits() {
    try {
      Duration time = Duration.ofMillis(Math.round(seconds * 1000));
      return new Limits(time, answerBytes, requestBytes, uploadBytes, workers, queue);
    } catch (IllegalArgumentException e) {
      throw wrongUsage(String.valueOf(e.getMessage()));
    }
  }

  private InetAddress address() {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw wrongUsage("--host '" + host + "' is no address of this machine");
    }
  }
}
