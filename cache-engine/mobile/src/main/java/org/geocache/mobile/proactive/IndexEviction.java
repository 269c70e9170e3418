package org.geocache.mobile.proactive;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;
import org.geocache.mobile.model.CachePolicy;
import org.geocache.mobile.model.Motion;
import org.geocache.mobile.proactive.CachedIndex.Item;

/**
 * Makes room in a proactive cache. A node cannot leave before its descendants, which makes this a
 * constrained knapsack problem. GRD3 solves it within a factor of 2 by always taking the childless
 * item of least probability. LRU and FAR differ only in the order. What the current query used goes
 * last.
 */
final class IndexEviction {
  private record Victim(Item item, boolean current, double priority) implements Comparable<Victim> {
    @Override
    public int compareTo(Victim other) {
      return current != other.current
          ? Boolean.compare(current, other.current)
          : Double.compare(priority, other.priority);
    }
  }

  private final CachePolicy.Replacement replacement;
  private final long query;
  private final Motion motion;
  private final Collection<CachedIndex> layers;

  IndexEviction(
      CachePolicy.Replacement replacement,
      long query,
      Motion motion,
      Collection<CachedIndex> layers) {
    this.replacement = replacement;
    this.query = query;
    this.motion = motion;
    this.layers = layers;
  }

  void shrinkTo(long capacity) {
    long excess = layers.stream().mapToLong(CachedIndex::bytes).sum() - capacity;
    if (excess <= 0) {
      return;
    }
    List<Victim> childless = new ArrayList<>();
    for (CachedIndex layer : layers) {
      for (Item item : layer.items()) {
        if (item.cachedChildren == 0) {
          // What can never fit goes first, so that it pushes nothing else out.
          childless.add(
              item.bytes > capacity
                  ? new Victim(item, false, Double.NEGATIVE_INFINITY)
                  : victim(item));
        }
      }
    }
    PriorityQueue<Victim> queue = new PriorityQueue<>(childless);
    boolean spared = false;
    while (excess > 0 && !queue.isEmpty()) {
      Item item = queue.remove().item;
      if (!spared
          && item.bytes >= excess
          && item.bytes <= capacity
          && outweighsRest(item, excess)) {
        spared = true;
        continue;
      }
      item.evict();
      excess -= item.bytes;
      if (item.parent != null && item.parent.cachedChildren == 0) {
        queue.add(victim(item.parent));
      }
    }
  }

  private Victim victim(Item item) {
    return new Victim(
        item,
        item.usage.served(query),
        item.usage.priority(replacement, query, motion, item.entry.box()));
  }

  /** GRD3's last step: whether the last victim is worth more than all that could go instead. */
  private boolean outweighsRest(Item last, long excess) {
    if (replacement != CachePolicy.Replacement.GRD3) {
      return false;
    }
    List<Item> needed = new ArrayList<>();
    for (Item item = last; item != null; item = item.parent) {
      needed.add(item);
    }
    double margin = benefit(last);
    long freed = 0;
    for (CachedIndex layer : layers) {
      for (Item item : layer.items()) {
        if (!item.usage.served(query) && !needed.contains(item)) {
          margin -= benefit(item);
          // A node may be held in place by a child of the current query, so it is not counted on.
          freed += item.cachedChildren == 0 ? item.bytes : 0;
          if (margin <= 0) {
            return false;
          }
        }
      }
    }
    return freed >= excess;
  }

  private double benefit(Item item) {
    return item.usage.probability(query) * item.bytes;
  }
}
