package org.geocache.semantic.cache;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.geocache.Cancellation;
import org.geocache.functions.GeoFunction;
import org.geocache.functions.GeoFunctions;
import org.geocache.semantic.execution.Crew;
import org.geocache.semantic.execution.Join;
import org.geocache.semantic.execution.Neighbours;
import org.geocache.semantic.execution.Tuples;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.region.Regions;
import org.geocache.semantic.region.Result;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.warehouse.Snapshot;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/**
 * One query's dealings with the cache and the warehouse. What it finds is offered to the cache at
 * the end, when it is known which parts of the features the query read.
 */
public final class Session implements AutoCloseable {
  /** Past this many selections and joins, a query is looping, and the rest go to the indexes. */
  private static final int MAX_CACHED = 64;

  /** Past this many tuples, waking another thread takes less time than admitting them. */
  private static final int MAX_ADMITTED_AT_ONCE = 16;

  private record Found(Descriptor descriptor, Tuples tuples, double cost, boolean isRegion) {}

  final CacheUsage usage = new CacheUsage();

  private final Snapshot snapshot;
  private final @Nullable SemanticCache cache;
  private final GeoFunctions functions;
  private final Crew crew;
  private final Cancellation cancellation;
  private final Map<String, LayerReader> readers = new ConcurrentHashMap<>(4);
  private final List<Found> found = new ArrayList<>(1);
  private final TupleFinder finder = new TupleFinder(this);
  private final Set<String> warnings = new LinkedHashSet<>(0);
  private final @Nullable ComputedValues computed;

  private boolean marksProbed;
  private boolean offered;

