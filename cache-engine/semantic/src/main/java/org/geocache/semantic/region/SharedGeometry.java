package org.geocache.semantic.region;

import org.geocache.geometry.Shape;
import org.geocache.semantic.tree.Markup;
import org.jspecify.annotations.Nullable;

/** An entry of the {@link GeometryStore}: a geometry in one of its two forms, and its count. */
final class SharedGeometry implements ProbingTable.Entry {
  private static final int OVERHEAD = 40 + ProbingTable.SLOT_BYTES;

  /** A {@link Shape} or a {@link Markup}. */
  final Object content;

  final long bytes;
  private final int hash;

  /** How many references fragments have to it. */
  int holders;

  /** Scratch for {@link FragmentStore#lots}; zero at all other times. */
  int victims;

  int victimReferences;

  SharedGeometry(Shape shape) {
    this(shape, shape.hashCode(), shape.retainedBytes());
  }

  SharedGeometry(Markup markup) {
    this(markup, markup.hashCode(), markup.retainedBytes());
  }

  private SharedGeometry(Object content, int hash, long contentBytes) {
    this.content = content;
    this.hash = hash;
    bytes = OVERHEAD + contentBytes;
  }

  boolean isShape() {
    return content instanceof Shape;
  }

  @Override
  public int hash() {
    return hash;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof SharedGeometry other && content.equals(other.content);
  }
}
