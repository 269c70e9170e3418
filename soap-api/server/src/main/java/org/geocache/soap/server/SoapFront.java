package org.geocache.soap.server;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.geocache.engine.QueryEngine;
import org.geocache.server.http.Front;
import org.geocache.server.http.HttpExchange;
import org.geocache.server.limit.Failures;
import org.geocache.server.limit.Lane;
import org.geocache.server.limit.Limits;
import org.geocache.server.limit.RequestFailure;
import org.geocache.server.limit.RequestFailure.Kind;
import org.geocache.server.limit.Scheduler;
import org.geocache.warehouse.store.Warehouse;

/** The SOAP service and its WSDL. */
public final class SoapFront implements Front, AutoCloseable {
  public static final String PATH = "/geocache";

  private final Contract contract;
  private final SoapStack stack;
  private final Limits limits;

  public SoapFront(
      Warehouse warehouse, QueryEngine engine, Scheduler scheduler, Limits limits, Failures faults)
      throws IOException {
    this.limits = limits;
    contract = new Contract();
    SoapFaults soapFaults = new SoapFaults(faults);
    Dispatcher dispatcher =
        new Dispatcher(routes(warehouse, engine, faults), contract, scheduler, soapFaults);
    stack = new SoapStack(contract, dispatcher, soapFaults, limits, PATH);
  }

  private static Map<String, Route> routes(
      Warehouse warehouse, QueryEngine engine, Failures faults) {
    Map<String, Route> routes = new HashMap<>();
    routes.putAll(new QueryService(engine, warehouse.functions(), faults).routes());
    routes.putAll(new CatalogService(warehouse, engine).routes());
    routes.putAll(new StagingService(warehouse, faults).routes());
    new MobileOperations(warehouse::snapshot)
        .operations()
        .forEach((name, work) -> routes.put(name, Route.reading(Lane.QUERY, Route.simple(work))));
    return routes;
  }

  @Override
  public boolean serves(String path) {
    return path.equals(PATH) || path.equals(PATH + "/");
  }

  @Override
  public boolean reads(HttpServletRequest request) {
    return request.getMethod().equals("POST");
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    HttpServletRequest request = exchange.request();
    if (reads(request)) {
      stack.handle(exchange.openBody(limitOf(request, exchange)), new SoapCall(exchange));
    } else if (exchange.isGet() && "wsdl".equalsIgnoreCase(request.getQueryString())) {
      exchange.operation = "wsdl";
      String address = request.getRequestURL().toString();
      exchange.send("text/xml", contract.wsdl(address.replaceAll("[^\\w.:/\\[\\]%-]", "")));
    } else {
      exchange.outcome = "input";
      exchange.response.setStatus(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
      exchange.response.setHeader("Allow", "POST");
      exchange.send("text/plain", usage());
    }
  }

  /** A web page cannot send any of these types to another site without asking first. */
  private long limitOf(HttpServletRequest request, HttpExchange exchange) {
    String type =
        Objects.requireNonNullElse(request.getHeader("Content-Type"), "").toLowerCase(Locale.ROOT);
    return switch (type.split(";", 2)[0].strip()) {
      case "text/xml", "application/xml", "application/soap+xml" -> limits.requestBytes();
      case "multipart/related" -> exchange.hasToken ? limits.uploadBytes() : limits.requestBytes();
      default ->
          throw new RequestFailure(
              Kind.INPUT,
              "the Content-Type must be text/xml, or application/soap+xml for SOAP 1.2");
    };
  }

  @Override
  public void refuse(HttpExchange exchange, RequestFailure reason) throws IOException {
    new SoapCall(exchange).fail(reason, SoapFaults.codeOf(reason), statusOfRefusal(reason));
  }

  private static int statusOfRefusal(RequestFailure fault) {
    return switch (fault.kind()) {
      case FORBIDDEN -> HttpServletResponse.SC_FORBIDDEN;
      case LIMIT -> HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE;
      case INPUT -> HttpServletResponse.SC_UNSUPPORTED_MEDIA_TYPE;
      default -> SoapFaults.statusOf(fault);
    };
  }

  @Override
  public String usage() {
    return "GeoCache: POST SOAP to /geocache; GET /geocache?wsdl, /health, /metrics\n";
  }

  @Override
  public void close() {
    stack.close();
  }
}
