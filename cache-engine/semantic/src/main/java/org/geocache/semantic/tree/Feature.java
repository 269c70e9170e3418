package org.geocache.semantic.tree;

import java.util.ArrayList;
import java.util.List;
import org.geocache.geometry.Shape;
import org.geocache.semantic.predicate.Step;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A feature as one query sees it: what the cache has of it, and what was fetched on top. */
public final class Feature extends Parts {
  private static final byte[] NO_RECORD = {};
  private static final @Nullable Shape[] NO_SHAPES = {};
  private static final Markup[] NO_MARKUP = {};

  final LayerReader reader;
  final int ordinal;
  private final @Nullable Parts cached;
  private final long cachedParts;

  /** Written last, so that another thread sees the parts that it names. */
  private volatile long fetched;

  private byte[] record = NO_RECORD;
  private @Nullable Shape[] shapes = NO_SHAPES;
  private int defaultGeometry = -1;
  private Markup[] markups = NO_MARKUP;
  private @Nullable Located last;

  private record Located(List<Step> path, @Nullable Shape shape) {}

  Feature(LayerReader reader, int ordinal, @Nullable Parts cached) {
    this.reader = reader;
    this.ordinal = ordinal;
    this.cached = cached;
    cachedParts = cached == null ? 0 : cached.projection();
  }

  /** Makes these parts available, and notes that the query uses them. */
  public Feature need(long parts) {
    reader.alsoKeep(parts);
    if ((parts & ~(cachedParts | fetched)) != 0) {
      fetch(parts);
    }
    return this;
  }

  private synchronized void fetch(long parts) {
    long have = fetched;
    long missing = parts & ~(cachedParts | have);
    long shapeBytes = 0;
    StoredLayer layer = reader.layer();
    long bytes = 0;
    boolean first = have == 0 && missing != 0;
    if ((missing & Projection.RECORD) != 0) {
      record = layer.record(ordinal);
      have |= Projection.RECORD;
      bytes += record.length;
    }
    if ((missing & Projection.SHAPES) != 0) {
      shapes = new Shape[layer.geometryCount(ordinal)];
      defaultGeometry = layer.defaultGeometry(ordinal);
      for (int i = 0; i < shapes.length; i++) {
        Shape shape = layer.shape(ordinal, i);
        shapes[i] = shape;
        shapeBytes += shape == null ? 0 : 150 + 24L * shape.vertices();
      }
      have |= Projection.SHAPES;
    }
    if ((missing & Projection.MARKUP) != 0) {
      markups = new Markup[layer.geometryCount(ordinal)];
      for (int i = 0; i < markups.length; i++) {
        byte[] tokens = layer.geometryTokens(ordinal, i);
        markups[i] = new Markup(tokens, reader.names, layer.geometryHash(ordinal, i));
        bytes += markups[i].retainedBytes();
      }
      have |= Projection.MARKUP;
    }
    fetched = have;
    reader.noteFetch(this, first, bytes + shapeBytes, shapeBytes);
  }

  /** Whether the warehouse gave a part that the cache lacks. */
  public boolean wasFetched() {
    return fetched != 0;
  }

  /** What was cached, with those fetched parts that the query used of any feature of the layer. */
  @Override
  public long projection() {
    return cachedParts | (fetched & reader.used());
  }

  /** The record with only the children in {@link #projection}. */
  public byte[] projectedRecord() {
    return (fetched & Projection.TAG) == 0 ? record() : Projection.cut(record, projection());
  }

  @Override
  public byte[] record() {
    return cached == null || (fetched & Projection.TAG) != 0 ? record : cached.record();
  }

  @Override
  public int geometryCount() {
    return cached != null && (cachedParts & ~Projection.RECORD) != 0
        ? cached.geometryCount()
        : Math.max(shapes.length, markups.length);
  }

  @Override
  public int defaultGeometry() {
    return cached == null || (fetched & Projection.SHAPES) != 0
        ? defaultGeometry
        : cached.defaultGeometry();
  }

  @Override
  public @Nullable Shape shape(int index) {
    return cached == null || (fetched & Projection.SHAPES) != 0
        ? shapes[index]
        : cached.shape(index);
  }

  @Override
  public Markup markup(int index) {
    return cached == null || (fetched & Projection.MARKUP) != 0
        ? markups[index]
        : cached.markup(index);
  }

  public int ordinal() {
    return ordinal;
  }

  public TreeNode node() {
    return reader.node(ordinal);
  }

  /** The geometry that a {@code geo:} function reads from the nodes on a path. */
  public @Nullable Shape geometry(List<Step> path) {
    if (path.isEmpty()) {
      int index = need(Projection.SHAPES).defaultGeometry();
      return index < 0 ? null : shape(index);
    }
    Located known = last;
    if (known == null || !path.equals(known.path())) {
      known = new Located(path, TreeNode.geometryOf(node().select(path), reader.functions()));
      last = known;
    }
    return known.shape();
  }

  /** The box of each geometry that the R-tree has. */
  public List<Envelope> boxes() {
    List<Envelope> boxes = new ArrayList<>(1);
    for (int i = need(Projection.SHAPES).geometryCount() - 1; i >= 0; i--) {
      Shape shape = shape(i);
      if (shape != null && !shape.isEmpty()) {
        boxes.add(shape.envelope());
      }
    }
    return boxes;
  }

  /** The box of all its geometries. */
  public Envelope box() {
    Envelope box = new Envelope();
    for (int i = need(Projection.SHAPES).geometryCount() - 1; i >= 0; i--) {
      Shape shape = shape(i);
      if (shape != null) {
        box.expandToInclude(shape.envelope());
      }
    }
    return box;
  }
}
