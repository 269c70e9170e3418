package org.geocache.soap.server;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.geocache.server.limit.RequestFailure;
import org.geocache.server.map.Drawing;

/** The drawings used last, within a budget, under names that cannot be guessed. */
final class DrawingCache {
  private static final long ENTRY_BYTES = 4096;

  private final Map<String, Drawing> byName = new LinkedHashMap<>(16, 0.75f, true);
  private final long budget;
  private long bytes;

  DrawingCache(long budget) {
    this.budget = budget;
  }

  /** One that is larger than the budget gets a name too, but is expired from the start. */
  synchronized String keep(Drawing drawing) {
    String name = UUID.randomUUID().toString();
    if (weight(drawing) <= budget) {
      byName.put(name, drawing);
      bytes += weight(drawing);
      for (Iterator<Drawing> oldest = byName.values().iterator(); bytes > budget; oldest.remove()) {
        bytes -= weight(oldest.next());
      }
    }
    return name;
  }

  synchronized Drawing find(String name) {
    Drawing drawing = byName.get(name);
    if (drawing == null) {
      throw new RequestFailure(
          RequestFailure.Kind.EXPIRED,
          "the server no longer has that drawing; run its query again");
    }
    return drawing;
  }

  private static long weight(Drawing drawing) {
    return ENTRY_BYTES + drawing.bytes();
  }
}
