package org.geocache.warehouse.store;

import org.geocache.warehouse.Load;
import org.jspecify.annotations.Nullable;

/**
 * A database that holds the layers. The warehouse then has only copies, and its changes go there
 * first.
 */
public interface StoreOfRecord {
  /**
   * The file that names the database. A warehouse that has it refuses changes unless the database
   * is attached.
   */
  String FILE = "store-of-record";

  Load load(String layer, Load.Mode mode);

  void drop(String layer);

  /** Why the copies may be out of date; null if they were current when last compared. */
  @Nullable String staleness();
}
