package org.geocache.engine;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.HeapGuard;
import org.geocache.semantic.execution.Cores;

/** Runs work on a thread with a stack for the deepest recursion that a query is allowed. */
final class DeepStack {

  private DeepStack() {}

  /** Waits for the work to end, even if it is interrupted: the work holds the caller's snapshot. */
  static <T> T call(Supplier<T> work, HeapGuard guard, Cancellation cancellation) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Runnable task =
        () -> {
          try (HeapGuard.Watch unused = guard.watch(cancellation)) {
            result.complete(work.get());
          } catch (RuntimeException | Error e) {
            result.completeExceptionally(e);
          }
        };
    Thread thread = new Thread(null, task, "geocache-deep-query", Cores.STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return result.get();
    } catch (InterruptedException e) {
      GeoCacheException stop =
          new GeoCacheException(GeoCacheException.Kind.CANCELLED, "the query was interrupted", e);
      cancellation.cancel(stop);
      result.handle((value, failure) -> true).join();
      Thread.currentThread().interrupt();
      throw stop;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw (Error) requireNonNull(e.getCause());
    }
  }
}
