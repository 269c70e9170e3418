package org.geocache.semantic.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

/** One query's access to one layer. It counts what the query reads from the warehouse. */
public final class LayerReader {
  /** What the cache has of a layer's features. */
  public interface Cached {
    @Nullable Parts get(int ordinal);
  }

  /** Features are remembered up to this size, so that a large answer streams in bounded memory. */
  private static final long MEMORY = 24 << 20;

  private static final int FEATURE_BYTES = 100;
  private static final int PAGE = 128;

  final List<Name> names;
  long used;

  private final Cancellation cancellation;
  private final boolean typeNames;
  private final Map<List<Step>, GeometrySelection> selections = new HashMap<>(4);
  private final BitSet probed = new BitSet(0);
  private final Map<List<Step>, List<PathSummary>> paths = new HashMap<>(4);

  private final StoredLayer layer;
  private final @Nullable Cached cached;
  private final GeoFunctions functions;
  private final @Nullable Feature[] @Nullable [] pages;
  private final IdentityHashMap<Step, Long> projections = new IdentityHashMap<>(8);
  private @Nullable DocumentFrame frame;
  private long remembered;
  private boolean forgot;
  private long featureReads;
  private long indexReads;

  /** Reads a layer, taking from {@code cached} what it has for an ordinal. */
  public LayerReader(
      StoredLayer layer,
      @Nullable Cached cached,
      GeoFunctions functions,
      Cancellation cancellation) {
    this.layer = layer;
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
  public void markProbed(int ordinal) {
    probed.set(ordinal);
  }

  public boolean isProbed(int ordinal) {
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

  public Feature feature(int ordinal) {
    Feature feature = touched(ordinal);
    if (feature != null) {
      return feature;
    }
    if (remembered > MEMORY) {
      Arrays.fill(pages, null);
      remembered = 0;
      forgot = true;
    }
    @Nullable Feature[] page = pages[ordinal / PAGE];
    if (page == null) {
      page = new Feature[PAGE];
      pages[ordinal / PAGE] = page;
    }
    feature = new Feature(this, ordinal, cached == null ? null : cached.get(ordinal));
    page[ordinal % PAGE] = feature;
    remembered += FEATURE_BYTES;
    return feature;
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
    used |= parts;
    forgot = true;
  }

  void noteFetch(boolean newFeature, long bytes) {
    featureReads += newFeature ? 1 : 0;
    remembered += bytes;
  }

  public void noteIndexReads(int entries) {
    indexReads += entries;
  }

  public long featureReads() {
    return featureReads;
  }

  /** The features and index entries read from the warehouse. */
  public long reads() {
    return featureReads + indexReads;
  }

  /** The parts that the query has used of any feature, as a {@link Projection}. */
  public long used() {
    return used;
  }

  /** Counts parts as used, so that the cache keeps them of the features that were fetched. */
  public void alsoKeep(long parts) {
    used |= parts;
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
      indexReads++;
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
