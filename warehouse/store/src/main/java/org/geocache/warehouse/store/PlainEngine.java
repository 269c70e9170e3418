package org.geocache.warehouse.store;

import org.geocache.functions.GeoFunctions;
import org.geocache.warehouse.PlainQuery;

/**
 * What answers {@link Snapshot#runPlain} for one warehouse. It may keep files of its own, derived
 * from the layers. Threads share it.
 */
public interface PlainEngine {
  /** The service by which a module on the class path offers an engine. */
  interface Provider {
    /** An engine that has started nothing yet. */
    PlainEngine open(FolderLayout layout, GeoFunctions functions);
  }

  void run(PinnedSnapshot snapshot, PlainQuery query, PlainQuery.Results results);

  /** Frees what it holds of a version that nobody can reach any more. */
  void retire(String stem);

  /** Has its files made again when they are next needed. */
  void invalidate();

  /** Stops the engine, which then refuses queries. */
  void close();
}
