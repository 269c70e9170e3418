package org.geocache.semantic.region;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values of one query that stay and go together: its written answer, or some of its functions'
 * values.
 */
public final class Result extends Resident {
  /** This object, its maps, and its place in the order of eviction. */
  private static final int OVERHEAD = 400;

  /** A key's entries in this result and in the store. */
  private static final int ENTRY_BYTES = 56;

  final Map<Object, Object> values;
  private final Map<String, Long> versions;

  /**
   * Makes a result to offer.
   *
   * @param bytes the heap of the keys and values
   * @param cost what it took to compute them, in microseconds
   */
  public Result(Map<Object, Object> values, Map<String, Long> versions, long bytes, double cost) {
    super(List.of(), OVERHEAD + (long) ENTRY_BYTES * values.size() + bytes, 0);
    this.values = Map.copyOf(values);
    this.versions = versions;
    this.cost = cost;
  }

  public @Nullable Object get(Object key) {
    return values.get(key);
  }

  @Override
  public Map<String, Long> versions() {
    return versions;
  }
}
