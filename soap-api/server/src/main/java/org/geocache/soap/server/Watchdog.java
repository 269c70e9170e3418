package org.geocache.soap.server;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One thread that cancels running work when its time is up, its client has left, or it fills the
 * heap. Work that ends within a tick costs it nothing but an entry in a set.
 */
final class Watchdog implements AutoCloseable {
  private static final long TICK = TimeUnit.MILLISECONDS.toNanos(25);

  /** How long cancelled work may go on before its client is answered without it. */
  private static final long GRACE = TimeUnit.SECONDS.toNanos(2);

  private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
  private final HeapGuard heap = new HeapGuard();
  private final Faults faults;
  private final Thread thread = new Thread(this::patrol, "geocache-watchdog");
  private volatile boolean closed;

  Watchdog(Faults faults) {
    this.faults = faults;
    thread.setDaemon(true);
    thread.start();
  }

  /** Watches the calling thread's work until the result is closed. */
  Watch watch(Visit visit, @Nullable Duration timeLimit) {
    Watch watch = new Watch(visit, timeLimit);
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
        relieveHeap();
      } catch (OutOfMemoryError e) {
        // The guard matters most when the heap is full, so it must outlive that.
        LockSupport.parkNanos(TICK);
      } catch (RuntimeException e) {
        faults.log(e);
      }
    }
  }

  /**
   * Cancels the likeliest cause of a full heap, and lets it end before choosing another. A query
   * goes before a load, which allocates much but keeps little.
   */
  private void relieveHeap() {
    long tenured = watches.isEmpty() ? 0 : heap.tenured();
    Watch suspect = null;
    long most = 0;
    for (Watch watch : watches) {
      long blame = watch.blame(tenured);
      long rank = watch.timeLimit == null ? 1 : blame;
      if (heap.isLarge(blame) && rank > most) {
        suspect = watch;
        most = rank;
      }
    }
    if (suspect != null && !suspect.visit.cancellation.isCancelled() && heap.isShort()) {
      suspect.cancel(Kind.LIMIT, HeapGuard.MESSAGE);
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
    private final Visit visit;
    private final @Nullable Duration timeLimit;
    private final Thread worker = Thread.currentThread();
    private final long allocatedBefore = heap.allocatedBy(worker);
    private final long started = System.nanoTime();
    private long lastHealthy = started;
    private long leastTenured = Long.MAX_VALUE;
    private boolean ended;
    private boolean stopped;
    private volatile boolean stuck;

    private Watch(Visit visit, @Nullable Duration timeLimit) {
      this.visit = visit;
      this.timeLimit = timeLimit;
    }

    private void cancel(Kind kind, String why) {
      visit.cancellation.cancel(new GeoCacheException(kind, why));
    }

    /**
     * What the worker has allocated. One that waits has handed its work to another thread, as to
     * eXist, so it answers for all that the heap has grown by.
     */
    private long blame(long tenured) {
      leastTenured = Math.min(leastTenured, tenured);
      long grown = worker.getState() == Thread.State.RUNNABLE ? 0 : tenured - leastTenured;
      return stuck ? 0 : Math.max(grown, heap.allocatedBy(worker) - allocatedBefore);
    }

    // Holding the lock keeps the probe off a connection that has gone on to its next request.
    private synchronized void inspect() {
      long now = System.nanoTime();
      if (ended || stopped || now - started < TICK) {
        return;
      }
      if (stuck) {
        stopped = LastResort.stop(worker);
        return;
      }
      if (visit.cancellation.isCancelled()) {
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
      } else if (visit.clientLeft()) {
        cancel(Kind.CANCELLED, "the client left");
      }
    }

    private void abandon() {
      stuck = true;
      try {
        visit.cancellation.check();
      } catch (GeoCacheException reason) {
        try {
          visit.abandon(faults.of(reason));
        } catch (IOException e) {
          visit.outcome = "cancelled";
        }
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
