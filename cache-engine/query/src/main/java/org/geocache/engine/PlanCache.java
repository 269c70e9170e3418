package org.geocache.engine;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.geocache.query.plan.Plan;
import org.geocache.warehouse.Snapshot;
import org.jspecify.annotations.Nullable;

/** The plans of recent queries, by their text. External variables are a plan's parameters. */
final class PlanCache {
  private static final int PLAN_BYTES = 1_500;
  private static final int BYTES_A_CHARACTER = 16;

  private final Map<String, Plan> leastRecentFirst = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private long bytes;

  PlanCache(long capacity) {
    this.capacity = capacity;
  }

  /** A plan rests on its layers' summaries, so it holds for those versions alone. */
  @Nullable Plan get(Query query, Snapshot snapshot) {
    Plan plan;
    synchronized (this) {
      plan = leastRecentFirst.get(query.text());
    }
    return plan != null && plan.assumptions().holdFor(snapshot, query.variables()) ? plan : null;
  }

  synchronized void put(String text, Plan plan) {
    bytes += leastRecentFirst.put(text, plan) == null ? sizeOf(text) : 0;
    for (Iterator<String> oldest = leastRecentFirst.keySet().iterator();
        bytes > capacity;
        oldest.remove()) {
      bytes -= sizeOf(oldest.next());
    }
  }

  private static long sizeOf(String text) {
    return PLAN_BYTES + (long) BYTES_A_CHARACTER * text.length();
  }

  synchronized void clear() {
    leastRecentFirst.clear();
    bytes = 0;
  }
}
