package org.geocache.mobile;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;

/** A client of a cluster, as the gateway sees it: the holder of some regions' features. */
interface Host {
  /** Asks, without blocking, what a region has of a query; empty if it has been evicted. */
  Future<Optional<List<Feature>>> probe(long region, Query query);
}
