package org.geocache;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Cancels the work that is filling the heap, early enough to prevent an OutOfMemoryError, which
 * would strike any thread. Threads may share it.
 *
 * <p>Java cannot say what one thread retains. So when the heap is nearly full of live objects, the
 * watched thread that has allocated most is blamed, provided that it has allocated much. All the
 * measuring is done by one thread, which runs only while there is work: a watch costs an entry in a
 * set.
 */
public final class HeapGuard {
  private static final long TICK = TimeUnit.MILLISECONDS.toNanos(10);
  private static final int MAX_IDLE_TICKS = 100;

  /** How long cancelled work has to free its memory before another is blamed. */
  private static final long GRACE = TimeUnit.SECONDS.toNanos(2);

  /** Below this share of the heap nothing is measured, which spares a short command the gauge. */
  private static final double ROOMY = 1.0 / 8;

  /** Work that has allocated less than this share of the heap is not what fills it. */
  private static final double LARGE = 1.0 / 16;

  private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean patrolling = new AtomicBoolean();
  private final Runtime runtime = Runtime.getRuntime();

  /** The error of a query that needs too much memory, however that was found. */
  public static GeoCacheException outOfMemory() {
    return outOfMemory("the query needs more memory than there is; narrow it, or raise -Xmx");
  }

  private static GeoCacheException outOfMemory(String message) {
    return new GeoCacheException(GeoCacheException.Kind.LIMIT, message);
  }

  /**
   * Guards the query that the calling thread works for, until the result is closed. Each further
   * thread that works for it calls this too, with the same cancellation.
   */
  public Watch watch(Cancellation cancellation) {
    return start(new Watch(cancellation, false));
  }

  /** Guards a load. It allocates much but keeps little, so any large query is cancelled first. */
  public Watch watchLoad(Cancellation cancellation) {
    return start(new Watch(cancellation, true));
  }

  private Watch start(Watch watch) {
    watches.add(watch);
    if (!patrolling.get() && patrolling.compareAndSet(false, true)) {
      Thread patrol = new Patrol();
      patrol.setDaemon(true);
      patrol.start();
    }
    return watch;
  }

  /** One thread's share in one piece of work. */
  public final class Watch implements AutoCloseable {
    private final Thread thread = Thread.currentThread();
    private final Cancellation cancellation;
    private final boolean load;

    // Only the patrol touches these two. They count from when it first measured this thread.
    private long allocatedBefore = -1;
    private long lastUncancelled;

    private Watch(Cancellation cancellation, boolean load) {
      this.cancellation = cancellation;
      this.load = load;
    }

    /** The bytes that it answers for: none once it has ignored its cancellation for long. */
    private long blame(HeapGauge gauge) {
      long now = System.nanoTime();
      long allocated = gauge.allocatedBy(thread);
      if (allocatedBefore < 0 || !cancellation.isCancelled()) {
        lastUncancelled = now;
      }
      if (allocatedBefore < 0) {
        allocatedBefore = allocated;
      }
      return now - lastUncancelled > GRACE ? 0 : allocated - allocatedBefore;
    }

    @Override
    public void close() {
      watches.remove(this);
    }
  }

  private final class Patrol extends Thread {
    private @Nullable HeapGauge gauge;

    Patrol() {
      super("geocache-heap-guard");
    }

    @Override
    public void run() {
      do {
        for (int idle = 0; idle < MAX_IDLE_TICKS; idle = watches.isEmpty() ? idle + 1 : 0) {
          LockSupport.parkNanos(TICK);
          try {
            relieveHeap();
          } catch (OutOfMemoryError e) {
            // The guard matters most when the heap is full, so it must outlive that.
          }
        }
        patrolling.set(false);
        // A watch that came just now has seen this patrol, and started no other.
      } while (!watches.isEmpty() && patrolling.compareAndSet(false, true));
    }

    /** Cancels the likeliest cause of a full heap, and lets it end before choosing another. */
    private void relieveHeap() {
      long used = runtime.totalMemory() - runtime.freeMemory();
      if (watches.isEmpty() || used < ROOMY * runtime.maxMemory()) {
        return;
      }
      if (gauge == null) {
        gauge = new HeapGauge();
      }
      Watch suspect = null;
      long highest = 0;
      for (Watch watch : watches) {
        long blame = watch.blame(gauge);
        long rank = watch.load ? 1 : blame;
        if (blame > LARGE * runtime.maxMemory() && rank > highest) {
          suspect = watch;
          highest = rank;
        }
      }
      if (suspect != null && !suspect.cancellation.isCancelled() && gauge.isNearlyFull()) {
        suspect.cancellation.cancel(
            suspect.load
                ? outOfMemory("the load needs more memory than there is; raise -Xmx")
                : outOfMemory());
      }
    }
  }
}
