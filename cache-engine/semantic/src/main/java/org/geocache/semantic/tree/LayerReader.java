package org.geocache.semantic.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.geocache.Cancellation;
import org.geocache.functions.GeoFunctions;
import org.geocache.gml.Gml;
import org.geocache.semantic.predicate.Step;
import org.geocache.warehouse.GeometrySelection;
import org.geocache.warehouse.IdPlace;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * One query's access to one layer. It counts what the query reads from the warehouse. The query's
 * threads share it.
 */
public final class LayerReader {
  /** What the cache has of a layer's features. */
  public interface Cached {
    @Nullable Parts get(int ordinal);
  }

  /** One thread's count of the values that it has read from columns. */
  static final class Tally {
    static final Tally NONE = new Tally();
    long reads;
  }

  private record ColumnKey(List<Step> path, boolean geometry) {}

  /** Features are remembered up to this size, so that a large answer streams in bounded memory. */
  private static final long MAX_REMEMBERED_BYTES =
      Math.max(24 << 20, Runtime.getRuntime().maxMemory() / 32);

  /** In bulk, a feature with fewer bytes of geometry is read again sooner than it is kept. */
  private static final int MIN_KEPT_BYTES = 1_000;

  private static final int RECENT = 64;
  private static final int FEATURE_BYTES = 100;
  private static final int PAGE = 128;

  final List<Name> names;
  private volatile long used;
  private volatile boolean bulk;
  private final int bulkFeatures;
  private long expected;

  /** In bulk, the features that were read last. */
  private final @Nullable Feature[] recent = new Feature[RECENT];

  private final Map<Step, boolean[]> namesByStep = new ConcurrentHashMap<>(4);
  private final Map<ColumnKey, FieldColumns> columns = new ConcurrentHashMap<>(2);
  private final Map<Thread, Tally> tallies = new ConcurrentHashMap<>(2);

  private final Cancellation cancellation;
  private final boolean typeNames;
  private final Map<List<Step>, GeometrySelection> selections = new ConcurrentHashMap<>(4);
  private final BitSet probed = new BitSet(0);
  private final Map<List<Step>, List<PathSummary>> paths = new ConcurrentHashMap<>(4);

  private final StoredLayer layer;
  private final @Nullable Cached cached;
  private final GeoFunctions functions;
  private final @Nullable Feature[] @Nullable [] pages;
  private final Map<Step, Long> projections = new ConcurrentHashMap<>(8);
  private @Nullable DocumentFrame frame;
  private long remembered;
  private boolean forgot;
  private final LongAdder featureReads = new LongAdder();
  private final LongAdder indexReads = new LongAdder();

  /** Reads a layer, taking from {@code cached} what it has for an ordinal. */
  public LayerReader(
      StoredLayer layer,
      @Nullable Cached cached,
      GeoFunctions functions,
      Cancellation cancellation,
      int bulkFeatures) {
    this.layer = layer;
    this.bulkFeatures = bulkFeatures;
    this.cached = cached;
    this.functions = functions;
    this.cancellation = cancellation;
    names = layer.names();
    boolean typed = false;
    for (Name name : names) {
      typed |= name.is(Inheritance.XSI, "type");
    }
    typeNames = typed;
    pages = new Feature[size() / PAGE + 1][];
  }

  public StoredLayer layer() {
    return layer;
  }

  public int size() {
    return layer.info().features();
  }

  GeoFunctions functions() {
    return functions;
  }

  public Cancellation cancellation() {
    return cancellation;
  }

  /** Whether some element has an {@code xsi:type}, whose value needs a prefix to stay declared. */
  boolean hasTypeNames() {
    return typeNames;
  }

  /** Notes that the cache supplied a tuple with this feature. */
  public synchronized void markProbed(int ordinal) {
    probed.set(ordinal);
  }

  public synchronized boolean isProbed(int ordinal) {
    return ordinal >= 0 && probed.get(ordinal);
  }

  /** The paths of the summary that some steps lead to from the layer's features. */
  public List<PathSummary> pathsOf(List<Step> steps) {
    List<PathSummary> reached = paths.get(steps);
    if (reached == null) {
      reached = Summary.select(Summary.featurePaths(layer.paths()), steps);
      paths.put(steps, reached);
    }
    return reached;
  }

  /** The entries of the R-tree among which is any geometry that a field's nodes stand for. */
  public GeometrySelection geometriesOf(List<Step> field) {
    if (field.isEmpty()) {
      return GeometrySelection.DEFAULT;
    }
    GeometrySelection selection = selections.get(field);
    if (selection == null) {
      Set<Integer> ids = new HashSet<>();
      for (PathSummary path : pathsOf(field)) {
        ids.addAll(Summary.ids(Summary.chain(layer.paths(), path)));
        ids.addAll(Summary.ids(Summary.geometryPaths(path)));
      }
      selection = GeometrySelection.onPaths(ids);
      selections.put(field, selection);
    }
    return selection;
  }

  public TreeNode node(int ordinal) {
    return TreeNode.ofFeature(this, ordinal);
  }

  /** Notes that the query is about to visit so many more features. */
  public void expect(long features) {
    if (!bulk && size() > bulkFeatures) {
      synchronized (this) {
        expected += features;
        bulk = expected > bulkFeatures;
      }
    }
  }

