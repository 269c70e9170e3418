package org.geocache.semantic.execution;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.geocache.GeoCacheException;
import org.jspecify.annotations.Nullable;

/**
 * Runs morsels on several threads, and their results in order (Leis and others, morsel-driven
 * parallelism).
 *
 * <p>The query's own thread cuts the morsels, delivers their results, and works on morsels in
 * between. Both the morsels under way and each one's undelivered results are bounded, so a large
 * answer still streams. All shared state is guarded by this object's lock.
 */
final class Exchange<W> {
  private static final int MAX_TURNS = 1 << 16;
  private static final int MAX_RESULTS_A_MORSEL = 64;
  private static final int WAITING_A_CORE = 3;
  private static final int UNDER_WAY_A_CORE = 16;

  private final class Task {
    final Crew.Morsel<W> morsel;
    final int turns;
    final Deque<Runnable> results = new ArrayDeque<>(2);
    boolean done;
    @Nullable Throwable failure;

    Task(Crew.Morsel<W> morsel, int turns) {
      this.morsel = morsel;
      this.turns = turns;
    }
  }

  /** Ends a morsel whose results nobody will take. */
  private static final class Abandoned extends Error {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super(null, null, false, false);
    }
  }

  private final Crew crew;
  private final Crew.Morsels<W> morsels;
  private final Supplier<W> workers;
  private final Deque<Task> inOrder = new ArrayDeque<>();
  private final Deque<Task> waiting = new ArrayDeque<>();
  private int turns = 1;
  private int helpers;
  private boolean exhausted;
  private boolean stopped;

  /** The failure of a delivery that the query's thread made from within a morsel. */
  private @Nullable Throwable undelivered;

  Exchange(Crew crew, Crew.Morsels<W> morsels, Supplier<W> workers) {
    this.crew = crew;
    this.morsels = morsels;
    this.workers = workers;
  }

  void run() {
    try {
      W worker = workers.get();
      while (true) {
        cut();
        recruit();
        deliver();
        Task task;
        synchronized (this) {
          task = waiting.poll();
          if (task == null && inOrder.isEmpty() && exhausted) {
            return;
          } else if (task == null && !inOrder.isEmpty() && !canDeliver() && !canCut()) {
            await();
          }
        }
        if (task != null) {
          work(task, worker, true);
        }
        if (undelivered != null) {
          throw rethrown(undelivered);
        }
      }
    } finally {
      stop();
    }
  }

  private synchronized boolean canCut() {
    int cores = crew.tuning().cores();
    return !exhausted
        && waiting.size() < WAITING_A_CORE * cores
        && inOrder.size() < UNDER_WAY_A_CORE * cores;
  }

  private void cut() {
    while (canCut()) {
      int size;
      synchronized (this) {
        size = turns;
      }
      Crew.Morsel<W> next;
      boolean last;
      try {
        next = morsels.next(size);
        last = next == null;
      } catch (RuntimeException failure) {
        // An earlier morsel may fail first.
        next =
            (worker, results) -> {
              throw failure;
            };
        last = true;
      }
      synchronized (this) {
        if (next != null) {
          Task task = new Task(next, size);
          inOrder.add(task);
          waiting.add(task);
        }
        exhausted = last;
        notifyAll();
      }
    }
  }

  private synchronized void recruit() {
    while (waiting.size() > helpers + 1
        && crew.cores.lend(this::help, this::dismiss, crew.cancellation)) {
      helpers++;
    }
  }

  private synchronized void dismiss() {
    helpers--;
    notifyAll();
  }

  private void help() {
    W worker = null;
    for (Task task; !crew.cores.isOverworked() && (task = nextForHelper()) != null; ) {
      try {
        worker = worker == null ? workers.get() : worker;
      } catch (RuntimeException | Error failure) {
        finish(task, failure, 0);
        return;
      }
      work(task, worker, false);
    }
  }

  private synchronized @Nullable Task nextForHelper() {
    while (waiting.isEmpty() && !exhausted && !stopped) {
      await();
    }
    return stopped ? null : waiting.poll();
  }

  private void work(Task task, W worker, boolean own) {
    long start = System.nanoTime();
    Throwable failure = null;
    try {
      task.morsel.run(worker, result -> add(task, result, own));
    } catch (RuntimeException | Error e) {
      failure = e;
    }
    finish(task, failure, System.nanoTime() - start);
  }

  private synchronized void finish(Task task, @Nullable Throwable failure, long nanos) {
    task.done = true;
    task.failure = failure;
    long fitting = task.turns * crew.tuning().soloNanos() / Math.max(1, nanos);
    turns = (int) Math.max(1, Math.min(fitting, Math.min(MAX_TURNS, 4L * task.turns)));
    notifyAll();
  }

  private void add(Task task, Runnable result, boolean own) {
    synchronized (this) {
      task.results.add(result);
      notifyAll();
    }
    while (true) {
      if (own) {
        deliverFromMorsel();
      }
      synchronized (this) {
        if (stopped) {
          throw new Abandoned();
        } else if (task.results.size() < MAX_RESULTS_A_MORSEL) {
          return;
        } else if (!own || !canDeliver()) {
          await();
        }
      }
    }
  }

  /** A failure here is no part of the morsel, which must not catch it. */
  private void deliverFromMorsel() {
    try {
      deliver();
    } catch (RuntimeException | Error failure) {
      undelivered = failure;
      throw new Abandoned();
    }
  }

  private synchronized boolean canDeliver() {
    Task first = inOrder.peek();
    return first != null && (first.done || !first.results.isEmpty());
  }

  private void deliver() {
    while (true) {
      Runnable result;
      synchronized (this) {
        if (!canDeliver()) {
          return;
        }
        result = inOrder.element().results.poll();
        Throwable failure = result == null ? inOrder.remove().failure : null;
        notifyAll();
        if (failure != null) {
          throw rethrown(failure);
        }
      }
      if (result != null) {
        result.run();
      }
    }
  }

  /** The helpers read the query's snapshot, so it waits for them whatever happens. */
  private synchronized void stop() {
    stopped = true;
    notifyAll();
    boolean interrupted = false;
    while (helpers > 0) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Each caller loops.
  private synchronized void await() {
    try {
      wait();
    } catch (InterruptedException e) {
      crew.cancellation.cancel(
          new GeoCacheException(GeoCacheException.Kind.CANCELLED, "the query was interrupted", e));
      Thread.currentThread().interrupt();
      crew.cancellation.check();
    }
  }

  private static RuntimeException rethrown(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return (RuntimeException) failure;
  }
}
