package org.geocache.warehouse.exist;

import java.io.IOException;
import org.geocache.GeoCacheException;
import org.geocache.functions.GeoFunctions;
import org.geocache.warehouse.PlainQuery;
import org.geocache.warehouse.store.FolderLayout;
import org.geocache.warehouse.store.PinnedSnapshot;
import org.geocache.warehouse.store.PlainEngine;
import org.jspecify.annotations.Nullable;

/** Starts eXist for the first plain query. Until then none of its classes is loaded. */
final class LazyExist implements PlainEngine {
  private final ExistFolder folder;
  private final GeoFunctions functions;
  private final Object startLock = new Object();
  private volatile @Nullable RunningExist database;
  private boolean starting;
  private boolean closed;

  LazyExist(FolderLayout layout, GeoFunctions functions) {
    folder = new ExistFolder(layout);
    this.functions = functions;
  }

  @Override
  public void run(PinnedSnapshot snapshot, PlainQuery query, PlainQuery.Results results) {
    query.cancellation().check();
    RunningExist exist = enter();
    try {
      exist.run(snapshot, query, results);
    } finally {
      exist.leave();
    }
  }

  @Override
  public synchronized void retire(String stem) {
    RunningExist running = database;
    if (running != null) {
      running.remove(stem);
    } else if (!closed && !starting && folder.holds(stem)) {
      // eXist's files never shrink, and starting it to remove one layer would take seconds.
      folder.discard();
    }
  }

  @Override
  public void invalidate() {
    synchronized (startLock) {
      RunningExist running = database;
      if (running != null) {
        running.invalidate();
      } else {
        folder.discard();
      }
    }
  }

  @Override
  public void close() {
    synchronized (startLock) {
      synchronized (this) {
        closed = true;
      }
      stop();
    }
  }

  private RunningExist enter() {
    synchronized (startLock) {
      RunningExist running = database;
      if (running != null && running.isInvalid() && running.isIdle()) {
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

  private RunningExist start() {
    setStarting(true);
    // An interrupt would fail eXist's start half-way, and leave its threads behind.
    boolean interrupted = Thread.interrupted();
    try {
      RunningExist started = ExistClassLoader.start(folder, functions);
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
    RunningExist running = database;
    if (running != null) {
      running.stop();
      database = null;
    }
  }
}
