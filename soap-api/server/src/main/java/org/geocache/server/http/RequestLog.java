package org.geocache.server.http;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Passes lines on from a thread of its own, so that a blocked log cannot stop the server. */
public final class RequestLog implements Consumer<String>, AutoCloseable {
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(50);

  private final BlockingQueue<String> lines = new ArrayBlockingQueue<>(16_384);
  private final AtomicLong dropped = new AtomicLong();
  private final Consumer<String> out;
  private final Thread thread = new Thread(this::pass, "geocache-log");
  private volatile boolean closed;

  public RequestLog(Consumer<String> out) {
    this.out = out;
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void accept(String line) {
    if (!lines.offer(line)) {
      dropped.incrementAndGet();
    }
  }

  private void pass() {
    for (boolean last = false; !last; ) {
      LockSupport.parkNanos(PAUSE);
      last = closed;
      try {
        List<String> batch = new ArrayList<>();
        lines.drainTo(batch);
        batch.forEach(out);
        long lost = dropped.getAndSet(0);
        if (lost > 0) {
          out.accept(lost + " lines were dropped, because the log did not keep up");
        }
      } catch (OutOfMemoryError e) {
        dropped.incrementAndGet();
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join(1000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
