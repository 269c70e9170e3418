package org.geocache.soap.server;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.ThreadMXBean;
import java.util.List;

/**
 * Tells when the heap is nearly full of live objects, early enough that cancelling a query can
 * still prevent an OutOfMemoryError, which would strike any thread.
 *
 * <p>The old generation's use is free to read, but includes garbage. So when it is high, a full
 * collection decides, and such collections get at most a third of the time.
 */
final class HeapGuard {
  static final String MESSAGE = "the request needs more memory than the server has";

  private static final double FULL = 0.65;

  // Only the old generation supports a usage threshold.
  private final List<MemoryPoolMXBean> old =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
          .toList();
  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final Runtime runtime = Runtime.getRuntime();
  private long nextCollection = System.nanoTime();

  /** All that a thread has ever allocated, or 0 if the JVM does not count. */
  long allocatedBy(Thread thread) {
    return threads instanceof com.sun.management.ThreadMXBean counted
        ? Math.max(0, counted.getThreadAllocatedBytes(thread.getId()))
        : 0;
  }

  /** Whether work that has allocated so much can be what fills the heap. */
  boolean isLarge(long allocated) {
    return allocated > runtime.maxMemory() / 16;
  }

  /** The bytes in the old generation, garbage included. */
  long tenured() {
    return old.stream().mapToLong(pool -> pool.getUsage().getUsed()).sum();
  }

  boolean isShort() {
    long start = System.nanoTime();
    if (tenured() < FULL * runtime.maxMemory() || start - nextCollection < 0) {
      return false;
    }
    System.gc();
    long end = System.nanoTime();
    nextCollection = end + 2 * (end - start);
    return runtime.totalMemory() - runtime.freeMemory() > FULL * runtime.maxMemory();
  }
}
