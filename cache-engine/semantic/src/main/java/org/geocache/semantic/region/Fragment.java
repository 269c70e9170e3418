package org.geocache.semantic.region;

import static java.util.Objects.requireNonNull;

import org.geocache.geometry.Shape;
import org.geocache.semantic.tree.Feature;
import org.geocache.semantic.tree.Markup;
import org.geocache.semantic.tree.Parts;
import org.geocache.semantic.tree.Projection;
import org.jspecify.annotations.Nullable;

/**
 * What the cache has of one feature: some of its fields, and references to its geometries. Queries
 * read it without a lock; only the counts change, and a wider fragment replaces a narrower one.
 */
final class Fragment extends Parts implements ProbingTable.Entry {
  private static final int OVERHEAD = 56 + ProbingTable.SLOT_BYTES;

  private final int ordinal;
  private final long fullBytes;
  private final long projection;
  private final byte[] record;
  private final int defaultGeometry;

  /** The shape of geometry i at 2i, and its markup at 2i + 1. */
  final @Nullable SharedGeometry[] geometries;

  /** How many regions hold it. */
  int holders;

  /** Scratch for {@link FragmentStore#lots}; zero at all other times. */
  int victims;

  Fragment(Feature feature) {
    ordinal = feature.ordinal();
    projection = feature.projection();
    record = feature.projectedRecord();
    boolean shapes = has(Projection.SHAPES);
    boolean markup = has(Projection.MARKUP);
    defaultGeometry = shapes ? feature.defaultGeometry() : -1;
    geometries = new SharedGeometry[2 * feature.geometryCount()];
    for (int i = 0; i < geometries.length / 2; i++) {
      Shape shape = shapes ? feature.shape(i) : null;
      geometries[2 * i] = shape == null ? null : new SharedGeometry(shape);
      geometries[2 * i + 1] = markup ? new SharedGeometry(feature.markup(i)) : null;
    }
    long bytes = ownBytes();
    for (SharedGeometry geometry : geometries) {
      bytes += geometry == null ? 0 : geometry.bytes;
    }
    fullBytes = bytes;
  }

  @Override
  public int hash() {
    return ordinal;
  }

  /** Its heap without the geometries. */
  long ownBytes() {
    return OVERHEAD + arrayBytes(record.length) + arrayBytes(4L * geometries.length);
  }

  /** Its heap if it shared no geometry. */
  long fullBytes() {
    return fullBytes;
  }

  @Override
  public long projection() {
    return projection;
  }

  @Override
  public byte[] record() {
    return record;
  }

  @Override
  public int geometryCount() {
    return geometries.length / 2;
  }

  @Override
  public int defaultGeometry() {
    return defaultGeometry;
  }

  @Override
  public @Nullable Shape shape(int index) {
    SharedGeometry geometry = geometries[2 * index];
    return geometry == null ? null : (Shape) geometry.content;
  }

  @Override
  public Markup markup(int index) {
    return (Markup) requireNonNull(geometries[2 * index + 1]).content;
  }
}
