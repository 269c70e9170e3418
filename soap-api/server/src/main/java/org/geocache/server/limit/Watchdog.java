package org.geocache.server.limit;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One thread that cancels running work when its time is up or its client has left. Work that ends
 * within a tick costs it nothing but an entry in a set.
 */
public final class Watchdog implements AutoCloseable {
  /** What is watched. The watchdog calls it from its own thread. */
  public interface Request {
    Cancellation cancellation();

    boolean clientLeft();

    /** Answers in place of work that does not stop when it is cancelled. */
    void abandon(RequestFailure reason);
  }

  private static final long TICK = TimeUnit.MILLISECONDS.toNanos(25);

  /** How long cancelled work may go on before its client is answered without it. */
  private static final long GRACE = TimeUnit.SECONDS.toNanos(2);

  private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
  private final Failures failures;
  private final Thread thread = new Thread(this::patrol, "geocache-watchdog");
  private volatile boolean closed;

  Watchdog(Failures failures) {
    this.failures = failures;
    thread.setDaemon(true);
    thread.start();
  }

  /** Watches a request's work until the result is closed. */
  Watch watch(Request request, @Nullable Duration timeLimit) {
    Watch watch = new Watch(request, timeLimit);
    watches.add(watch);
    return watch;
  }

  void cancelAll(String why) {
    watches.forEach(watch -> watch.cancel(Kind.CANCELLED, why));
  }

  private void patrol() {
    while (!closed) {
      LockSupport.parkNanos(TICK);
      try {
        watches.forEach(Watch::inspect);
      } catch (OutOfMemoryError e) {
        // A full heap must not end the time limits for good.
        LockSupport.parkNanos(TICK);
      } catch (RuntimeException e) {
        failures.log(e);
      }
    }
  }

  /** The requests that went on after they were cancelled, and still hold a worker. */
  long stuck() {
    return watches.stream().filter(watch -> watch.stuck).count();
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
  }

  final class Watch implements AutoCloseable {
    private final Request request;
    private final @Nullable Duration timeLimit;
    private final long started = System.nanoTime();
    private long lastHealthy = started;
    private boolean ended;
    private volatile boolean stuck;

    private Watch(Request request, @Nullable Duration timeLimit) {
      this.request = request;
      this.timeLimit = timeLimit;
    }

    private void cancel(Kind kind, String why) {
      request.cancellation().cancel(new GeoCacheException(kind, why));
    }

    // Holding the lock keeps the probe off a connection that has gone on to its next request.
    private synchronized void inspect() {
      long now = System.nanoTime();
      if (ended || stuck || now - started < TICK) {
        return;
      }
      if (request.cancellation().isCancelled()) {
        // A load may be past its point of no return, so only it can say how it ended.
        if (timeLimit != null && now - lastHealthy > GRACE) {
          abandon();
        }
        return;
      }
      lastHealthy = now;
      if (timeLimit != null && Duration.ofNanos(now - started).compareTo(timeLimit) > 0) {
        BigDecimal seconds = BigDecimal.valueOf(timeLimit.toMillis(), 3).stripTrailingZeros();
        cancel(Kind.LIMIT, "the query passed the time limit of " + seconds.toPlainString() + " s");
      } else if (request.clientLeft()) {
        cancel(Kind.CANCELLED, "the client left");
      }
    }

    private void abandon() {
      stuck = true;
      try {
        request.cancellation().check();
      } catch (GeoCacheException reason) {
        request.abandon(failures.of(reason));
      }
    }

    @Override
    public void close() {
      watches.remove(this);
      synchronized (this) {
        ended = true;
      }
    }
  }
}