  /** Starts a session on a snapshot; with no cache, everything comes from the indexes. */
  public Session(
      Snapshot snapshot, @Nullable SemanticCache cache, GeoFunctions functions, Crew crew) {
    this.snapshot = snapshot;
    this.cache = cache;
    this.functions = functions;
    this.crew = crew;
    cancellation = crew.cancellation();
    computed = cache == null ? null : new ComputedValues(cache);
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public GeoFunctions functions() {
    return functions;
  }

  public Crew crew() {
    return crew;
  }

  public Cancellation cancellation() {
    return cancellation;
  }

  /** Calls a function, unless the cache has its value. */
  public @Nullable Object call(GeoFunction function, List<@Nullable Object> arguments) {
    return computed == null
        ? function.body().apply(arguments, cancellation)
        : computed.call(function, arguments, cancellation);
  }

  /** Adds a line to the warnings of the query's report, unless it is there already. */
  public synchronized void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Has each reader told which of its features the cache supplies, as a map shows. */
  public void markProbedFeatures() {
    marksProbed = true;
  }

  public LayerReader reader(String layer) {
    LayerReader reader = readers.get(layer);
    return reader != null ? reader : open(layer);
  }

  private synchronized LayerReader open(String layer) {
    LayerReader reader = readers.get(layer);
    if (reader == null) {
      StoredLayer stored = snapshot.layer(layer);
      if (cache != null) {
        cache.admissions.settle(layer);
      }
      LayerReader.Cached cached =
          cache == null ? null : cache.regions.fragments(stored.info().version());
      reader =
          new LayerReader(stored, cached, functions, cancellation, crew.tuning().bulkFeatures());
      readers.put(layer, reader);
    }
    return reader;
  }

  /** The layers that the query has opened. */
  public List<StoredLayer> layers() {
    List<StoredLayer> layers = new ArrayList<>(readers.size());
    readers.values().forEach(reader -> layers.add(reader.layer()));
    return layers;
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
   *
   * @param cacheable false for one of very many, which is not worth a region
   */
  public @Nullable Tuples tuples(Descriptor descriptor, boolean cacheable) {
    return finder.find(descriptor, cacheFor(cacheable), 0);
  }

  public Join stream(Descriptor descriptor) {
    return new Join(descriptor, readers(descriptor), cancellation);
  }

  /**
   * The features of a selection in a disc that holds at least the k nearest; null if fewer than k
   * have a geometry.
   */
  public @Nullable Tuples nearest(
      Descriptor selection, Neighbours.Request request, boolean cacheable) {
    return new NearestFinder(this, finder, selection, request).find(cacheFor(cacheable));
  }

  /**
   * Counts a search of a loop that has had its share of regions, and so went straight to the index.
   */
  public void noteUncached(int tuples) {
    usage.addUncached(tuples);
  }

  private @Nullable SemanticCache cacheFor(boolean cacheable) {
    if (!cacheable) {
      return null;
    }
    synchronized (this) {
      return found.size() < MAX_CACHED ? cache : null;
    }
  }

  /** Notes tuples for {@link #admit}; {@code isRegion} if the cache has them already. */
  synchronized void keep(Descriptor descriptor, Tuples tuples, double cost, boolean isRegion) {
    found.add(new Found(descriptor, tuples, cost, isRegion));
  }

  void noteProbed(Descriptor descriptor, Tuples tuples) {
    if (marksProbed) {
      LayerReader[] byVariable = readers(descriptor);
      for (int row = 0; row < tuples.size(); row++) {
        for (int variable = 0; variable < byVariable.length; variable++) {
          byVariable[variable].markProbed(tuples.get(row, variable));
        }
      }
    }
  }

  /** Ends the counting of reads. Call it when the answer has been written. */
  public CacheUsage usage() {
    long reads = 0;
    long features = 0;
    for (LayerReader reader : readers.values()) {
      reads += reader.reads();
      features += reader.featureReads();
    }
    usage.close(reads, features);
    return usage;
  }

  /** The selections and joins that went through the cache. */
  public List<Descriptor> descriptors() {
    List<Descriptor> descriptors = new ArrayList<>(found.size());
    found.forEach(each -> descriptors.add(each.descriptor()));
    return descriptors;
  }

  /** The version of each layer that the query has opened. */
  public Map<String, Long> versions() {
    Map<String, Long> versions = new HashMap<>(4);
    readers.forEach((layer, reader) -> versions.put(layer, reader.layer().info().version()));
    return versions;
  }

  /**
   * Offers the cache what the query found and computed, and what it fetched for regions that the
   * cache has.
   *
   * @param answer what it wrote, if that may be kept
   */
  public void admit(@Nullable Result answer) {
    SemanticCache into = cache;
    if (into == null || computed == null) {
      return;
    }
    Map<String, Long> versions = versions();
    List<Regions.Offer> offers = offers();
    List<Result> values = computed.finish(versions);
    long tuples = 0;
    for (Regions.Offer offer : offers) {
      tuples += offer.tuples().size();
    }
    offered = true;
    Runnable admission =
        () -> {
          // The query's own snapshot may be closed by now.
          try (Snapshot pinned = into.warehouse.snapshot()) {
            if (pinned.has(versions)) {
              offers.forEach(into::admit);
              values.forEach(into::admit);
              if (answer != null) {
                into.admit(answer);
              }
            }
          } finally {
            finder.leaveFlights(into);
          }
        };
    if (tuples > MAX_ADMITTED_AT_ONCE && crew.hasIdleCore()) {
      into.admissions.submit(versions.keySet(), answer, admission);
    } else {
      admission.run();
    }
  }

  private List<Regions.Offer> offers() {
    List<Regions.Offer> offers = new ArrayList<>(found.size());
    for (Found result : found) {
      List<LayerReader> byVariable = List.of(readers(result.descriptor()));
      boolean fetched = false;
      for (LayerReader reader : byVariable) {
        fetched |= reader.featureReads() > 0 && !reader.isBulk();
      }
      if (fetched || !result.isRegion()) {
        offers.add(
            new Regions.Offer(result.descriptor(), result.tuples(), byVariable, result.cost(), 1));
      }
    }
    return offers;
  }

  @Override
  public void close() {
    if (cache != null && !offered) {
      finder.leaveFlights(cache);
    }
  }
}
