package org.geocache.semantic.cache;

import java.util.Locale;

/** How a query related to the cache's regions. */
public enum Match {
  /** A region is the query. */
  EXACT,
  /** Regions hold all that the query needs. */
  CONTAINING,
  /** The regions used lie wholly inside the query; the warehouse supplied the rest. */
  CONTAINED,
  /** Regions held a part; the warehouse supplied the rest. */
  OVERLAPPING,
  /** No region took part. */
  DISJOINT,
  /** eXist ran the query whole, because that was asked for. */
  BYPASS;

  /** The word that reports use. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
