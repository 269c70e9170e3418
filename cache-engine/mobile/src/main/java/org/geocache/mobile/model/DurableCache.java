package org.geocache.mobile.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cache whose contents can outlive its process. */
public interface DurableCache extends ClientCache {
  /**
   * What a cache has of one version of a layer.
   *
   * @param confirmed when that version was last known to be current, in milliseconds
   * @param refusals the keys of the features that are known to fail each filter
   */
  record Contents(
      String layer,
      long confirmed,
      Server.Delivery delivery,
      Map<AttributeFilter, List<Integer>> refusals,
      List<Area> areas) {}

  /** A cached answer, by the keys of its features. */
  record Area(
      LayerQuery query, LayerQuery.@Nullable Range known, List<Integer> keys, long expires) {}

  List<Contents> contents();

  /** Fills an empty cache with what one of its class had, as far as there is room. */
  void restore(List<Contents> layers);
}
