package org.geocache.embedded;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.geocache.GeoCacheException;
import org.geocache.answer.ItemWriter;
import org.geocache.engine.Query;
import org.geocache.engine.QueryEngine;
import org.geocache.engine.Report;
import org.jspecify.annotations.Nullable;

/**
 * The items of a query, which are computed a little ahead of the reader. They can be gone through
 * once, by one thread. Closing it, from any thread, stops the query.
 */
public final class Answer implements Iterable<Item>, AutoCloseable {
  private static final int MAX_AHEAD = 256;

  private final QueryEngine engine;
  private final Query query;
  private final Consumer<Answer> ended;
  private final Thread producer = new Thread(this::produce, "geocache-embedded-query");

  // All of these are guarded by the queue.
  private final Deque<Item> ahead = new ArrayDeque<>();
  private boolean done;
  private @Nullable Throwable failure;
  private List<String> warnings = List.of();

  Answer(QueryEngine engine, Query query, Consumer<Answer> ended) {
    this.engine = engine;
    this.query = query;
    this.ended = ended;
  }

  void start() {
    query
        .cancellation()
        .listen(
            advice -> {
              synchronized (ahead) {
                warnings = Stream.concat(warnings.stream(), Stream.of(advice)).toList();
              }
            });
    producer.setDaemon(true);
    producer.start();
  }

  private void produce() {
    Report report = null;
    Throwable thrown = null;
    try {
      report =
          engine.run(
              query,
              new ItemWriter() {
                @Override
                public void write(org.geocache.answer.Item item) {
                  offer(new Item(item));
                }

                @Override
                public void finish() {}
              });
    } catch (IOException | RuntimeException | Error e) {
      thrown = e;
    }
    ended.accept(this);
    synchronized (ahead) {
      done = true;
      failure = thrown;
      warnings = report == null ? warnings : report.warnings();
      ahead.notifyAll();
    }
  }

  private void offer(Item item) {
    synchronized (ahead) {
      while (ahead.size() >= MAX_AHEAD && !query.cancellation().isCancelled()) {
        await();
      }
      query.cancellation().check();
      ahead.add(item);
      ahead.notifyAll();
    }
  }

  /** Whether another item comes. After the last one that does, it throws the query's failure. */
  boolean awaitItem() {
    synchronized (ahead) {
      while (ahead.isEmpty() && !done) {
        await();
      }
      if (ahead.isEmpty() && failure != null) {
        if (failure instanceof Error error) {
          throw error;
        }
        throw failure instanceof IOException e
            ? new UncheckedIOException(e)
            : (RuntimeException) failure;
      }
      return !ahead.isEmpty();
    }
  }

  private void await() {
    try {
      ahead.wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      cancel("the thread was interrupted");
      query.cancellation().check();
    }
  }

  private void cancel(String why) {
    query.cancellation().cancel(new GeoCacheException(GeoCacheException.Kind.CANCELLED, why));
    synchronized (ahead) {
      ahead.notifyAll();
    }
  }

  @Override
  public Iterator<Item> iterator() {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return awaitItem();
      }

      @Override
      public Item next() {
        synchronized (ahead) {
          if (!awaitItem()) {
            throw new NoSuchElementException();
          }
          ahead.notifyAll();
          return ahead.remove();
        }
      }
    };
  }

  /** Reads the items that are left. */
  public List<Item> toList() {
    List<Item> items = new ArrayList<>();
    forEach(items::add);
    return items;
  }

  /** What is probably a mistake in the query; after the last item, all other warnings too. */
  public List<String> warnings() {
    synchronized (ahead) {
      return warnings;
    }
  }

  /** Returns when the query has let go of the warehouse. */
  @Override
  public void close() {
    cancel("the answer was closed");
    boolean interrupted = Thread.interrupted();
    while (producer.isAlive()) {
      try {
        producer.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
