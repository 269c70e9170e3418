package org.geocache.query.saxon;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Tells Saxon's part of the engine which run each thread is working for. */
public final class Hosts {
  private static final ThreadLocal<@Nullable Host> CURRENT = new ThreadLocal<>();

  private Hosts() {}

  /** Makes the calling thread work for a host, or for none, and returns the one before. */
  public static @Nullable Host serve(@Nullable Host host) {
    Host before = CURRENT.get();
    CURRENT.set(host);
    return before;
  }

  static Host current() {
    return requireNonNull(CURRENT.get());
  }
}
