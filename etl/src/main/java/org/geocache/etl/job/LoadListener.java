package org.geocache.etl.job;

import java.io.IOException;

/** Hears of a load on its thread. Whatever it throws ends the load, and nothing is stored. */
public interface LoadListener {
  LoadListener NONE = new LoadListener() {};

  /**
   * Called every few hundred records.
   *
   * @param done how much of {@code total} has been read
   * @param total the source's size in some unit, or 0 if that is unknown
   */
  default void progress(long records, long done, long total) {}

  /** Called for each bad record that {@link Setting#SKIP_BAD} skips. */
  default void rejected(Reject reject) throws IOException {}
}
