package org.geocache.semantic.cache;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.geocache.semantic.execution.IntList;
import org.geocache.semantic.execution.Join;
import org.geocache.semantic.execution.Remainder;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.region.Region;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.trimming.Probe;
import org.geocache.semantic.trimming.Trimmer;
import org.geocache.semantic.trimming.Trimming;
import org.jspecify.annotations.Nullable;

/**
 * Finds a descriptor's tuples: in its region, from a concurrent query, or by probe and remainder.
 */
final class TupleFinder {
  private final Session session;
  private final List<Descriptor> flights = new CopyOnWriteArrayList<>();

  TupleFinder(Session session) {
    this.session = session;
  }

  /**
   * Null if they are too many to gather.
   *
   * @param cache null to ask the indexes alone
   * @param k that of the nearest-neighbour search whose disc this is, or 0
   */
  @Nullable Tuples find(Descriptor descriptor, @Nullable SemanticCache cache, int k) {
    LayerReader first = session.reader(descriptor.sources().get(0).layer());
    if (descriptor.arity() == 1
        && descriptor.conditions().isEmpty()
        && descriptor.sources().get(0).paths().isEmpty()
        && first.size() > session.crew().tuning().bulkFeatures()) {
      // A region of all that a large layer has would say nothing.
      first.expect(first.size());
      first.noteIndexReads(first.size());
      session.usage.add(
          new Resolution(descriptor, Match.DISJOINT, null, Trimming.miss(), first.size(), 0, k));
      return Tuples.all(first.size());
    }
    long start = System.nanoTime();
    Tuples tuples = null;
    try {
      tuples =
          cache == null
              ? compute(descriptor, Trimming.miss(), null, k)
              : through(cache, descriptor, k);
      return tuples;
    } finally {
      if (cache != null && !flights.isEmpty()) {
        cache.flights.land(descriptor, session, tuples);
      }
      session.usage.spend(System.nanoTime() - start);
    }
  }

  private @Nullable Tuples through(SemanticCache cache, Descriptor descriptor, int k) {
    Region same = cache.regions.find(descriptor);
    if (same == null) {
      Tuples shared = cache.flights.join(descriptor, session, session.cancellation());
      if (shared != null) {
        return whole(descriptor, shared, null, k);
      }
      flights.add(descriptor);
      // The query that held the flight may have left its region since the first look.
      same = cache.regions.find(descriptor);
    }
    if (same == null) {
      return compute(
          descriptor,
          Trimmer.trim(descriptor, session.readers(descriptor), cache.regions),
          cache,
          k);
    }
    cache.regions.use(same);
    same.expect(session.readers(descriptor), null);
    session.keep(same.descriptor, same.tuples, same.cost(), true);
    return whole(descriptor, same.tuples, same, k);
  }

  private Tuples whole(Descriptor descriptor, Tuples tuples, @Nullable Region region, int k) {
    session.usage.add(
        new Resolution(descriptor, Match.EXACT, region, null, tuples.size(), tuples.size(), k));
    session.noteProbed(descriptor, tuples);
    return tuples;
  }

  private @Nullable Tuples compute(
      Descriptor descriptor, Trimming planned, @Nullable SemanticCache cache, int k) {
    long start = System.nanoTime();
    LayerReader[] readers = session.readers(descriptor);
    Remainder remainder = planned.remainder();
    IntList answer = new IntList();
    List<Probe> useful = new ArrayList<>();
    double inheritedCost = 0;
    for (Probe probe : planned.probes()) {
      probe.run(readers, answer, session.cancellation());
      if (probe.found() > 0 || remainder == null || remainder.variable() >= 0) {
        useful.add(probe);
        inheritedCost +=
            probe.region.cost() * (probe.found() + 1) / (probe.region.tuples.size() + 1);
        if (cache != null) {
          cache.regions.use(probe.region);
        }
      }
      if (remainder != null) {
        probe.trim(remainder);
      }
    }
    Tuples tuples = Tuples.of(descriptor.arity(), answer);
    int cached = tuples.size();
    session.noteProbed(descriptor, tuples);
    if (remainder != null) {
      if (!new Join(descriptor, readers, session.cancellation())
          .run(remainder, answer, session.crew())) {
        session.usage.add(new Resolution(descriptor, Match.DISJOINT, null, null, -1, 0, k));
        return null;
      }
      tuples = Tuples.of(descriptor.arity(), answer);
    }
    Trimming trimming = new Trimming(useful, remainder, planned.passedOver());
    session.usage.add(
        new Resolution(descriptor, matchOf(trimming), null, trimming, tuples.size(), cached, k));
    if (cache != null) {
      session.keep(descriptor, tuples, inheritedCost + (System.nanoTime() - start) / 1e3, false);
    }
    return tuples;
  }

  private static Match matchOf(Trimming trimming) {
    boolean inside = true;
    for (Probe probe : trimming.probes()) {
      inside &= probe.filter().isEmpty();
    }
    if (trimming.remainder() == null) {
      return inside && trimming.probes().size() == 1 ? Match.EXACT : Match.CONTAINING;
    }
    return trimming.probes().isEmpty()
        ? Match.DISJOINT
        : inside ? Match.CONTAINED : Match.OVERLAPPING;
  }

  void leaveFlights(SemanticCache cache) {
    for (Descriptor descriptor : flights) {
      cache.flights.leave(descriptor, session);
    }
  }
}
