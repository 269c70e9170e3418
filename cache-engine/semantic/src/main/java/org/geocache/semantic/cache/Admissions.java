package org.geocache.semantic.cache;

import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import org.geocache.GeoCacheException;
import org.geocache.semantic.region.Result;
import org.jspecify.annotations.Nullable;

/**
 * Admits what queries offer on another thread, after they have ended. A later query waits for the
 * offers that could serve it, or admits them itself, so it finds what it would have found anyway.
 */
final class Admissions implements AutoCloseable {
  /** Each holds all that its query read. */
  private static final int MAX_PENDING = 4;

  private static final int MAX_SPINS = 2_000;

  private record Pending(Set<String> layers, @Nullable Result answer, FutureTask<Boolean> task) {}

  private final Queue<Pending> pending = new ConcurrentLinkedQueue<>();
  private @Nullable ExecutorService thread;

  void submit(Set<String> layers, @Nullable Result answer, Runnable admission) {
    if (pending.size() >= MAX_PENDING) {
      settle();
    }
    Pending offer = new Pending(layers, answer, new FutureTask<>(() -> attempt(admission), true));
    pending.add(offer);
    try {
      thread().execute(() -> finish(offer));
    } catch (RejectedExecutionException closed) {
      finish(offer);
    }
  }

  /** The query has its answer, so a failure here must not become another's. */
  private static void attempt(Runnable admission) {
    try {
      admission.run();
    } catch (GeoCacheException | OutOfMemoryError declined) {
      // It was cancelled, its layer is damaged or the heap is full. The cache does without it.
    } catch (RuntimeException bug) {
      Thread.currentThread()
          .getUncaughtExceptionHandler()
          .uncaughtException(Thread.currentThread(), bug);
    }
  }

  void settle() {
    pending.forEach(this::finish);
  }

  void settle(String layer) {
    for (Pending offer : pending) {
      if (offer.layers().contains(layer)) {
        finish(offer);
      }
    }
  }

  void settleResult(Object key) {
    for (Pending offer : pending) {
      if (offer.answer() != null && offer.answer().get(key) != null) {
        finish(offer);
      }
    }
  }

  private void finish(Pending offer) {
    offer.task().run();
    // An admission is mostly over sooner than a sleeping thread wakes.
    for (int spins = 0; spins < MAX_SPINS && !offer.task().isDone(); spins++) {
      Thread.onSpinWait();
    }
    try {
      offer.task().get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } finally {
      pending.removeIf(each -> each.task().isDone());
    }
  }

  private synchronized ExecutorService thread() {
    if (thread == null) {
      thread =
          Executors.newSingleThreadExecutor(
              task -> {
                Thread admitter = new Thread(task, "geocache-admission");
                admitter.setDaemon(true);
                return admitter;
              });
    }
    return thread;
  }

  @Override
  public synchronized void close() {
    settle();
    if (thread != null) {
      thread.shutdown();
    }
  }
}
