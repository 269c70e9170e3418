package org.geocache.mobile.rtree;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An R*-tree (Beckmann et al., 1990) in any number of dimensions: least-overlap descent, forced
 * reinsertion, and {@link RStarSplit}. The server's index and the gateway's CR-tree are both this
 * tree. The same insertions always give the same tree.
 */
public final class RStarTree<T extends Bounded> {
  private static final double REINSERTED = 0.3;

  /** How many of the least enlarged children have their overlap computed, which is quadratic. */
  private static final int OVERLAP_CANDIDATES = 8;

  /** A page. The entries of level 0 are items, and those of other levels are nodes. */
  public static final class Node implements Bounded {
    public final int level;
    private List<Bounded> entries;
    private Box box;
    private long timestamp;

    private Node(int level, List<Bounded> entries) {
      this.level = level;
      this.entries = entries;
      this.box = entries.get(0).box();
      refresh();
    }

    public List<Bounded> entries() {
      return entries;
    }

    @Override
    public Box box() {
      return box;
    }

    @Override
    public long timestamp() {
      return timestamp;
    }

    private void refresh() {
      box = Bounded.around(entries);
      timestamp = Long.MIN_VALUE;
      for (Bounded entry : entries) {
        timestamp = Math.max(timestamp, entry.timestamp());
      }
    }
  }

  private record Choice(Node child, Box enlarged, double growth, double marginGrowth) {}

  private static final Comparator<Choice> LEAST_GROWTH =
      Comparator.comparingDouble(Choice::growth).thenComparingDouble(Choice::marginGrowth);

  private final int capacity;
  private @Nullable Node root;

  public RStarTree(int capacity) {
    this.capacity = capacity;
  }

  /** Bulk-loads by Sort-Tile-Recursive, which is many times quicker than inserting. */
  public static <T extends Bounded> RStarTree<T> packed(List<T> items, int capacity) {
    RStarTree<T> tree = new RStarTree<>(capacity);
    List<Bounded> entries = new ArrayList<>(items);
    for (int level = 0; tree.root == null && !entries.isEmpty(); level++) {
      List<Bounded> nodes = new ArrayList<>();
      tree.tile(entries, 0, level, nodes);
      tree.root = nodes.size() == 1 ? (Node) nodes.get(0) : null;
      entries = nodes;
    }
    return tree;
  }

  private void tile(List<Bounded> entries, int axis, int level, List<Bounded> nodes) {
    int axesLeft = entries.get(0).box().dimensions() - axis;
    double pages = Math.ceil(entries.size() / (double) capacity);
    if (axesLeft == 0 || pages == 1) {
      nodes.add(new Node(level, new ArrayList<>(entries)));
      return;
    }
    // The keys are copied out first: chasing a pointer for each comparison is the main cost.
    record Keyed(double key, Bounded entry) {}
    List<Bounded> sorted =
        entries.stream()
            .map(entry -> new Keyed(entry.box().middle(axis), entry))
            .sorted(Comparator.comparingDouble(Keyed::key))
            .map(Keyed::entry)
            .toList();
    long slabs = (long) Math.ceil(Math.pow(pages, 1.0 / axesLeft));
    for (int slab = 0; slab < slabs; slab++) {
      int from = (int) (slab * (long) sorted.size() / slabs);
      int to = (int) ((slab + 1L) * sorted.size() / slabs);
      tile(sorted.subList(from, to), axis + 1, level, nodes);
    }
  }

  public @Nullable Node root() {
    return root;
  }

  public void insert(T item) {
    insert(item, 0, new BitSet());
  }

  private void insert(Bounded entry, int level, BitSet reinsertedLevels) {
    if (root == null) {
      root = new Node(level, new ArrayList<>(List.of(entry)));
      return;
    }
    List<Node> path = new ArrayList<>();
    for (Node node = root; ; node = chooseSubtree(node, entry.box())) {
      path.add(node);
      node.box = node.box.union(entry.box());
      node.timestamp = Math.max(node.timestamp, entry.timestamp());
      if (node.level == level) {
        node.entries.add(entry);
        break;
      }
    }
    for (int i = path.size() - 1; i >= 0 && path.get(i).entries.size() > capacity; i--) {
      Node full = path.get(i);
      if (i > 0 && !reinsertedLevels.get(full.level)) {
        reinsertedLevels.set(full.level);
        reinsertOutermost(path.subList(0, i + 1), reinsertedLevels);
        return;
      }
      RStarSplit<Bounded> split = RStarSplit.of(full.entries);
      full.entries = split.first();
      full.refresh();
      Node sibling = new Node(full.level, split.second());
      if (i == 0) {
        root = new Node(full.level + 1, new ArrayList<>(List.of(full, sibling)));
      } else {
        path.get(i - 1).entries.add(sibling);
      }
    }
  }

