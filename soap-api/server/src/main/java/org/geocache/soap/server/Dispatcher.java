package org.geocache.soap.server;

import java.io.IOException;
import java.util.Map;
import java.util.TreeSet;
import org.geocache.GeoCacheException;
import org.geocache.server.http.AccessControl;
import org.geocache.server.limit.RequestFailure;
import org.geocache.server.limit.Scheduler;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Message;

/** Finds a request's operation, checks the request, and has the scheduler run it. */
final class Dispatcher {
  private final Map<String, Route> routes;
  private final Contract contract;
  private final Scheduler scheduler;
  private final SoapFaults faults;

  Dispatcher(Map<String, Route> routes, Contract contract, Scheduler scheduler, SoapFaults faults) {
    this.routes = Map.copyOf(routes);
    this.contract = contract;
    this.scheduler = scheduler;
    this.faults = faults;
  }

  /** Finds the route of a request, and refuses the request if it may not take it. */
  Route route(Message request, SoapCall call) {
    Route route = routes.get(request.name());
    if (route == null) {
      throw new GeoCacheFault(
          GeoCacheFault.Kind.INPUT,
          "there is no operation \""
              + request.name()
              + "\"; there are "
              + String.join(", ", new TreeSet<>(routes.keySet())));
    }
    call.http.operation = request.name();
    if (route.needsToken() && !call.http.hasToken) {
      throw AccessControl.needsToken("changes need the token");
    }
    contract.check(request);
    return route;
  }

  /** Sends the reply through {@code opener} and returns true, or answers with a fault. */
  boolean answer(Route route, Message request, SoapCall call, Reply.Opener opener)
      throws IOException {
    long limit = scheduler.maxReplyBytes(route.lane());
    boolean streamed = request.flag("stream", false);
    try (Reply reply =
        new Reply(opener, scheduler.spoolRoom(), call.http.cancellation(), limit, streamed)) {
      try {
        scheduler.run(
            route.lane(),
            route.needsToken(),
            call.http,
            () -> route.handler().handle(request, call, reply));
      } catch (IOException | RuntimeException | Error failure) {
        RequestFailure fault = faults.of(reason(failure, call));
        if (!reply.hasLeft()) {
          call.http.fail(fault);
          return false;
        }
        call.http.outcome = fault.kind().word();
        reply.breakOff(SoapFaults.faultOf(fault));
      }
      // The worker is free by now, so a slow reader does not hold it.
      reply.send();
      return true;
    }
  }

  /** Cancelled work can fail in any way on its way out; why it was cancelled is the truth. */
  private static Throwable reason(Throwable failure, SoapCall call) {
    try {
      call.http.cancellation().check();
      return failure;
    } catch (GeoCacheException why) {
      return why;
    }
  }
}
