package org.geocache.warehouse.exist;

import org.geocache.GeoCacheException;

/** The thread that runs a query, or waits for it, was interrupted. */
public final class QueryInterruptedException extends GeoCacheException {
  private static final long serialVersionUID = 1;

  public QueryInterruptedException() {
    super(Kind.CANCELLED, "the query was interrupted");
  }
}
