package org.geocache;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures the heap for {@link HeapGuard}. It is a class apart because {@code java.lang.management}
 * takes tens of milliseconds to load.
 */
final class HeapGauge {
  /** The parallel collector's old generation ends a little above this share of the heap. */
  private static final double FULL = 0.65;

  private final List<MemoryPoolMXBean> old = new ArrayList<>();
  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final Runtime runtime = Runtime.getRuntime();
  private long nextCollection = System.nanoTime();

  HeapGauge() {
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      // Only the old generation supports a usage threshold.
      if (pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported()) {
        old.add(pool);
      }
    }
  }

  /** All that a thread has ever allocated, or 0 if the JVM does not count. */
  long allocatedBy(Thread thread) {
    return threads instanceof com.sun.management.ThreadMXBean counted
        ? Math.max(0, counted.getThreadAllocatedBytes(thread.getId()))
        : 0;
  }

  /**
   * Whether live objects nearly fill the heap. The old generation's use is free to read, but
   * includes garbage. So when it is high a full collection decides, and such collections get at
   * most a third of the time.
   */
  boolean isNearlyFull() {
    long tenured = 0;
    for (MemoryPoolMXBean pool : old) {
      tenured += pool.getUsage().getUsed();
    }
    long start = System.nanoTime();
    if (tenured < FULL * runtime.maxMemory() || start - nextCollection < 0) {
      return false;
    }
    System.gc();
    long end = System.nanoTime();
    nextCollection = end + 2 * (end - start);
    return runtime.totalMemory() - runtime.freeMemory() > FULL * runtime.maxMemory();
  }
}
