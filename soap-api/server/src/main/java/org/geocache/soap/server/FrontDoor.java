package org.geocache.soap.server;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.GeoCacheFault.Kind;

/** Takes every HTTP request: guards it, routes it by its path, and logs it. */
@SuppressWarnings("serial") // an embedded servlet is never serialised
final class FrontDoor extends HttpServlet {
  static final String SERVICE = "/geocache";

  private final Guard guard;
  private final Contract contract;
  private final SoapStack soap;
  private final Limits limits;
  private final Metrics metrics;
  private final Faults faults;
  private final Consumer<String> log;

  FrontDoor(
      Guard guard,
      Contract contract,
      SoapStack soap,
      Limits limits,
      Metrics metrics,
      Faults faults,
      Consumer<String> log) {
    this.guard = guard;
    this.contract = contract;
    this.soap = soap;
    this.limits = limits;
    this.metrics = metrics;
    this.faults = faults;
    this.log = log;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response) {
    Visit visit = new Visit(request, response);
    response.setHeader("X-Content-Type-Options", "nosniff");
    try {
      try {
        route(request, visit);
      } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
        GeoCacheFault fault = faults.of(failure);
        visit.fail(fault, Faults.codeOf(fault), statusAtTheDoor(fault));
      }
      visit.finish();
    } catch (IOException e) {
      visit.outcome = visit.outcome.equals("ok") ? "cancelled" : visit.outcome;
    } finally {
      record(visit);
    }
  }

  private void route(HttpServletRequest request, Visit visit) throws IOException {
    String path = request.getRequestURI();
    boolean service = path.equals(SERVICE) || path.equals(SERVICE + "/");
    boolean get = request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    boolean call = service && request.getMethod().equals("POST");
    visit.hasToken = guard.admit(request, call || path.equals("/metrics"));
    if (call) {
      soap.handle(getServletConfig(), visit.openBody(limitOf(request, visit)), visit);
    } else if (get && service && "wsdl".equalsIgnoreCase(request.getQueryString())) {
      visit.operation = "wsdl";
      String address = request.getRequestURL().toString();
      visit.send("text/xml", contract.wsdl(address.replaceAll("[^\\w.:/\\[\\]%-]", "")));
    } else if (get && path.equals("/health")) {
      visit.operation = "health";
      visit.send("text/plain", "ok\n");
    } else if (get && path.equals("/metrics")) {
      visit.operation = "metrics";
      visit.send("text/plain; version=0.0.4", metrics.text());
    } else {
      visit.outcome = "input";
      visit.response.setStatus(
          service ? HttpServletResponse.SC_METHOD_NOT_ALLOWED : HttpServletResponse.SC_NOT_FOUND);
      if (service) {
        visit.response.setHeader("Allow", "POST");
      }
      visit.send(
          "text/plain",
          "GeoCache: POST SOAP to /geocache; GET /geocache?wsdl, /health, /metrics\n");
    }
  }

  /** A web page cannot send any of these types to another site without asking first. */
  private long limitOf(HttpServletRequest request, Visit visit) {
    String type =
        Objects.requireNonNullElse(request.getHeader("Content-Type"), "").toLowerCase(Locale.ROOT);
    return switch (type.split(";", 2)[0].strip()) {
      case "text/xml", "application/xml", "application/soap+xml" -> limits.requestBytes();
      case "multipart/related" -> visit.hasToken ? limits.uploadBytes() : limits.requestBytes();
      default ->
          throw new GeoCacheFault(
              Kind.INPUT,
              "the Content-Type must be text/xml, or application/soap+xml for SOAP 1.2");
    };
  }

  private static int statusAtTheDoor(GeoCacheFault fault) {
    return switch (fault.kind()) {
      case FORBIDDEN -> HttpServletResponse.SC_FORBIDDEN;
      case LIMIT -> HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE;
      case INPUT -> HttpServletResponse.SC_UNSUPPORTED_MEDIA_TYPE;
      default -> Faults.statusOf(fault);
    };
  }

  private void record(Visit visit) {
    long nanos = System.nanoTime() - visit.started;
    metrics.record(visit.operation, visit.outcome, nanos, visit.response.count());
    log.accept(
        Instant.now().truncatedTo(ChronoUnit.MILLIS)
            + (" " + visit.client + " " + visit.operation + " " + visit.outcome)
            + (" ms=" + Math.round(nanos / 1e4) / 100.0 + " bytes=" + visit.response.count())
            + visit.detail);
  }
}
