package org.geocache.engine;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.geocache.semantic.answer.DirectPlan;
import org.geocache.semantic.predicate.Condition;
import org.geocache.semantic.predicate.Conditions;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Term;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/**
 * The direct plans of recent queries, by their text, so that a repeated query is not parsed again.
 */
final class PlanCache {
  private static final int PLAN_BYTES = 1_000;
  private static final int BYTES_A_CHARACTER = 6;

  private record Entry(DirectPlan plan, long bytes) {}

  private final Map<String, Entry> leastRecentFirst = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private long bytes;

  PlanCache(long capacity) {
    this.capacity = capacity;
  }

  /** A plan rests on its layers' summaries, so it holds for those versions alone. */
  synchronized @Nullable DirectPlan get(String text, Snapshot snapshot) {
    Entry entry = leastRecentFirst.get(text);
    if (entry == null) {
      return null;
    }
    for (Descriptor.Source source : entry.plan().descriptor().sources()) {
      StoredLayer layer = snapshot.find(source.layer());
      if (layer == null || layer.info().version() != source.version()) {
        return null;
      }
    }
    return entry.plan();
  }

  synchronized void put(String text, DirectPlan plan) {
    long size = PLAN_BYTES + (long) BYTES_A_CHARACTER * text.length();
    for (Condition atom : Conditions.atoms(plan.descriptor().conditions())) {
      size +=
          atom instanceof Condition.Spatial spatial && spatial.b() instanceof Term.Constant constant
              ? constant.shape().retainedBytes()
              : 0;
    }
    Entry replaced = leastRecentFirst.put(text, new Entry(plan, size));
    bytes += size - (replaced == null ? 0 : replaced.bytes());
    for (Iterator<Entry> oldest = leastRecentFirst.values().iterator();
        bytes > capacity;
        oldest.remove()) {
      bytes -= oldest.next().bytes();
    }
  }

  synchronized void clear() {
    leastRecentFirst.clear();
    bytes = 0;
  }
}
