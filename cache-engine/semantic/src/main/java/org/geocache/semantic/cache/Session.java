package org.geocache.semantic.cache;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geocache.Cancellation;
import org.geocache.engine.Match;
import org.geocache.functions.GeoFunctions;
import org.geocache.semantic.execution.Ints;
import org.geocache.semantic.execution.Join;
import org.geocache.semantic.execution.Neighbours;
import org.geocache.semantic.execution.Remainder;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Footprint;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.Origins;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/**
 * One query's dealings with the cache and the warehouse. It finds the tuples of the query's
 * selections and joins, and offers them to the cache at the end, when it is known which parts of
 * their features the query read.
 */
public final class Session implements AutoCloseable {
  /** Past this many selections and joins, a query is looping, and the rest go to the indexes. */
  private static final int MOST_CACHED = 64;

  private static final int MOST_REGIONS_FOR_NEAREST = 3;
  private static final int MOST_TUPLES_FOR_NEAREST = 5_000;

  private record Found(Descriptor descriptor, Tuples tuples, double cost, boolean isRegion) {}

  private final Snapshot snapshot;
  private final @Nullable SemanticCache cache;
  private final GeoFunctions functions;
  private final Cancellation cancellation;
  private final Map<String, LayerReader> readers = new HashMap<>();
  private final List<Found> found = new ArrayList<>(1);
  private final List<Descriptor> flights = new ArrayList<>(1);
  private final Tally tally = new Tally();
  private @Nullable Origins origins;

