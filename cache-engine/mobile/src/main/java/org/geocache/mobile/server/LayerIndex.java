package org.geocache.mobile.server;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.geocache.GeoCacheException;
import org.geocache.mobile.model.IndexEntry;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.rtree.Bounded;
import org.geocache.mobile.rtree.Box;
import org.geocache.mobile.rtree.RStarSplit;
import org.geocache.mobile.rtree.RStarTree;
import org.jspecify.annotations.Nullable;

/**
 * The server's index of one version of a layer: an R*-tree whose nodes each have a binary partition
 * tree, built when a query first enters the node. Threads may share it. The same features always
 * give the same refs, so what clients have cached outlives a restart of the server.
 */
public final class LayerIndex {
  /** The entries of a 4 KB page. */
  public static final int PAGE_CAPACITY = 4096 / IndexEntry.BYTES;

  /** Larger layers are bulk-loaded, so that their first query does not wait long. */
  private static final int MAX_INSERTED = 150_000;

  /** The entries of a node's partition tree and their children, by slot. */
  private record PartitionTree(List<IndexEntry> entries, List<List<IndexEntry>> children) {}

  public final String name;
  public final long version;
  final int dimensions;
  final int size;
  private final @Nullable Box[] boxes;
  private final IntFunction<LayerFeature> features;
  private final RStarTree<IndexEntry> tree;
  private final List<RStarTree.Node> nodes = new ArrayList<>();
  private final IdentityHashMap<RStarTree.Node, Integer> numbers = new IdentityHashMap<>();
  private final AtomicReferenceArray<@Nullable PartitionTree> partitionTrees;

  /** Indexes the features by their boxes; one without a geometry has null and is never found. */
  public LayerIndex(
      String name,
      long version,
      @Nullable Box[] boxes,
      IntFunction<LayerFeature> features,
      int capacity) {
    this.name = name;
    this.version = version;
    this.boxes = boxes;
    this.features = features;
    List<IndexEntry> leaves = new ArrayList<>(boxes.length);
    for (int key = 0; key < boxes.length; key++) {
      Box box = boxes[key];
      if (box != null) {
        leaves.add(new IndexEntry(~key, box));
      }
    }
    size = leaves.size();
    dimensions = leaves.isEmpty() ? 2 : leaves.get(0).box().dimensions();
    if (leaves.size() > MAX_INSERTED) {
      tree = RStarTree.packed(leaves, capacity);
    } else {
      tree = new RStarTree<>(capacity);
      leaves.forEach(tree::insert);
    }
    RStarTree.Node root = tree.root();
    if (root != null) {
      number(root);
    }
    partitionTrees = new AtomicReferenceArray<>(nodes.size());
  }

  private void number(RStarTree.Node node) {
    numbers.put(node, nodes.size());
    nodes.add(node);
    if (node.level > 0) {
      node.entries().forEach(child -> number((RStarTree.Node) child));
    }
  }

  public LayerFeature feature(int key) {
    return features.apply(key);
  }

  /** Visits the key of each feature whose box passes a test that its ancestors' boxes pass too. */
  public void search(Predicate<Box> passes, IntConsumer keys) {
    tree.search(entry -> passes.test(entry.box()), leaf -> keys.accept(leaf.key()));
  }

  /** The entry that a client names. */
  IndexEntry entry(int ref) {
    if (ref == IndexEntry.ROOT) {
      return IndexEntry.root(dimensions);
    }
    if (ref < 0) {
      Box box = ~ref < boxes.length ? boxes[~ref] : null;
      if (box != null) {
        return new IndexEntry(ref, box.roundedOutward());
      }
    } else if (ref / IndexEntry.SLOTS < nodes.size()) {
      List<IndexEntry> entries = partitionTree(ref).entries();
      if (ref % IndexEntry.SLOTS < entries.size()) {
        return entries.get(ref % IndexEntry.SLOTS);
      }
    }
    throw new GeoCacheException(
        GeoCacheException.Kind.INPUT, "the index of " + name + " has no entry " + ref);
  }

  /** The two children of a node or super entry; fewer only if the node has fewer entries. */
  List<IndexEntry> children(IndexEntry entry) {
    return nodes.isEmpty()
        ? List.of()
        : partitionTree(entry.ref()).children().get(entry.ref() % IndexEntry.SLOTS);
  }

  private PartitionTree partitionTree(int ref) {
    int number = ref / IndexEntry.SLOTS;
    PartitionTree built = partitionTrees.get(number);
    if (built == null) {
      List<IndexEntry> entries = nodes.get(number).entries().stream().map(this::asSent).toList();
      built = new PartitionTree(new ArrayList<>(), new ArrayList<>());
      partition(entries, IndexEntry.nodeOf(ref), built);
      partitionTrees.set(number, built);
    }
    return built;
  }

  private IndexEntry asSent(Bounded entry) {
    int ref =
        entry instanceof RStarTree.Node node
            ? Objects.requireNonNull(numbers.get(node)) * IndexEntry.SLOTS
            : ((IndexEntry) entry).ref();
    return new IndexEntry(ref, entry.box().roundedOutward());
  }

  private static IndexEntry partition(List<IndexEntry> entries, int node, PartitionTree into) {
    int slot = into.entries().size();
    IndexEntry whole = new IndexEntry(node + slot, Bounded.around(entries));
    into.entries().add(whole);
    into.children().add(entries);
    if (entries.size() > 2) {
      RStarSplit<IndexEntry> split = RStarSplit.of(entries);
      List<IndexEntry> halves = new ArrayList<>(2);
      for (List<IndexEntry> half : List.of(split.first(), split.second())) {
        halves.add(half.size() == 1 ? half.get(0) : partition(half, node, into));
      }
      into.children().set(slot, halves);
    }
    return whole;
  }
}
