package org.geocache.server.limit;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Lets a few requests run and a few more wait their turn, and refuses the rest at once. */
final class Admission {
  private final Semaphore workers;
  private final AtomicInteger present = new AtomicInteger();
  private final int running;
  private final int places;
  private final Duration patience;

  Admission(int running, int waiting, Duration patience) {
    workers = new Semaphore(running, true);
    this.running = running;
    places = running + waiting;
    this.patience = patience;
  }

  /** Returns when the caller may run; it must then call {@link #leave}. */
  void enter() {
    boolean entered = false;
    try {
      entered =
          present.incrementAndGet() <= places
              && workers.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (!entered) {
      present.decrementAndGet();
      throw new RequestFailure(RequestFailure.Kind.BUSY, "the server is busy; try again shortly");
    }
  }

  void leave() {
    present.decrementAndGet();
    workers.release();
  }

  int running() {
    return running - workers.availablePermits();
  }

  int waiting() {
    return workers.getQueueLength();
  }
}
