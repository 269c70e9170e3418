package org.geocache.mobile.server;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.geocache.Cancellation;
import org.geocache.mobile.model.AttributeFilter;
import org.geocache.mobile.model.IndexEntry;
import org.geocache.mobile.model.LayerFeature;
import org.geocache.mobile.model.LayerQuery;
import org.geocache.mobile.model.LinkMeter;
import org.geocache.mobile.model.Matches;
import org.geocache.mobile.model.Server;
import org.geocache.mobile.model.Traversal;
import org.geocache.mobile.rtree.Box;

/** Answers requests from the layers' indexes. */
public final class IndexServer implements Server {
  private final Function<String, LayerIndex> layers;
  private final int limit;
  private final Cancellation cancellation;

  /** Serves without limits. */
  public IndexServer(Function<String, LayerIndex> layers) {
    this(layers, Integer.MAX_VALUE, new Cancellation());
  }

  /** Serves the current index of each layer, refusing answers of more than {@code limit}. */
  public IndexServer(Function<String, LayerIndex> layers, int limit, Cancellation cancellation) {
    this.cancellation = cancellation;
    this.layers = layers;
    this.limit = limit;
  }

  @Override
  public Reply answer(Request request, LinkMeter meter) {
    List<Reading> readings = new ArrayList<>();
    boolean current = true;
    for (String layer : request.query().layers()) {
      LayerIndex index = layers.apply(layer);
      Holding holding = request.holdings().get(readings.size());
      boolean same = holding.version() == index.version;
      readings.add(new Reading(index, same ? holding.refs() : Set.of()));
      current &= same;
    }
    return request instanceof Resume resume
        ? resume(resume, readings, current)
        : fetch((Fetch) request, readings, current);
  }

  private Reply resume(Resume resume, List<Reading> readings, boolean current) {
    LayerQuery query = resume.query();
    List<IndexEntry> queue = new ArrayList<>();
    for (IndexEntry named : current ? resume.queue() : Traversal.roots(query)) {
      queue.add(readings.get(queue.size() % readings.size()).index.entry(named.ref()));
    }
    Matches matches =
        walk(query, readings, queue, current ? resume.wanted() : Traversal.wanted(query));
    List<Delivery> deliveries =
        readings.stream().map(reading -> reading.support(resume.level())).toList();
    return Reply.of(deliveries, matches, 0);
  }

  private Matches walk(
      LayerQuery query, List<Reading> readings, List<IndexEntry> queue, int wanted) {
    int most = limit;
    if (query instanceof LayerQuery.Nearest nearest) {
      // Their number is known beforehand, and a fetch may look one beyond the limit.
      Traversal.checkSize(Math.min(nearest.k, readings.get(0).index.size), limit);
      most = Integer.MAX_VALUE;
    }
    return new Traversal(query, readings.get(0), readings.get(readings.size() - 1), most)
        .run(queue, wanted);
  }

  private Reply fetch(Fetch fetch, List<Reading> readings, boolean current) {
    LayerQuery query = fetch.query();
    double reach = 0;
    Matches matches;
    if (query instanceof LayerQuery.Range range) {
      matches = search(range, current ? fetch : Fetch.whole(query), readings.get(0).index);
    } else if (query instanceof LayerQuery.Nearest nearest) {
      int oneMore = Math.max(nearest.k, nearest.k + 1);
      List<LayerFeature> found = walk(query, readings, Traversal.roots(query), oneMore).features();
      boolean all = found.size() <= nearest.k;
      reach = all ? Double.POSITIVE_INFINITY : found.get(nearest.k).distance(query.position());
      matches = new Matches(all ? found : found.subList(0, nearest.k), List.of());
    } else {
      matches = walk(query, readings, Traversal.roots(query), 0);
    }
    List<Delivery> deliveries = readings.stream().map(reading -> reading.results(matches)).toList();
    return Reply.of(deliveries, matches, reach);
  }

  private Matches search(LayerQuery.Range range, Fetch fetch, LayerIndex index) {
    List<LayerFeature> found = new ArrayList<>();
    index.search(
        box -> range.mayMatch(box) && meetsAny(box, fetch.pieces()),
        key -> {
          cancellation.check();
          LayerFeature feature = index.feature(key);
          if (range.matches(feature) && fetch.wants(feature)) {
            found.add(feature);
            Traversal.checkSize(found.size(), limit);
          }
        });
    return new Matches(found, List.of());
  }

  private static boolean meetsAny(Box box, List<Box> pieces) {
    for (Box piece : pieces) {
      if (piece.intersects(box)) {
        return true;
      }
    }
    return pieces.isEmpty();
  }

  /** An index that notes what a walk reads, since exactly that supports the walk's results. */
  private final class Reading implements Traversal.View {
    private final LayerIndex index;
    private final Set<Integer> held;
    private final Map<Integer, List<IndexEntry>> opened = new LinkedHashMap<>();
    private final Map<Integer, LayerFeature> examined = new LinkedHashMap<>();
    private final List<Integer> refused = new ArrayList<>();

    Reading(LayerIndex index, Set<Integer> held) {
      this.index = index;
      this.held = held;
    }

    @Override
    public List<IndexEntry> children(IndexEntry entry) {
      cancellation.check();
      return opened.computeIfAbsent(entry.ref(), ref -> index.children(entry));
    }

    @Override
    public LayerFeature feature(IndexEntry leaf) {
      return examined.computeIfAbsent(leaf.key(), index::feature);
    }

    @Override
    public boolean refused(IndexEntry leaf, AttributeFilter filter) {
      if (filter.accepts(index.feature(leaf.key()))) {
        return false;
      }
      refused.add(leaf.key());
      if (refused.size() > limit) {
        throw Traversal.tooMany("features to filter", limit);
      }
      return true;
    }

    Delivery results(Matches matches) {
      return Delivery.of(
          index.version,
          matches.features().stream()
              .filter(feature -> feature.layer().equals(index.name) && isNew(feature))
              .toList());
    }

    /**
     * The d-level compact form of each node that was entered, and each feature whose geometry was
     * tested. A line whose box meets the window while the line does not is sent too: without it the
     * client could never finish that query alone.
     */
    Delivery support(int level) {
      for (List<IndexEntry> children : List.copyOf(opened.values())) {
        children.forEach(child -> refine(child, level));
      }
      List<Split> splits = new ArrayList<>();
      opened.forEach(
          (ref, children) -> {
            if (!held.contains(ref)) {
              splits.add(new Split(ref, children));
            }
          });
      List<LayerFeature> features = examined.values().stream().filter(this::isNew).toList();
      return new Delivery(index.version, features, splits, refused);
    }

    private void refine(IndexEntry entry, int levels) {
      if (levels > 0 && entry.isSuperEntry() && !opened.containsKey(entry.ref())) {
        children(entry).forEach(child -> refine(child, levels - 1));
      }
    }

    private boolean isNew(LayerFeature feature) {
      return held.isEmpty() || !held.contains(~feature.key());
    }
  }
}
