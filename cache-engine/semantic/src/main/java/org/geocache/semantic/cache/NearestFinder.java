package org.geocache.semantic.cache;

import java.util.ArrayList;
import java.util.List;
import org.geocache.semantic.execution.IntList;
import org.geocache.semantic.execution.Neighbours;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Footprint;
import org.geocache.semantic.region.Region;
import org.geocache.semantic.region.Regions;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.trimming.Probe;
import org.geocache.semantic.trimming.Trimmer;
import org.geocache.semantic.trimming.Trimming;
import org.jspecify.annotations.Nullable;

/** Finds nearest neighbours as the features in a disc, which cached regions may cover. */
final class NearestFinder {
  private static final int MAX_REGIONS = 3;
  private static final int MAX_TUPLES = 5_000;

  private final Session session;
  private final TupleFinder tuples;
  private final Descriptor selection;
  private final Neighbours.Request request;
  private final LayerReader[] readers;

  NearestFinder(
      Session session, TupleFinder tuples, Descriptor selection, Neighbours.Request request) {
    this.session = session;
    this.tuples = tuples;
    this.selection = selection;
    this.request = request;
    readers = session.readers(selection);
  }

  @Nullable Tuples find(@Nullable SemanticCache cache) {
    long start = System.nanoTime();
    Descriptor proven = cache == null ? null : cachedDisc(cache.regions);
    if (proven != null) {
      session.usage.spend(System.nanoTime() - start);
      return tuples.find(proven, cache, request.k());
    }
    Neighbours neighbours =
        new Neighbours(selection, request.field(), readers[0])
            .searchIndex(request.from(), request.k());
    long nanos = System.nanoTime() - start;
    session.usage.spend(nanos);
    if (Double.isInfinite(neighbours.radius())) {
      return null;
    }
    Descriptor disc = selection.and(request.disc(neighbours.radius()));
    IntList within = new IntList();
    within.addAll(neighbours.features());
    Tuples found = Tuples.of(1, within);
    session.usage.add(
        new Resolution(disc, Match.DISJOINT, null, Trimming.miss(), found.size(), 0, request.k()));
    if (cache != null) {
      session.keep(disc, found, nanos / 1e3, false);
    }
    return found;
  }

  /** Any k cached features bound the radius; the answer is exact if regions cover that disc. */
  private @Nullable Descriptor cachedDisc(Regions regions) {
    Descriptor centre = selection.and(request.disc(0));
    List<Region> around = new ArrayList<>();
    for (Region region : regions.candidates(selection, request.from().envelope())) {
      int size = region.tuples.size();
      if (size >= request.k() && size <= MAX_TUPLES) {
        around.add(region);
      }
    }
    around.sort((a, b) -> Integer.compare(a.tuples.size(), b.tuples.size()));
    int tries = 0;
    for (Region region : around) {
      for (Probe probe : Probe.of(region, centre)) {
        if (holdsCentre(probe) && probe.keptFilterParts(readers) && tries++ < MAX_REGIONS) {
          double radius =
              new Neighbours(selection, request.field(), readers[0])
                  .searchAmong(region.tuples, request.from(), request.k())
                  .radius();
          Descriptor disc = Double.isFinite(radius) ? selection.and(request.disc(radius)) : null;
          if (disc != null
              && (regions.find(disc) != null
                  || Trimmer.trim(disc, readers, regions).remainder() == null)) {
            return disc;
          }
        }
      }
    }
    return null;
  }

  private boolean holdsCentre(Probe probe) {
    Footprint area = probe.open.size() == 1 ? Footprint.of(probe.open.get(0)) : null;
    return probe.open.isEmpty()
        || (area != null && area.sufficient() && area.mayMeet(request.from().envelope()));
  }
}
