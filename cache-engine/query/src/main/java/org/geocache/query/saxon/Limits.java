package org.geocache.query.saxon;

import org.geocache.GeoCacheException;
import org.geocache.query.parse.Sandbox;

/** The limits of a query. Passing one cancels it, so that no {@code try} can go on. */
final class Limits {
  static final int MAX_CALL_DEPTH = 10_000;
  static final int MAX_RANGE = 100_000_000;
  static final int MAX_STRING = 64 << 20;

  /** The product of the two lengths in a search under a collation, which cannot be cancelled. */
  static final long MAX_COLLATED_SEARCH = 1_000_000_000;

  private Limits() {}

  static GeoCacheException exceed(Host host, String message) {
    return stop(host, new GeoCacheException(GeoCacheException.Kind.LIMIT, message));
  }

  static GeoCacheException forbid(Host host, String what) {
    return stop(
        host, new GeoCacheException(GeoCacheException.Kind.FORBIDDEN, Sandbox.refusal(what)));
  }

  private static GeoCacheException stop(Host host, GeoCacheException reason) {
    host.cancellation().cancel(reason);
    return reason;
  }
}