  /**
   * Whether the query visits so many features that it reads columns, and has no fragments for the
   * cache.
   */
  public boolean isBulk() {
    return bulk;
  }

  public FieldColumns columnsOf(List<Step> path, boolean geometry) {
    return columns.computeIfAbsent(
        new ColumnKey(path, geometry), key -> FieldColumns.of(layer, path, geometry));
  }

  Tally tally() {
    return tallies.computeIfAbsent(Thread.currentThread(), thread -> new Tally());
  }

  /** Which of the layer's names a step matches. */
  boolean[] namesOf(Step step) {
    boolean[] matching = namesByStep.get(step);
    if (matching == null) {
      matching = new boolean[names.size()];
      for (int name = 0; name < matching.length; name++) {
        matching[name] = step.matches(names.get(name));
      }
      namesByStep.put(step, matching);
    }
    return matching;
  }

  /** Threads may race here, and then at worst read a feature twice. */
  public Feature feature(int ordinal) {
    Feature feature = touched(ordinal);
    if (feature != null) {
      return feature;
    }
    feature = bulk ? recent[ordinal % RECENT] : null;
    if (feature != null && feature.ordinal == ordinal) {
      return feature;
    }
    feature = new Feature(this, ordinal, cached == null ? null : cached.get(ordinal));
    if (bulk) {
      recent[ordinal % RECENT] = feature;
    } else {
      remember(feature, FEATURE_BYTES);
    }
    return feature;
  }

  private void remember(Feature feature, long bytes) {
    if (remembered > MAX_REMEMBERED_BYTES) {
      Arrays.fill(pages, null);
      remembered = 0;
      forgot = true;
    }
    @Nullable Feature[] page = pages[feature.ordinal / PAGE];
    if (page == null) {
      page = new Feature[PAGE];
      pages[feature.ordinal / PAGE] = page;
    }
    page[feature.ordinal % PAGE] = feature;
    remembered += bytes;
  }

  private @Nullable Feature touched(int ordinal) {
    @Nullable Feature[] page = pages[ordinal / PAGE];
    return page == null ? null : page[ordinal % PAGE];
  }

  /** The feature with what the query read of it, which is fetched again if it was forgotten. */
  public Feature recall(int ordinal) {
    return forgot ? feature(ordinal).need(used) : feature(ordinal);
  }

  /** Has {@link #recall} fetch these parts, as if a query had read them of every feature. */
  public void recallWhole(long parts) {
    alsoKeep(parts);
    forgot = true;
  }

  void noteFetch(Feature feature, boolean first, long bytes, long shapeBytes) {
    if (first) {
      featureReads.increment();
    }
    if (!bulk) {
      remembered += bytes;
    } else if (shapeBytes >= MIN_KEPT_BYTES) {
      remember(feature, bytes);
    }
  }

  public void noteIndexReads(int entries) {
    indexReads.add(entries);
  }

  public long featureReads() {
    return featureReads.sum();
  }

  /** The features, values of columns and index entries read from the warehouse. */
  public long reads() {
    long reads = featureReads.sum() + indexReads.sum();
    for (Tally tally : tallies.values()) {
      reads += tally.reads;
    }
    return reads;
  }

  /** The parts that the query has used of any feature, as a {@link Projection}. */
  public long used() {
    return used;
  }

  /** Counts parts as used, so that the cache keeps them of the features that were fetched. */
  public void alsoKeep(long parts) {
    if ((parts & ~used) != 0) {
      synchronized (this) {
        used |= parts;
      }
    }
  }

  /** The parts of a feature that a first step from it looks at. */
  public long projectionOf(Step step) {
    if (step.axis() != Step.Axis.CHILD) {
      return step.axis() == Step.Axis.ATTRIBUTE ? Projection.TAG : Projection.RECORD;
    }
    Long known = projections.get(step);
    if (known == null) {
      long parts = Projection.TAG;
      for (int i = 0; i < names.size(); i++) {
        parts |= step.matches(names.get(i)) ? Projection.ofName(i) : 0;
      }
      known = parts;
      projections.put(step, known);
    }
    return known;
  }

  /** The layer's document node. */
  public TreeNode document() {
    return frameElement(-1);
  }

  TreeNode frameElement(int number) {
    return frame().element(number);
  }

  /** The elements whose {@code gml:id} or {@code gid} this is, in document order. */
  public List<TreeNode> elementsWithId(String id) {
    List<TreeNode> found = new ArrayList<>(1);
    int last = -1;
    for (IdPlace place : layer.placesOfId(id)) {
      indexReads.increment();
      if (place.ordinal() < 0) {
        found.add(frameElement(place.frameElement()));
      } else if (place.ordinal() != last) {
        last = place.ordinal();
        collectWithId(node(last), id, found);
      }
    }
    return found;
  }

  private static void collectWithId(TreeNode element, String id, List<TreeNode> found) {
    if (Gml.hasId(element, id)) {
      found.add(element);
    }
    for (TreeNode child : element.children()) {
      collectWithId(child, id, found);
    }
  }

  DocumentFrame frame() {
    if (frame == null) {
      frame = new DocumentFrame(this);
    }
    return frame;
  }
}
