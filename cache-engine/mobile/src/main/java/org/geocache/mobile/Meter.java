package org.geocache.mobile;

import org.jspecify.annotations.Nullable;

/** What one query moved over the link. */
final class Meter {
  long sent;
  long received;
  int fromCluster;
  @Nullable String failure;
}
