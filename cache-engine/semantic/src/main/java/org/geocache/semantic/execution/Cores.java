package org.geocache.semantic.execution;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.geocache.Cancellation;
import org.geocache.HeapGuard;
import org.jspecify.annotations.Nullable;

/**
 * Lends an engine's idle cores to its queries. Under concurrent load none is idle, and each query
 * has one thread.
 */
public final class Cores implements AutoCloseable {
  /** Enough for the deepest recursion that a query is allowed. */
  public static final long STACK_BYTES = 256 << 20;

  final Tuning tuning;

  private final HeapGuard heap;
  private final AtomicInteger working = new AtomicInteger();
  private @Nullable ExecutorService threads;

  public Cores(Tuning tuning, HeapGuard heap) {
    this.tuning = tuning;
    this.heap = heap;
  }

  /** Counts the calling thread as working for a query, until the result is closed. */
  public Crew enter(Cancellation cancellation) {
    working.incrementAndGet();
    return new Crew(this, cancellation);
  }

  void leave() {
    working.decrementAndGet();
  }

  public boolean isIdle() {
    return working.get() == 0;
  }

  boolean hasIdleCore() {
    return working.get() < tuning.cores();
  }

  boolean isOverworked() {
    return working.get() > tuning.cores();
  }

  /**
   * Starts a task on an idle core; false if there is none. The task leaves before it tells of its
   * end.
   */
  boolean lend(Runnable task, Runnable ended, Cancellation cancellation) {
    int busy = working.get();
    if (busy >= tuning.cores() || !working.compareAndSet(busy, busy + 1)) {
      return false;
    }
    try {
      threads()
          .execute(
              () -> {
                try (HeapGuard.Watch unused = heap.watch(cancellation)) {
                  task.run();
                } finally {
                  leave();
                  ended.run();
                }
              });
      return true;
    } catch (RejectedExecutionException closed) {
      leave();
      return false;
    }
  }

  private synchronized ExecutorService threads() {
    if (threads == null) {
      threads =
          Executors.newCachedThreadPool(
              task -> {
                Thread thread = new Thread(null, task, "geocache-worker", STACK_BYTES);
                thread.setDaemon(true);
                return thread;
              });
    }
    return threads;
  }

  @Override
  public synchronized void close() {
    if (threads != null) {
      threads.shutdown();
    }
  }
}
