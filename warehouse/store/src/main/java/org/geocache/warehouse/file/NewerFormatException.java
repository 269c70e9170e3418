package org.geocache.warehouse.file;

import java.nio.file.Path;
import org.geocache.GeoCacheException;

/** A file was written by a newer GeoCache, in a format that this one does not know. */
public final class NewerFormatException extends GeoCacheException {
  private static final long serialVersionUID = 1;

  public NewerFormatException(Path file, int format, int known) {
    super(
        Kind.STORAGE,
        file
            + " has format "
            + format
            + ", but this GeoCache reads formats up to "
            + known
            + "; use a newer GeoCache");
  }
}
