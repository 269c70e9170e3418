package org.geocache.mobile.cluster;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;

/** A client of a cluster, as the gateway sees it: the holder of some regions' features. */
public interface RegionHost {
  /** Asks, without blocking, what a region has of a query; empty if it has been evicted. */
  Future<Optional<List<LayerFeature>>> probe(long region, LayerQuery query);
}
