package org.geocache.semantic.region;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Keeps regions in this process's heap, within a number of bytes. */
public final class RegionStore implements Regions {
  private final long capacity;
  private final EvictionPolicy policy;
  private final RegionIndex index = new RegionIndex();
  private final FragmentStore fragments = new FragmentStore();
  private final NavigableSet<Region> byPriority = new TreeSet<>(new LowestFirst());
  private long regionBytes;
  private long clock;
  private long lastId;
  private long evictions;

  public RegionStore(long capacity, EvictionPolicy policy) {
    this.capacity = capacity;
    this.policy = policy;
  }

  @Override
  public LayerReader.@Nullable Cached fragments(long version) {
    return fragments.find(version);
  }

  @Override
  public synchronized @Nullable Region find(Descriptor descriptor) {
    return index.get(descriptor);
  }

  @Override
  public synchronized List<Region> candidates(Descriptor query, @Nullable Envelope area) {
    return index.candidates(query, area);
  }

  @Override
  public synchronized void use(Region region) {
    if (byPriority.remove(region)) {
      region.frequency++;
      rank(region);
    }
  }

  private void rank(Region region) {
    region.lastUse = ++clock;
    region.priority = policy.priority(region);
    byPriority.add(region);
  }

  @Override
  public void admit(Offer offer, BooleanSupplier stillCurrent) {
    Tuples tuples = offer.tuples();
    LayerReader[] readers = offer.readers().toArray(new LayerReader[0]);
    PendingRegion draft =
        PendingRegion.of(offer.descriptor(), tuples, readers, fragments, capacity);
    if (draft != null) {
      draft.region().cost = offer.cost();
      draft.region().frequency = offer.frequency();
      install(draft, stillCurrent);
    }
  }

  private synchronized void install(PendingRegion draft, BooleanSupplier stillCurrent) {
    // Under the lock, so that an invalidation comes either before this test or after the region.
    if (!stillCurrent.getAsBoolean()) {
      return;
    }
    Region region = draft.region();
    for (int i = 0; i < region.holdings.size(); i++) {
      fragments.hold(region.holdings.get(i), draft.fragments().get(i));
    }
    Region narrower = index.get(region.descriptor);
    if (narrower == null) {
      region.id = ++lastId;
    } else {
      region.id = narrower.id;
      region.frequency = narrower.frequency;
      region.cost = Math.max(region.cost, narrower.cost);
      remove(narrower);
    }
    index.add(region);
    regionBytes += region.ownBytes;
    if (!policy.mayDecline()) {
      makeRoom();
    }
    rank(region);
    // This also bounds a region whose fragments another query has widened meanwhile.
    makeRoom();
  }

  private void makeRoom() {
    while (bytes() > capacity && !byPriority.isEmpty()) {
      List<Region> lowest = new ArrayList<>();
      for (Region region : byPriority) {
        lowest.add(region);
        if (lowest.size() == policy.choice()) {
          break;
        }
      }
      for (Region victim : policy.victims(lowest, bytes() - capacity, fragments)) {
        remove(victim);
        evictions++;
      }
    }
  }

  private void remove(Region region) {
    byPriority.remove(region);
    index.remove(region);
    regionBytes -= region.ownBytes;
    for (HeldFeatures holding : region.holdings) {
      fragments.release(holding);
    }
  }

  @Override
  public synchronized void removeIf(Predicate<Descriptor> stale) {
    for (Region region : all()) {
      if (stale.test(region.descriptor)) {
        remove(region);
      }
    }
  }

  @Override
  public synchronized List<Region> all() {
    return new ArrayList<>(byPriority);
  }

  private long bytes() {
    return regionBytes + fragments.bytes();
  }

  @Override
  public synchronized Occupancy occupancy() {
    long unshared = 0;
    List<Fragment> all = fragments.fragments();
    for (Fragment fragment : all) {
      unshared += fragment.holders * fragment.fullBytes();
    }
    int shapes = 0;
    for (SharedGeometry geometry : fragments.geometries()) {
      shapes += geometry.isShape() ? 1 : 0;
    }
    return new Occupancy(
        bytes(),
        unshared - fragments.bytes(),
        byPriority.size(),
        all.size(),
        Math.max(shapes, fragments.geometries().size() - shapes),
        evictions);
  }

  /** For tests that count the references again. */
  FragmentStore fragmentStore() {
    return fragments;
  }

  private static final class LowestFirst implements Comparator<Region> {
    @Override
    public int compare(Region a, Region b) {
      int order = Double.compare(a.priority, b.priority);
      return order != 0 ? order : Long.compare(a.lastUse, b.lastUse);
    }
  }
}
