package org.geocache.warehouse.exist.sandbox;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.function.BooleanSupplier;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.jspecify.annotations.Nullable;

/**
 * What stops one query in eXist. A query's {@code catch} clause takes every throwable, so the first
 * reason is kept: it is thrown again at each later step, and in place of the answer.
 */
public final class Limits {
  static final int MAX_CALL_DEPTH = 10_000;
  static final int MAX_RANGE = 100_000_000;
  static final int MAX_STRING = 64 << 20;

  private static final int STEPS_PER_LOOK = 32;
  private static final double HEAP_SUSPECT = 0.85;
  private static final double HEAP_FULL = 0.75;

  private final Cancellation outside;
  private final BooleanSupplier closing;
  private final Cancellation own = new Cancellation();
  private final @Nullable MemoryPoolMXBean tenured = tenured();
  private final long stride = Runtime.getRuntime().maxMemory() / 64;
  private long nextLook = 8 * stride;
  private int steps;

  public Limits(Cancellation outside, BooleanSupplier closing) {
    this.outside = outside;
    this.closing = closing;
  }

  /** Throws the reason to stop, if there is one. Any thread may ask. */
  public void check() {
    own.check();
    outside.check();
    if (closing.getAsBoolean()) {
      throw stop(new GeoCacheException(Kind.CANCELLED, "the warehouse is closing"));
    }
  }

  /** Like {@link #check}, but from the query's own thread, and it watches the heap. */
  public void step() {
    check();
    if (++steps % STEPS_PER_LOOK == 0) {
      watchHeap();
    }
  }

  public GeoCacheException stop(GeoCacheException reason) {
    own.cancel(reason);
    return reason;
  }

  public GeoCacheException forbid(String what, int line, int column) {
    String message = what + " is not allowed in a query";
    return stop(new GeoCacheException(Kind.FORBIDDEN, message, line, column, null));
  }

  public GeoCacheException exceed(String message, int line, int column) {
    return stop(new GeoCacheException(Kind.LIMIT, message, line, column, null));
  }

  public GeoCacheException outOfMemory() {
    return exceed("the query needs more memory than there is; narrow it, or raise -Xmx", 0, 0);
  }

  // Java cannot say what one thread retains. So a query is stopped if the heap is nearly full of
  // live objects and it has itself allocated an eighth of the heap, before others run short.
  private void watchHeap() {
    long allocated = allocated();
    if (allocated >= nextLook) {
      nextLook = allocated + stride;
      if (heapInUse() > HEAP_SUSPECT) {
        System.gc();
        if (heapInUse() > HEAP_FULL) {
          throw outOfMemory();
        }
      }
    }
  }

  private double heapInUse() {
    if (tenured == null) {
      return 0;
    }
    MemoryUsage usage = tenured.getUsage();
    return (double) usage.getUsed() / usage.getMax();
  }

  private static long allocated() {
    return ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads
        ? threads.getCurrentThreadAllocatedBytes()
        : 0;
  }

  /** Only the pool of long-lived objects supports a usage threshold. */
  private static @Nullable MemoryPoolMXBean tenured() {
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      if (pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported()) {
        return pool;
      }
    }
    return null;
  }
}
