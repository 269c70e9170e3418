package org.geocache.warehouse.store;

import java.io.IOException;
import java.nio.file.Path;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Load;
import org.geocache.xml.DocumentHandler;

/**
 * A load of the warehouse's own copy, through which a {@link StoreOfRecord} takes a document there
 * and back.
 */
public interface CopyLoad extends Load {
  /** Completes the document and sends it to a handler. {@link #document} then takes another. */
  void drainTo(DocumentHandler handler) throws IOException;

  /** A place for a temporary file, which goes with the load, even after a crash. */
  Path scratchFile(String name);

  /** Commits, unless the last step throws. That runs when the indexes are built and on disk. */
  LayerInfo commit(Runnable lastStep);
}
