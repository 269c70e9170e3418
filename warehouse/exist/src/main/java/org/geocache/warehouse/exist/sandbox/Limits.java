package org.geocache.warehouse.exist.sandbox;

import java.util.function.BooleanSupplier;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.GeoCacheException.Kind;
import org.geocache.HeapGuard;

/**
 * What stops one query in eXist. A query's {@code catch} clause takes every throwable, so the first
 * reason is kept: it is thrown again at each later step, and in place of the answer.
 */
public final class Limits {
  static final int MAX_CALL_DEPTH = 10_000;
  static final int MAX_RANGE = 100_000_000;
  static final int MAX_STRING = 64 << 20;

  private final Cancellation outside;
  private final BooleanSupplier closing;
  private final Cancellation own = new Cancellation();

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

  /** For work that checks by itself. */
  Cancellation cancellation() {
    return outside;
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
    return stop(HeapGuard.outOfMemory());
  }
}
