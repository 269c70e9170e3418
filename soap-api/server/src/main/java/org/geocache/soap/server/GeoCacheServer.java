package org.geocache.soap.server;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.geocache.engine.QueryEngine;
import org.geocache.soap.GeoCacheClient;
import org.geocache.soap.mobile.MobileOperations;
import org.geocache.soap.server.Route.Lane;
import org.geocache.warehouse.store.Warehouse;

/**
 * A running SOAP server. It borrows its warehouse and engine, and closes neither.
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
  private final Watchdog watchdog;
  private final Dispatcher dispatcher;
  private final SoapStack soap;
  private final Listener listener;
  private final URI address;
  private final AtomicBoolean closed = new AtomicBoolean();

  GeoCacheServer(ServerBuilder settings) throws IOException {
    token = Token.readOrCreate(settings.tokenFile);
    Contract contract = new Contract();
    log = new RequestLog(settings.log);
    Faults faults = new Faults(settings.warehouse.directory(), log);
    watchdog = new Watchdog(faults);
    Limits limits = settings.limits;
    dispatcher =
        new Dispatcher(
            routes(settings, faults),
            contract,
            limits,
            watchdog,
            settings.warehouse.heapGuard(),
            faults);
    soap = new SoapStack(contract, dispatcher, faults, limits);
    Guard guard = new Guard(token, settings.host.isLoopbackAddress(), settings.readingNeedsToken);
    Metrics metrics = new Metrics(settings.engine, dispatcher.queries, watchdog);
    listener =
        new Listener(settings, new FrontDoor(guard, contract, soap, limits, metrics, faults, log));
    try {
      address = listener.start();
    } catch (IOException | RuntimeException e) {
      soap.close();
      watchdog.close();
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

  private static Map<String, Route> routes(ServerBuilder settings, Faults faults) {
    Map<String, Route> routes = new HashMap<>();
    routes.putAll(new QueryService(settings.engine, faults).routes());
    routes.putAll(new CatalogService(settings.warehouse, settings.engine).routes());
    routes.putAll(new StagingService(settings.warehouse, faults).routes());
    new MobileOperations(settings.warehouse::snapshot)
        .operations()
        .forEach((name, work) -> routes.put(name, Route.reading(Lane.QUERY, Route.simple(work))));
    return routes;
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
    dispatcher.stop();
    if (!listener.stop()) {
      log.accept("some requests had not ended when the server stopped");
    }
    soap.close();
    watchdog.close();
    log.close();
  }
}
