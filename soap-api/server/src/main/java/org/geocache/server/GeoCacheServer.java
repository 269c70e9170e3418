package org.geocache.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.geocache.engine.QueryEngine;
import org.geocache.server.http.AccessControl;
import org.geocache.server.http.HttpListener;
import org.geocache.server.http.Metrics;
import org.geocache.server.http.RequestLog;
import org.geocache.server.http.RequestRouter;
import org.geocache.server.http.Token;
import org.geocache.server.limit.Failures;
import org.geocache.server.limit.Scheduler;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.server.SoapFront;
import org.geocache.warehouse.store.Warehouse;

/**
 * A running server. It borrows its warehouse and engine, and closes neither.
 *
 * <pre>{@code
 * try (GeoCacheServer server = GeoCacheServer.on(warehouse, engine).start()) {
 *   server.client().layers();
 * }
 * }</pre>
 */
public final class GeoCacheServer implements AutoCloseable {
  private final Token token;
  private final RequestLog log;
  private final Scheduler scheduler;
  private final SoapFront soap;
  private final HttpListener listener;
  private final URI address;
  private final AtomicBoolean closed = new AtomicBoolean();

  GeoCacheServer(ServerBuilder settings) throws IOException {
    token = Token.readOrCreate(settings.tokenFile);
    log = new RequestLog(settings.log);
    Failures failures = new Failures(settings.warehouse.directory(), log);
    scheduler = new Scheduler(settings.limits, settings.warehouse.heapGuard(), failures);
    soap = new SoapFront(settings.warehouse, settings.engine, scheduler, settings.limits, failures);
    AccessControl guard =
        new AccessControl(token, settings.host.isLoopbackAddress(), settings.readingNeedsToken);
    Metrics metrics = new Metrics(settings.engine, scheduler);
    listener =
        new HttpListener(
            new InetSocketAddress(settings.host, settings.port),
            settings.tls,
            scheduler.maxAdmitted(),
            new RequestRouter(guard, List.of(soap), metrics, failures, log));
    try {
      address = listener.start(SoapFront.PATH);
    } catch (IOException | RuntimeException e) {
      soap.close();
      scheduler.close();
      log.close();
      throw e;
    }
  }

  /** Starts on a server, by default on a free port of loopback. */
  public static ServerBuilder on(Warehouse warehouse, QueryEngine engine) {
    return new ServerBuilder(warehouse, engine);
  }

  /** Where the server of a warehouse keeps its token, unless it is told otherwise. */
  public static Path tokenFile(Path warehouse) {
    return warehouse.resolve("token");
  }

  /** The address of the SOAP service, such as {@code http://127.0.0.1:8080/geocache}. */
  public URI address() {
    return address;
  }

  public String token() {
    return token.value();
  }

  /** A new client of this server, with its token. */
  public GeoCacheClient client() {
    return GeoCacheClient.to(address.toString()).token(token()).build();
  }

  /** Lets running requests end for a moment, cancels the rest, and stops listening. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    scheduler.stop();
    if (!listener.stop()) {
      log.accept("some requests had not ended when the server stopped");
    }
    soap.close();
    scheduler.close();
    log.close();
  }
}
