package org.geocache.soap;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Reports a load's progress from a thread of its own, and never after it is closed. */
final class LoadWatcher implements AutoCloseable {
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(200);

  private final AtomicLong sent = new AtomicLong();
  private final GeoCacheClient client;
  private final String ticket;
  private final long bytes;
  private final Progress progress;
  private volatile boolean closed;

  LoadWatcher(GeoCacheClient client, String ticket, long bytes, Progress progress) {
    this.client = client;
    this.ticket = ticket;
    this.bytes = bytes;
    this.progress = progress;
    progress.report("sending", 0, bytes);
    Thread thread = new Thread(this::watch, "geocache-load-progress");
    thread.setDaemon(true);
    thread.start();
  }

  void sent(long more) {
    sent.addAndGet(more);
  }

  private void watch() {
    for (LockSupport.parkNanos(PAUSE); !closed; LockSupport.parkNanos(PAUSE)) {
      if (sent.get() < bytes) {
        report("sending", sent.get(), bytes);
        continue;
      }
      try {
        Message state = client.call(Message.of("loadProgress").add("ticket", ticket));
        if (state.has("phase")) {
          report(state.text("phase"), state.longValue("done"), state.longValue("total"));
        }
      } catch (GeoCacheFault fault) {
        // If it matters, the load itself fails too.
        return;
      }
    }
  }

  private synchronized void report(String phase, long done, long total) {
    if (!closed) {
      progress.report(phase, done, total);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
  }
}
