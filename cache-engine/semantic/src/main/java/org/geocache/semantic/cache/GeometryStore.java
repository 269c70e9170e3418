package org.geocache.semantic.cache;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * The spatial part of the cache: each distinct geometry once, for as long as a fragment refers to
 * it. The paper identifies a geometry by its centroid, which a line shares with its reverse; here
 * it is identified by its content.
 */
final class GeometryStore {
  private Map<Object, SharedGeometry> byContent = new HashMap<>();
  private long bytes;

  /** Counts a reference to the stored equal of a geometry, which is stored if there is none. */
  SharedGeometry hold(SharedGeometry geometry) {
    SharedGeometry stored = byContent.putIfAbsent(geometry.content, geometry);
    if (stored == null) {
      stored = geometry;
      bytes += stored.bytes();
    }
    stored.holders++;
    return stored;
  }

  void release(SharedGeometry stored) {
    if (--stored.holders == 0) {
      byContent.remove(stored.content);
      bytes -= stored.bytes();
      if (byContent.isEmpty()) {
        // A hash table never shrinks.
        byContent = new HashMap<>();
      }
    }
  }

  long bytes() {
    return bytes;
  }

  Collection<SharedGeometry> all() {
    return byContent.values();
  }
}
