package org.geocache.semantic.cache;

import org.geocache.geometry.Shape;
import org.geocache.semantic.tree.Markup;

/** An entry of the {@link GeometryStore}: a geometry in one of its two forms, and its count. */
final class SharedGeometry {
  /** This object, and its node and slot in the store's table. */
  private static final int OVERHEAD = 32 + 32 + 8;

  /** A {@link Shape} or a {@link Markup}. */
  final Object content;

  /** How many references fragments have to it. */
  int holders;

  /** Scratch for {@link FragmentStore#lots}; zero at all other times. */
  int victims;

  int victimReferences;

  SharedGeometry(Object content) {
    this.content = content;
  }

  boolean isShape() {
    return content instanceof Shape;
  }

  long bytes() {
    return OVERHEAD
        + (content instanceof Shape shape
            ? shape.retainedBytes()
            : ((Markup) content).retainedBytes());
  }
}
