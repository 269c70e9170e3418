package org.geocache.server.http;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import org.geocache.server.limit.Failures;

/** Takes every HTTP request: guards it, routes it by its path, and logs it. */
@SuppressWarnings("serial")
public // an embedded servlet is never serialised
final class RequestRouter extends HttpServlet {
  private final AccessControl guard;
  private final List<Front> fronts;
  private final Metrics metrics;
  private final Failures failures;
  private final Consumer<String> log;

  /** The first front also speaks for the paths that none serves. */
  public RequestRouter(
      AccessControl guard,
      List<Front> fronts,
      Metrics metrics,
      Failures failures,
      Consumer<String> log) {
    this.guard = guard;
    this.fronts = List.copyOf(fronts);
    this.metrics = metrics;
    this.failures = failures;
    this.log = log;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response) {
    HttpExchange exchange = new HttpExchange(request, response);
    response.setHeader("X-Content-Type-Options", "nosniff");
    Front front = frontOf(request.getRequestURI());
    try {
      try {
        route(request, front, exchange);
      } catch (RuntimeException | Error failure) {
        front.refuse(exchange, failures.of(failure));
      }
      exchange.finish();
    } catch (IOException e) {
      exchange.outcome = exchange.outcome.equals("ok") ? "cancelled" : exchange.outcome;
    } finally {
      record(exchange);
    }
  }

  private Front frontOf(String path) {
    for (Front front : fronts) {
      if (front.serves(path)) {
        return front;
      }
    }
    return fronts.get(0);
  }

  private void route(HttpServletRequest request, Front front, HttpExchange exchange)
      throws IOException {
    String path = request.getRequestURI();
    boolean served = front.serves(path);
    boolean get = exchange.isGet();
    exchange.hasToken =
        guard.admit(request, served ? front.reads(request) : path.equals("/metrics"));
    if (served) {
      front.handle(exchange);
    } else if (get && path.equals("/health")) {
      exchange.operation = "health";
      exchange.send("text/plain", "ok\n");
    } else if (get && path.equals("/metrics")) {
      exchange.operation = "metrics";
      exchange.send("text/plain; version=0.0.4", metrics.text());
    } else {
      exchange.outcome = "input";
      exchange.response.setStatus(HttpServletResponse.SC_NOT_FOUND);
      exchange.send("text/plain", front.usage());
    }
  }

  private void record(HttpExchange exchange) {
    long nanos = System.nanoTime() - exchange.started;
    metrics.record(exchange.operation, exchange.outcome, nanos, exchange.response.count());
    log.accept(
        Instant.now().truncatedTo(ChronoUnit.MILLIS)
            + (" " + exchange.client + " " + exchange.operation + " " + exchange.outcome)
            + (" ms=" + Math.round(nanos / 1e4) / 100.0 + " bytes=" + exchange.response.count())
            + exchange.detail);
  }
}
