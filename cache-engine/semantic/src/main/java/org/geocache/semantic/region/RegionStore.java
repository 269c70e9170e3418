package org.geocache.semantic.region;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.tree.LayerReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Keeps regions and results in this process's heap, within a number of bytes. */
public final class RegionStore implements Regions {
  private final long capacity;
  private final EvictionPolicy policy;
  private final RegionIndex index = new RegionIndex();
  private final FragmentStore fragments = new FragmentStore();
  private final NavigableSet<Resident> byPriority = new TreeSet<>(new LowestFirst());
  private final Map<Object, Result> results = new ConcurrentHashMap<>();
  private long ownBytes;
  private int regions;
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
  public @Nullable Result result(Object key) {
    return results.get(key);
  }

  @Override
  public synchronized void use(Resident resident) {
    if (byPriority.remove(resident)) {
      resident.frequency++;
      rank(resident);
    }
  }

  private void rank(Resident resident) {
    resident.lastUse = ++clock;
    resident.priority = policy.priority(resident);
    byPriority.add(resident);
  }

  @Override
  public synchronized void admit(Result result, BooleanSupplier stillCurrent) {
    if (result.bytes > capacity || !stillCurrent.getAsBoolean()) {
      return;
    }
    int fresh = 0;
    for (Object key : result.values.keySet()) {
      fresh += results.putIfAbsent(key, result) == null ? 1 : 0;
    }
    if (fresh > 0) {
      enter(result);
    }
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
    regions++;
    enter(region);
  }

  private void enter(Resident resident) {
    ownBytes += resident.ownBytes;
    if (!policy.mayDecline()) {
      makeRoom();
    }
    rank(resident);
    // This also bounds a region whose fragments another query has widened meanwhile.
    makeRoom();
  }

  private void makeRoom() {
    while (bytes() > capacity && !byPriority.isEmpty()) {
      List<Resident> lowest = new ArrayList<>();
      for (Resident resident : byPriority) {
        lowest.add(resident);
        if (lowest.size() == policy.choice()) {
          break;
        }
      }
      for (Resident victim : policy.victims(lowest, bytes() - capacity, fragments)) {
        remove(victim);
        evictions += victim instanceof Region ? 1 : 0;
      }
    }
  }

  private void remove(Resident resident) {
    byPriority.remove(resident);
    ownBytes -= resident.ownBytes;
    resident.holdings.forEach(fragments::release);
    if (resident instanceof Region region) {
      index.remove(region);
      regions--;
    } else if (resident instanceof Result result) {
      result.values.keySet().forEach(key -> results.remove(key, result));
    }
  }

  @Override
  public synchronized void removeIf(Predicate<Resident> stale) {
    for (Resident resident : new ArrayList<>(byPriority)) {
      if (stale.test(resident)) {
        remove(resident);
      }
    }
  }

  @Override
  public synchronized List<Region> all() {
    List<Region> all = new ArrayList<>(regions);
    for (Resident resident : byPriority) {
      if (resident instanceof Region region) {
        all.add(region);
      }
    }
    return all;
  }

  private long bytes() {
    return ownBytes + fragments.bytes();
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
        regions,
        all.size(),
        Math.max(shapes, fragments.geometries().size() - shapes),
        evictions);
  }

  /** For tests that add up the bytes again. */
  Set<Result> results() {
    return Set.copyOf(results.values());
  }

  /** For tests that count the references again. */
  FragmentStore fragmentStore() {
    return fragments;
  }

  private static final class LowestFirst implements Comparator<Resident> {
    @Override
    public int compare(Resident a, Resident b) {
      int order = Double.compare(a.priority, b.priority);
      return order != 0 ? order : Long.compare(a.lastUse, b.lastUse);
    }
  }
}
