package org.geocache.semantic.cache;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.geocache.Cancellation;
import org.geocache.GeoCacheException;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Descriptor;
import org.jspecify.annotations.Nullable;

/**
 * Lets identical concurrent misses compute once. The first session to miss owns the flight; others
 * wait for its tuples, and can take them until the owner has made them a region and left. An owner
 * waits for nothing while it computes, so sessions cannot wait for each other in a ring.
 */
final class MissesInFlight {
  private static final class Flight {
    final Session owner;
    final CountDownLatch landed = new CountDownLatch(1);
    volatile @Nullable Tuples tuples;

    Flight(Session owner) {
      this.owner = owner;
    }
  }

  private final Map<Descriptor, Flight> flights = new ConcurrentHashMap<>();

  /** The tuples that another session found, or null if the caller has to compute them. */
  @Nullable Tuples join(Descriptor descriptor, Session session, Cancellation cancellation) {
    Flight flight = flights.putIfAbsent(descriptor, new Flight(session));
    if (flight == null || flight.owner.equals(session)) {
      return null;
    }
    try {
      while (!flight.landed.await(20, TimeUnit.MILLISECONDS)) {
        cancellation.check();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new GeoCacheException(GeoCacheException.Kind.CANCELLED, "the query was interrupted", e);
    }
    return flight.tuples;
  }

  /** Hands the owner's tuples to those who wait; with null, each computes its own. */
  void land(Descriptor descriptor, Session session, @Nullable Tuples tuples) {
    Flight flight = flights.get(descriptor);
    if (flight != null && flight.owner.equals(session)) {
      flight.tuples = tuples;
      flight.landed.countDown();
    }
  }

  void leave(Descriptor descriptor, Session session) {
    Flight flight = flights.get(descriptor);
    if (flight != null && flight.owner.equals(session)) {
      flights.remove(descriptor);
      flight.landed.countDown();
    }
  }
}
