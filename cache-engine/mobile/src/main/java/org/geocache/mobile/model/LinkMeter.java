package org.geocache.mobile.model;

import org.jspecify.annotations.Nullable;

/** What one query moved over the link. */
public final class LinkMeter {
  public long sent;
  public long received;
  public int fromCluster;
  public @Nullable String failure;
}
