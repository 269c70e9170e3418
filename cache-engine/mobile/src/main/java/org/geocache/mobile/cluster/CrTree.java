package org.geocache.mobile.cluster;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.geocache.mobile.rtree.Bounded;
import org.geocache.mobile.rtree.Box;
import org.geocache.mobile.rtree.RStarTree;

/**
 * The Cache R-tree: an R*-tree of the regions that a cluster's clients hold of one layer. A node
 * bears its newest descendant's time of admission, so an expired subtree is skipped by a search and
 * expunged whole. It is not safe for several threads.
 */
final class CrTree {
  private static final int NODE_CAPACITY = 50;

  /** A region leaves early if a new one covers this share of it, and it is old and not hot. */
  private static final double MUCH_OVERLAP = 0.8;

  private static final double OLD = 0.75;
  static final int HOT = 3;

  /** A leaf entry: where a cacheable region is, who holds its features, and under which number. */
  static final class Hosted implements Bounded {
    final RegionHost host;
    final long id;
    private final Box box;
    private final long admitted;
    int accesses;

    Hosted(RegionHost host, long id, Box box, long admitted) {
      this.host = host;
      this.id = id;
      this.box = box;
      this.admitted = admitted;
    }

    @Override
    public Box box() {
      return box;
    }

    @Override
    public long timestamp() {
      return admitted;
    }
  }

  private final RStarTree<Hosted> tree = new RStarTree<>(NODE_CAPACITY);
  private final long lifespan;
  private final int mostRegions;

  /** At least the number of regions: removals are counted only when the bound seems near. */
  private int sizeBound;

  CrTree(long lifespan, int mostRegions) {
    this.lifespan = lifespan;
    this.mostRegions = mostRegions;
  }

  /** The live regions that intersect a box. */
  List<Hosted> search(Box box, long now) {
    List<Hosted> found = new ArrayList<>();
    tree.search(entry -> !expired(entry, now) && entry.box().intersects(box), found::add);
    return found;
  }

  /** Every region that is stored, whether or not it has expired. */
  List<Hosted> stored() {
    List<Hosted> all = new ArrayList<>();
    tree.search(any -> true, all::add);
    return all;
  }

  void admit(Hosted region) {
    long now = region.admitted;
    tree.remove(
        node -> node.box().intersects(region.box),
        entry ->
            expired(entry, now) || (entry instanceof Hosted old && isSuperseded(old, region, now)));
    if (sizeBound >= mostRegions) {
      tree.remove(any -> true, entry -> expired(entry, now));
      List<Hosted> all = stored();
      sizeBound = all.size();
      if (sizeBound >= mostRegions) {
        all.stream()
            .min(
                Comparator.<Hosted>comparingInt(old -> old.accesses)
                    .thenComparingLong(Hosted::timestamp))
            .ifPresent(this::remove);
        sizeBound--;
      }
    }
    tree.insert(region);
    sizeBound++;
  }

  void remove(Hosted region) {
    tree.remove(node -> node.box().contains(region.box), region::equals);
  }

  void removeIf(Predicate<Hosted> doomed) {
    tree.remove(any -> true, entry -> entry instanceof Hosted region && doomed.test(region));
  }

  private boolean expired(Bounded entry, long now) {
    return now - entry.timestamp() > lifespan;
  }

  private boolean isSuperseded(Hosted old, Hosted incoming, long now) {
    return old.accesses < HOT
        && now - old.admitted > OLD * lifespan
        && (incoming.box.contains(old.box)
            || old.box.overlap(incoming.box) > MUCH_OVERLAP * old.box.volume());
  }
}
