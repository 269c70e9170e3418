package org.geocache.soap.server;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.geocache.GeoCacheException;
import org.geocache.HeapGuard;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Message;
import org.geocache.soap.server.Route.Lane;

/** Runs a request's operation under the token, capacity, time and size limits. */
final class Dispatcher {
  static final int BULK_RUNNING = 2;
  static final int BULK_WAITING = 16;

  private static final Duration MAX_WAIT = Duration.ofSeconds(10);
  private static final Duration MAX_BULK_WAIT = Duration.ofMinutes(5);
  private static final Duration STOP_GRACE = Duration.ofSeconds(2);
  private static final long MIN_SPOOL_ROOM = 2L << 30;

  final Admission queries;
  private final Admission bulk = new Admission(BULK_RUNNING, BULK_WAITING, MAX_BULK_WAIT);
  private final Map<String, Route> routes;
  private final Contract contract;
  private final Limits limits;
  private final Watchdog watchdog;
  private final HeapGuard heap;
  private final Faults faults;
  private final AtomicLong spoolRoom;
  private volatile boolean stopping;

  Dispatcher(
      Map<String, Route> routes,
      Contract contract,
      Limits limits,
      Watchdog watchdog,
      HeapGuard heap,
      Faults faults) {
    this.routes = Map.copyOf(routes);
    this.contract = contract;
    this.limits = limits;
    this.watchdog = watchdog;
    this.heap = heap;
    this.faults = faults;
    queries = new Admission(limits.workers(), limits.queue(), MAX_WAIT);
    long twoAnswers = 2 * Math.min(limits.answerBytes(), Long.MAX_VALUE / 2);
    spoolRoom = new AtomicLong(Math.max(MIN_SPOOL_ROOM, twoAnswers));
  }

  /** Finds the route of a request, and refuses the request if it may not take it. */
  Route route(Message request, Visit visit) {
    Route route = routes.get(request.name());
    if (route == null) {
      throw new GeoCacheFault(
          GeoCacheFault.Kind.INPUT,
          "there is no operation \""
              + request.name()
              + "\"; there are "
              + String.join(", ", new TreeSet<>(routes.keySet())));
    }
    visit.operation = request.name();
    if (route.needsToken() && !visit.hasToken) {
      throw Guard.needsToken("changes need the token");
    }
    contract.check(request);
    return route;
  }

  /** Sends the reply through {@code opener} and returns true, or answers with a fault. */
  boolean answer(Route route, Message request, Visit visit, Reply.Opener opener)
      throws IOException {
    long limit = route.lane() == Lane.QUERY ? limits.answerBytes() : Long.MAX_VALUE;
    boolean streamed = request.flag("stream", false);
    try (Reply reply = new Reply(opener, spoolRoom, visit.cancellation, limit, streamed)) {
      try {
        run(route, request, visit, reply);
      } catch (IOException | RuntimeException | VirtualMachineError | ThreadDeath failure) {
        GeoCacheFault fault = faults.of(reason(failure, visit));
        if (!reply.hasLeft()) {
          visit.fail(fault);
          return false;
        }
        visit.outcome = Message.word(fault.kind());
        reply.breakOff(fault);
      }
      // The worker is free by now, so a slow reader does not hold it.
      reply.send();
      return true;
    }
  }

  private void run(Route route, Message request, Visit visit, Reply reply) throws IOException {
    if (route.lane() == Lane.INSTANT) {
      route.handler().handle(request, visit, reply);
      return;
    }
    boolean query = route.lane() == Lane.QUERY;
    Admission admission = query ? queries : bulk;
    admission.enter();
    try (Watchdog.Watch unused = watchdog.watch(visit, query ? limits.time() : null);
        HeapGuard.Watch unusedHeap =
            route.needsToken()
                ? heap.watchLoad(visit.cancellation)
                : heap.watch(visit.cancellation)) {
      if (stopping) {
        throw new GeoCacheFault(GeoCacheFault.Kind.BUSY, "the server is stopping");
      }
      route.handler().handle(request, visit, reply);
    } finally {
      admission.leave();
    }
  }

  /** Cancelled work can fail in any way on its way out; why it was cancelled is the truth. */
  private static Throwable reason(Throwable failure, Visit visit) {
    try {
      visit.cancellation.check();
      return failure;
    } catch (GeoCacheException why) {
      return why;
    }
  }

  /** Refuses what waits, gives what runs a moment to end, and then cancels it. */
  void stop() {
    stopping = true;
    long deadline = System.nanoTime() + STOP_GRACE.toNanos();
    while (queries.running() + bulk.running() > 0 && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(STOP_GRACE.toNanos() / 100);
    }
    watchdog.cancelAll("the server is stopping");
  }
}
