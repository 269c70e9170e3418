package org.geocache.server.limit;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.geocache.HeapGuard;

/** Runs the work of every front under the same limits on capacity, time and memory. */
public final class Scheduler implements AutoCloseable {
  /** What a request does once it may run. */
  public interface Work {
    void run() throws IOException;
  }

  private static final int BULK_RUNNING = 2;
  private static final int BULK_WAITING = 16;

  private static final Duration MAX_WAIT = Duration.ofSeconds(10);
  private static final Duration MAX_BULK_WAIT = Duration.ofMinutes(5);
  private static final Duration STOP_GRACE = Duration.ofSeconds(2);
  private static final long MIN_SPOOL_ROOM = 2L << 30;

  private final Admission queries;
  private final Admission bulk = new Admission(BULK_RUNNING, BULK_WAITING, MAX_BULK_WAIT);
  private final Limits limits;
  private final HeapGuard heap;
  private final Watchdog watchdog;
  private final AtomicLong spoolRoom;
  private volatile boolean stopping;

  public Scheduler(Limits limits, HeapGuard heap, Failures failures) {
    this.limits = limits;
    this.heap = heap;
    watchdog = new Watchdog(failures);
    queries = new Admission(limits.workers(), limits.queue(), MAX_WAIT);
    long twoAnswers = 2 * Math.min(limits.answerBytes(), Long.MAX_VALUE / 2);
    spoolRoom = new AtomicLong(Math.max(MIN_SPOOL_ROOM, twoAnswers));
  }

  /**
   * Waits for a place in a lane, and runs the work on this thread.
   *
   * @param loads whether it changes the warehouse, for which a full heap blames it last
   */
  public void run(Lane lane, boolean loads, Watchdog.Request request, Work work)
      throws IOException {
    if (lane == Lane.INSTANT) {
      work.run();
      return;
    }
    boolean query = lane == Lane.QUERY;
    Admission admission = query ? queries : bulk;
    admission.enter();
    try (Watchdog.Watch unused = watchdog.watch(request, query ? limits.time() : null);
        HeapGuard.Watch unusedHeap =
            loads ? heap.watchLoad(request.cancellation()) : heap.watch(request.cancellation())) {
      if (stopping) {
        throw new RequestFailure(RequestFailure.Kind.BUSY, "the server is stopping");
      }
      work.run();
    } finally {
      admission.leave();
    }
  }

  /** The largest reply of a lane. */
  public long maxReplyBytes(Lane lane) {
    return lane == Lane.QUERY ? limits.answerBytes() : Long.MAX_VALUE;
  }

  /** The bytes of disk that all {@link Spool}s together may still take. */
  public AtomicLong spoolRoom() {
    return spoolRoom;
  }

  /** The most requests that run or wait at once, each on a thread. */
  public int maxAdmitted() {
    return limits.workers() + limits.queue() + BULK_RUNNING + BULK_WAITING;
  }

  public int queriesRunning() {
    return queries.running();
  }

  public int queriesWaiting() {
    return queries.waiting();
  }

  /** The queries that went on after they were cancelled, and still hold a worker. */
  public long queriesStuck() {
    return watchdog.stuck();
  }

  /** Refuses what waits, gives what runs a moment to end, and then cancels it. */
  public void stop() {
    stopping = true;
    long deadline = System.nanoTime() + STOP_GRACE.toNanos();
    while (queries.running() + bulk.running() > 0 && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(STOP_GRACE.toNanos() / 100);
    }
    watchdog.cancelAll("the server is stopping");
  }

  @Override
  public void close() {
    watchdog.close();
  }
}
