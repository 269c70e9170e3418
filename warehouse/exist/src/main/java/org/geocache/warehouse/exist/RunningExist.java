package org.geocache.warehouse.exist;

import java.io.IOException;
import org.geocache.functions.GeoFunctions;
import org.geocache.warehouse.PlainQuery;
import org.geocache.warehouse.store.PinnedSnapshot;

/** A started eXist, as it is seen from outside its class loader. */
public interface RunningExist {
  /** Starts eXist in a folder. */
  interface Starter {
    RunningExist start(ExistFolder folder, GeoFunctions functions) throws IOException;
  }

  /** Counts one more user, or refuses if there are too many. */
  void enter();

  void leave();

  /** Whether all who have entered have left. */
  boolean isIdle();

  /** Runs a query for a caller that has entered. */
  void run(PinnedSnapshot snapshot, PlainQuery query, PlainQuery.Results results);

  /** Deletes the document of a layer's version, in the background. */
  void remove(String stem);

  /** Marks the files as not to be trusted with another layer, nor by another start. */
  void invalidate();

  boolean isInvalid();

  void stop();
}
