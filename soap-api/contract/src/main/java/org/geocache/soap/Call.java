package org.geocache.soap;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * A handle on the calls made through {@link GeoCacheClient#with}: it cancels them from another
 * thread, and counts their bytes. The counts are of HTTP bodies as they travel, so after gzip.
 */
public final class Call {
  final LongAdder sent = new LongAdder();
  final LongAdder received = new LongAdder();
  private final Set<Runnable> running = ConcurrentHashMap.newKeySet();
  private volatile boolean cancelled;

  public Call() {}

  /** Closes the connection, which stops the server's work. The caller gets {@code CANCELLED}. */
  public void cancel() {
    cancelled = true;
    running.forEach(Runnable::run);
  }

  public boolean isCancelled() {
    return cancelled;
  }

  public long bytesSent() {
    return sent.sum();
  }

  public long bytesReceived() {
    return received.sum();
  }

  void begin(Runnable abort) {
    running.add(abort);
    if (cancelled) {
      abort.run();
    }
  }

  void end(Runnable abort) {
    running.remove(abort);
  }
}
