package org.geocache.server.limit;

/** Operations queue apart, so that a load never waits for queries, nor a ping for either. */
public enum Lane {
  /** It only reports what is in memory. */
  INSTANT,
  /** It waits for a worker, and has the time and size limits. */
  QUERY,
  /** It moves a whole layer, however long that takes; two run at once. */
  BULK
}
