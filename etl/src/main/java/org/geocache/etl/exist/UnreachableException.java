package org.geocache.etl.exist;

import org.geocache.GeoCacheException;
import org.jspecify.annotations.Nullable;

/** eXist is down, or does not answer in time. */
final class UnreachableException extends GeoCacheException {
  private static final long serialVersionUID = 1;

  UnreachableException(ExistAddress address, String why, @Nullable Throwable cause) {
    super(Kind.STORAGE, "eXist at " + address + " cannot be reached (" + why + ")", cause);
  }
}