  private void reinsertOutermost(List<Node> path, BitSet reinsertedLevels) {
    Node full = path.get(path.size() - 1);
    Box centre = full.box.centre();
    record Placed(Bounded entry, double distance) {}
    List<Bounded> outward =
        full.entries.stream()
            .map(entry -> new Placed(entry, entry.box().centre().distance(centre)))
            .sorted(Comparator.comparingDouble(Placed::distance))
            .map(Placed::entry)
            .toList();
    int kept = outward.size() - Math.max(1, (int) (capacity * REINSERTED));
    full.entries = new ArrayList<>(outward.subList(0, kept));
    for (int i = path.size() - 1; i >= 0; i--) {
      path.get(i).refresh();
    }
    for (Bounded entry : outward.subList(kept, outward.size())) {
      insert(entry, full.level, reinsertedLevels);
    }
  }

  private static Node chooseSubtree(Node node, Box box) {
    Bounded smallest = null;
    for (Bounded child : node.entries) {
      if (child.box().contains(box)
          && (smallest == null || child.box().volume() < smallest.box().volume())) {
        smallest = child;
      }
    }
    if (smallest != null) {
      return (Node) smallest;
    }
    List<Choice> choices = new ArrayList<>();
    for (Bounded child : node.entries) {
      Box before = child.box();
      Box after = before.union(box);
      choices.add(
          new Choice(
              (Node) child,
              after,
              after.volume() - before.volume(),
              after.margin() - before.margin()));
    }
    choices.sort(LEAST_GROWTH);
    Choice best = choices.get(0);
    double leastOverlap = Double.POSITIVE_INFINITY;
    int candidates = node.level == 1 ? Math.min(OVERLAP_CANDIDATES, choices.size()) : 0;
    for (int i = 0; i < candidates && leastOverlap > 0; i++) {
      Choice choice = choices.get(i);
      double overlap = 0;
      for (Choice other : choices) {
        if (other.child != choice.child) {
          Box sibling = other.child.box;
          overlap += choice.enlarged.overlap(sibling) - choice.child.box.overlap(sibling);
        }
      }
      if (overlap < leastOverlap) {
        best = choice;
        leastOverlap = overlap;
      }
    }
    return best.child;
  }

  /** Visits the items that pass a test, descending only into the nodes that pass it. */
  public void search(Predicate<Bounded> passes, Consumer<T> visitor) {
    if (root != null) {
      search(root, passes, visitor);
    }
  }

  @SuppressWarnings("unchecked") // Only items of type T are ever put into a leaf.
  private void search(Bounded entry, Predicate<Bounded> passes, Consumer<T> visitor) {
    if (!passes.test(entry)) {
      return;
    }
    if (entry instanceof Node node) {
      for (Bounded child : node.entries) {
        search(child, passes, visitor);
      }
    } else {
      visitor.accept((T) entry);
    }
  }

  /**
   * Removes each doomed item, and each doomed node with its whole subtree, looking only inside the
   * nodes that are suspect. What underfull nodes still hold is inserted anew.
   */
  public void remove(Predicate<Node> suspect, Predicate<Bounded> doomed) {
    List<T> orphans = new ArrayList<>();
    Node top = root == null || doomed.test(root) ? null : root;
    if (top != null) {
      prune(top, suspect, doomed, orphans);
      while (top.level > 0 && top.entries.size() == 1) {
        top = (Node) top.entries.get(0);
      }
    }
    root = top == null || top.entries.isEmpty() ? null : top;
    orphans.forEach(this::insert);
  }

  private void prune(
      Node node, Predicate<Node> suspect, Predicate<Bounded> doomed, List<T> orphans) {
    List<Bounded> kept = new ArrayList<>();
    for (Bounded entry : node.entries) {
      if (doomed.test(entry)) {
        continue;
      }
      if (entry instanceof Node child && suspect.test(child)) {
        prune(child, suspect, doomed, orphans);
        if (child.entries.size() < Math.max(1, (int) (capacity * RStarSplit.MINIMUM_FILL))) {
          search(child, any -> true, orphans::add);
          continue;
        }
      }
      kept.add(entry);
    }
    node.entries = kept;
    if (!kept.isEmpty()) {
      node.refresh();
    }
  }
}
