package org.geocache.mobile.proactive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.geocache.mobile.model.AttributeFilter;
import org.geocache.mobile.model.DurableCache;
import org.geocache.mobile.model.IndexEntry;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.model.Traversal;
import org.geocache.mobile.model.Usage;
import org.geocache.mobile.rtree.Box;
import org.jspecify.annotations.Nullable;

/**
 * A client's part of one version of a layer: the top of the index, and features under it. Whatever
 * is cached has all of its ancestors cached.
 */
final class CachedIndex implements Traversal.View {
  /** How many filters a leaf entry remembers having failed. */
  private static final int REFUSALS = 4;

  /** What is evicted as one: a feature, or a node with as much of its partition tree as came. */
  final class Item {
    final IndexEntry entry;
    final Usage usage = new Usage(query);
    final @Nullable Item parent;
    private final @Nullable LayerFeature feature;
    private final List<Integer> splits = new ArrayList<>(0);
    long bytes;
    int cachedChildren;

    private Item(IndexEntry entry, @Nullable Item parent, @Nullable LayerFeature feature) {
      this.entry = entry;
      this.parent = parent;
      this.feature = feature;
      items.put(entry.ref(), this);
      if (parent != null) {
        parent.cachedChildren++;
      }
    }

    private void grow(long more) {
      bytes += more;
      totalBytes += more;
    }

    /** Removes an item that has no cached children. */
    void evict() {
      items.remove(entry.ref());
      totalBytes -= bytes;
      for (int ref : splits) {
        children.getOrDefault(ref, List.of()).forEach(child -> slots.remove(child.ref()));
        children.remove(ref);
      }
      if (parent != null) {
        parent.cachedChildren--;
      }
    }
  }

  /** A known entry, and the node that holds it. */
  private record Slot(IndexEntry entry, Item node, List<AttributeFilter> refusals) {}

  final long version;

  /** When the server last confirmed the version. */
  long confirmed;

  private final Map<Integer, Item> items = new LinkedHashMap<>();
  private final Map<Integer, List<IndexEntry>> children = new HashMap<>();
  private final Map<Integer, Slot> slots = new HashMap<>();
  private long totalBytes;
  private long query;

  CachedIndex(long version) {
    this.version = version;
  }

  /** Credits what is read from now on to the query of this number. */
  CachedIndex at(long number) {
    query = number;
    return this;
  }

  @Override
  public @Nullable List<IndexEntry> children(IndexEntry entry) {
    if (!entry.isSuperEntry()) {
      hit(entry);
    }
    return children.get(entry.ref());
  }

  @Override
  public @Nullable LayerFeature feature(IndexEntry leaf) {
    hit(leaf);
    return held(leaf.key());
  }

  private void hit(IndexEntry entry) {
    Item item = items.get(entry.ref());
    if (item != null) {
      item.usage.hit(query);
    }
  }

  @Override
  public boolean refused(IndexEntry leaf, AttributeFilter filter) {
    Slot slot = slots.get(leaf.ref());
    return slot != null && slot.refusals.contains(filter);
  }

  @Nullable LayerFeature held(int key) {
    Item item = items.get(~key);
    return item == null ? null : item.feature;
  }

  /** The refs of the cached features and splits that meet a box. */
  Set<Integer> heldIn(Box box) {
    Set<Integer> refs = new HashSet<>();
    collect(IndexEntry.root(box.dimensions()), box, refs);
    return refs;
  }

  private void collect(IndexEntry entry, Box box, Set<Integer> refs) {
    boolean held =
        entry.isFeature() ? held(entry.key()) != null : children.containsKey(entry.ref());
    if (held && entry.box().intersects(box)) {
      refs.add(entry.ref());
      children.getOrDefault(entry.ref(), List.of()).forEach(child -> collect(child, box, refs));
    }
  }

  /** Adds what the server sent in answer to a query with this filter. */
  void add(Server.Delivery delivery, @Nullable AttributeFilter filter) {
    delivery.splits().forEach(this::add);
    for (LayerFeature feature : delivery.features()) {
      Slot slot = slots.get(~feature.key());
      if (slot != null && held(feature.key()) == null) {
        new Item(slot.entry, slot.node, feature).grow(feature.bytes());
      }
    }
    for (int key : delivery.refused()) {
      Slot slot = slots.get(~key);
      if (slot != null && filter != null && !slot.refusals.contains(filter)) {
        if (slot.refusals.size() == REFUSALS) {
          slot.refusals.remove(0);
        } else {
          slot.node.grow(Integer.BYTES);
        }
        slot.refusals.add(filter);
      }
    }
  }

  private void add(Server.Split split) {
    Slot slot = slots.get(split.ref());
    if (children.containsKey(split.ref()) || (slot == null && split.ref() != IndexEntry.ROOT)) {
      return;
    }
    Item node;
    if (slot == null) {
      int dimensions = split.children().isEmpty() ? 2 : split.children().get(0).box().dimensions();
      node = new Item(IndexEntry.root(dimensions), null, null);
      node.grow(IndexEntry.BYTES);
    } else {
      node = slot.entry.isSuperEntry() ? slot.node : new Item(slot.entry, slot.node, null);
    }
    children.put(split.ref(), split.children());
    node.splits.add(split.ref());
    node.grow((long) IndexEntry.BYTES * split.children().size());
    for (IndexEntry child : split.children()) {
      slots.put(child.ref(), new Slot(child, node, new ArrayList<>(0)));
    }
  }

  DurableCache.Contents contents(String layer) {
    List<Server.Split> splits = new ArrayList<>();
    List<LayerFeature> features = new ArrayList<>();
    Map<AttributeFilter, List<Integer>> refusals = new LinkedHashMap<>();
    Deque<Integer> parentsFirst = new ArrayDeque<>(List.of(IndexEntry.ROOT));
    while (!parentsFirst.isEmpty()) {
      int ref = parentsFirst.remove();
      List<IndexEntry> known = children.get(ref);
      if (known != null) {
        splits.add(new Server.Split(ref, known));
        known.stream()
            .filter(child -> !child.isFeature())
            .forEach(child -> parentsFirst.add(child.ref()));
      }
    }
    items.values().stream()
        .map(item -> item.feature)
        .filter(Objects::nonNull)
        .forEach(features::add);
    for (Slot slot : slots.values()) {
      slot.refusals.forEach(
          filter ->
              refusals.computeIfAbsent(filter, unused -> new ArrayList<>()).add(slot.entry.key()));
    }
    return new DurableCache.Contents(
        layer,
        confirmed,
        new Server.Delivery(version, features, splits, List.of()),
        refusals,
        List.of());
  }

  Collection<Item> items() {
    return items.values();
  }

  long bytes() {
    return totalBytes;
  }
}
