package org.geocache.semantic.region;

import java.util.List;

/**
 * The spatial part of the cache: each distinct geometry once, for as long as a fragment refers to
 * it. The paper identifies a geometry by its centroid, which a line shares with its reverse; here
 * it is identified by its content.
 */
final class GeometryStore {
  final ProbingTable<SharedGeometry> byContent = new ProbingTable<>();
  private long bytes;

  /** Counts a reference to the stored equal of a geometry, which is stored if there is none. */
  SharedGeometry hold(SharedGeometry geometry) {
    SharedGeometry stored = byContent.find(geometry.hash(), geometry);
    if (stored == null) {
      stored = geometry;
      byContent.add(stored);
      bytes += stored.bytes;
    }
    stored.holders++;
    return stored;
  }

  void release(SharedGeometry stored) {
    if (--stored.holders == 0) {
      byContent.remove(stored);
      bytes -= stored.bytes;
    }
  }

  long bytes() {
    return bytes;
  }

  List<SharedGeometry> all() {
    return byContent.entries();
  }
}