  /** Starts a session on a snapshot; with no cache, everything comes from the indexes. */
  public Session(
      Snapshot snapshot,
      @Nullable SemanticCache cache,
      GeoFunctions functions,
      Cancellation cancellation) {
    this.snapshot = snapshot;
    this.cache = cache;
    this.functions = functions;
    this.cancellation = cancellation;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public GeoFunctions functions() {
    return functions;
  }

  public Cancellation cancellation() {
    return cancellation;
  }

  /** Has the session note where each geometry comes from. Call it before anything is read. */
  public Origins trace() {
    origins = new Origins();
    return origins;
  }

  public LayerReader reader(String layer) {
    LayerReader reader = readers.get(layer);
    if (reader == null) {
      StoredLayer stored = snapshot.layer(layer);
      long version = stored.info().version();
      reader =
          new LayerReader(
              stored,
              cache == null ? null : cache.regions.fragments(version),
              functions,
              cancellation);
      if (origins != null) {
        reader.trace(origins);
      }
      readers.put(layer, reader);
    }
    return reader;
  }

  public LayerReader[] readers(Descriptor descriptor) {
    LayerReader[] byVariable = new LayerReader[descriptor.arity()];
    for (int variable = 0; variable < byVariable.length; variable++) {
      byVariable[variable] = reader(descriptor.sources().get(variable).layer());
    }
    return byVariable;
  }

  /**
   * The descriptor's tuples, or null if they are too many to gather and must be {@link #stream}ed.
   */
  public @Nullable Tuples tuples(Descriptor descriptor) {
    return found(descriptor, usableCache(), 0);
  }

  /** The tuples of a selection that is one of very many, and so is not worth a region. */
  public @Nullable Tuples tuplesFromIndexes(Descriptor descriptor) {
    return found(descriptor, null, 0);
  }

  public Join stream(Descriptor descriptor) {
    return new Join(descriptor, readers(descriptor), cancellation);
  }

  private @Nullable SemanticCache usableCache() {
    return found.size() < MOST_CACHED ? cache : null;
  }

  private @Nullable Tuples found(Descriptor descriptor, @Nullable SemanticCache through, int k) {
    long start = System.nanoTime();
    Tuples tuples = null;
    try {
      if (through == null) {
        return compute(descriptor, Trimming.miss(), null, k);
      }
      Region same = through.regions.find(descriptor);
      if (same == null) {
        Tuples shared = through.flights.join(descriptor, this, cancellation);
        if (shared != null) {
          return whole(descriptor, shared, null, k);
        }
        flights.add(descriptor);
        // The query that held the flight may have left its region since the first look.
        same = through.regions.find(descriptor);
      }
      if (same != null) {
        through.regions.use(same);
        found.add(new Found(descriptor, same.tuples, same.cost, true));
        tuples = whole(descriptor, same.tuples, same, k);
      } else {
        tuples =
            compute(
                descriptor,
                Trimmer.trim(descriptor, readers(descriptor), through.regions),
                through,
                k);
      }
      return tuples;
    } finally {
      if (through != null && !flights.isEmpty()) {
        through.flights.land(descriptor, this, tuples);
      }
      tally.computeNanos += System.nanoTime() - start;
    }
  }

  private Tuples whole(Descriptor descriptor, Tuples tuples, @Nullable Region region, int k) {
    tally.add(
        new Resolution(descriptor, Match.EXACT, region, null, tuples.size(), tuples.size(), k));
    noteProbed(descriptor, tuples);
    return tuples;
  }

  private @Nullable Tuples compute(
      Descriptor descriptor, Trimming planned, @Nullable SemanticCache through, int k) {
    long start = System.nanoTime();
    LayerReader[] byVariable = readers(descriptor);
    Remainder remainder = planned.remainder();
    Ints answer = new Ints();
    List<Probe> useful = new ArrayList<>();
    double inheritedCost = 0;
    for (Probe probe : planned.probes()) {
      probe.run(byVariable, answer, cancellation);
      if (probe.found > 0 || remainder == null || remainder.variable() >= 0) {
        useful.add(probe);
        inheritedCost += probe.region.cost * (probe.found + 1) / (probe.region.tuples.size() + 1);
        if (through != null) {
          through.regions.use(probe.region);
        }
      }
      if (remainder != null) {
        probe.trim(remainder);
      }
    }
    Tuples tuples = Tuples.of(descriptor.arity(), answer);
    int cached = tuples.size();
    noteProbed(descriptor, tuples);
    if (remainder != null) {
      if (!stream(descriptor).run(remainder, answer)) {
        tally.add(new Resolution(descriptor, Match.DISJOINT, null, null, -1, 0, k));
        return null;
      }
      tuples = Tuples.of(descriptor.arity(), answer);
    }
    Trimming trimming = new Trimming(useful, remainder, planned.passedOver());
    tally.add(
        new Resolution(descriptor, trimming.match(), null, trimming, tuples.size(), cached, k));
    if (through != null) {
      found.add(
          new Found(descriptor, tuples, inheritedCost + (System.nanoTime() - start) / 1e3, false));
    }
    return tuples;
  }

  private void noteProbed(Descriptor descriptor, Tuples tuples) {
    if (origins != null) {
      LayerReader[] byVariable = readers(descriptor);
      for (int row = 0; row < tuples.size(); row++) {
        for (int variable = 0; variable < byVariable.length; variable++) {
          origins.noteProbed(byVariable[variable], tuples.get(row, variable));
        }
      }
    }
  }

  /**
   * The features of a selection in a disc that holds at least the k nearest; null if fewer than k
   * have a geometry.
   */
  public @Nullable Tuples nearest(
      Descriptor selection, Neighbours.Request request, boolean cacheable) {
    SemanticCache through = cacheable ? usableCache() : null;
    LayerReader reader = readers(selection)[0];
    long start = System.nanoTime();
    Descriptor proven = through == null ? null : cachedDisc(selection, request, through.regions);
    if (proven != null) {
      tally.computeNanos += System.nanoTime() - start;
      return found(proven, through, request.k());
    }
    Neighbours neighbours = new Neighbours(selection, request, reader).searchIndex(cancellation);
    long nanos = System.nanoTime() - start;
    tally.computeNanos += nanos;
    if (Double.isInfinite(neighbours.radius())) {
      return null;
    }
    Descriptor disc = selection.and(request.disc(neighbours.radius()));
    Tuples tuples = neighbours.tuples();
    tally.add(
        new Resolution(disc, Match.DISJOINT, null, Trimming.miss(), tuples.size(), 0, request.k()));
    if (through != null) {
      found.add(new Found(disc, tuples, nanos / 1e3, false));
    }
    return tuples;
  }

  /** Any k cached features bound the radius; the answer is exact if regions cover that disc. */
  private @Nullable Descriptor cachedDisc(
      Descriptor selection, Neighbours.Request request, Regions regions) {
    LayerReader[] byVariable = readers(selection);
    Descriptor centre = selection.and(request.disc(0));
    List<Region> around = new ArrayList<>();
    for (Region region : regions.candidates(selection, request.from().envelope())) {
      int size = region.tuples.size();
      if (size >= request.k() && size <= MOST_TUPLES_FOR_NEAREST) {
        around.add(region);
      }
    }
    around.sort((a, b) -> Integer.compare(a.tuples.size(), b.tuples.size()));
    int tries = 0;
    for (Region region : around) {
      for (Probe probe : Probe.of(region, centre)) {
        if (holdsCentre(probe, request)
            && probe.keptFilterParts(byVariable)
            && tries++ < MOST_REGIONS_FOR_NEAREST) {
          double radius =
              new Neighbours(selection, request, byVariable[0]).searchAmong(region.tuples).radius();
          Descriptor disc = Double.isFinite(radius) ? selection.and(request.disc(radius)) : null;
          if (disc != null
              && (regions.find(disc) != null
                  || Trimmer.trim(disc, byVariable, regions).remainder() == null)) {
            return disc;
          }
        }
      }
    }
    return null;
  }

  private static boolean holdsCentre(Probe probe, Neighbours.Request request) {
    Footprint area = probe.open.size() == 1 ? Footprint.of(probe.open.get(0)) : null;
    return probe.open.isEmpty()
        || (area != null && area.sufficient() && area.mayMeet(request.from().envelope()));
  }

  /** Notes, for the explanation, that the query built an index of its own. */
  public void noteIndexedSequence() {
    tally.addIndexedSequence();
  }

  /** Ends the counting of reads. Call it when the answer has been written. */
  public Tally tally() {
    long reads = 0;
    long features = 0;
    for (LayerReader reader : readers.values()) {
      reads += reader.reads();
      features += reader.featureReads();
    }
    tally.close(reads, features);
    return tally;
  }

  /** Offers the cache what the query found, and what it fetched for regions that it has. */
  public void admit() {
    if (cache == null) {
      return;
    }
    for (Found result : found) {
      List<LayerReader> byVariable = List.of(readers(result.descriptor()));
      boolean fetched = false;
      for (LayerReader reader : byVariable) {
        fetched |= reader.featureReads() > 0;
      }
      if (fetched || !result.isRegion()) {
        cache.admit(
            new Regions.Offer(result.descriptor(), result.tuples(), byVariable, result.cost(), 1));
      }
    }
  }

  @Override
  public void close() {
    for (Descriptor descriptor : flights) {
      if (cache != null) {
        cache.flights.leave(descriptor, this);
      }
    }
  }
}
