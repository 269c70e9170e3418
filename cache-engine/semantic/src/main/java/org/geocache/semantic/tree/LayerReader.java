package org.geocache.semantic.tree;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.geocache.Cancellation;
import org.geocache.functions.GeoFunctions;
import org.geocache.semantic.predicate.Step;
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
  final Cancellation cancellation;
  @Nullable Origins origins;
  long used;

  private final StoredLayer layer;
  private final @Nullable Cached cached;
  private final GeoFunctions functions;
  private final @Nullable Feature[] @Nullable [] pages;
  private final IdentityHashMap<Step, Long> projections = new IdentityHashMap<>(8);
  private @Nullable Frame frame;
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

  /** Has every geometry whose GML is read from now on noted in {@code origins}. */
  public void trace(Origins origins) {
    this.origins = origins;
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
    return frame().document();
  }

  Frame frame() {
    if (frame == null) {
      frame = new Frame(this);
    }
    return frame;
  }
}
