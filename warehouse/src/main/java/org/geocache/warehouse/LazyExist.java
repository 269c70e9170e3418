package org.geocache.warehouse;

import java.io.IOException;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunctions;
import org.jspecify.annotations.Nullable;

/** Starts eXist for the first plain query. Until then none of its classes is loaded. */
final class LazyExist {
  private final ExistFolder folder;
  private final GeoFunctions functions;
  private final Object startLock = new Object();
  private volatile @Nullable ExistDatabase database;
  private boolean starting;
  private boolean closed;

  LazyExist(Layout layout, GeoFunctions functions) {
    folder = new ExistFolder(layout);
    this.functions = functions;
  }

  void run(HeldSnapshot snapshot, PlainQuery query, PlainQuery.Results results) {
    query.cancellation().check();
    ExistDatabase exist = enter();
    try {
      new PlainRun(exist, snapshot, functions, query).writeTo(results);
    } finally {
      exist.leave();
    }
  }

  /** Frees what eXist holds of a version that nobody can reach any more. */
  synchronized void retire(String stem) {
    ExistDatabase running = database;
    if (running != null) {
      running.remove(stem);
    } else if (!closed && !starting && folder.holds(stem)) {
      // eXist's files never shrink, and starting it to remove one layer would take seconds.
      folder.discard();
    }
  }

  /** Has eXist's files made again from the copies when they are next needed. */
  void distrust() {
    synchronized (startLock) {
      ExistDatabase running = database;
      if (running != null) {
        running.spoil();
      } else {
        folder.discard();
      }
    }
  }

  void close() {
    synchronized (startLock) {
      synchronized (this) {
        closed = true;
      }
      stop();
    }
  }

  private ExistDatabase enter() {
    synchronized (startLock) {
      ExistDatabase running = database;
      if (running != null && running.isSpoiled() && running.isIdle()) {
        stop();
        running = null;
      }
      if (running == null) {
        running = start();
      }
      running.enter();
      return running;
    }
  }

  private ExistDatabase start() {
    setStarting(true);
    // An interrupt would fail eXist's start half-way, and leave its threads behind.
    boolean interrupted = Thread.interrupted();
    try {
      ExistDatabase started = ExistDatabase.start(folder);
      database = started;
      return started;
    } catch (IOException e) {
      throw folder.layout().cannot("start eXist", e);
    } finally {
      setStarting(false);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private synchronized void setStarting(boolean now) {
    if (now && closed) {
      throw new GeoCacheException(GeoCacheException.Kind.STORAGE, "the warehouse is closed");
    }
    starting = now;
  }

  private void stop() {
    ExistDatabase running = database;
    if (running != null) {
      running.stop();
      database = null;
    }
  }
}
