package org.geocache.semantic.tree;

import org.geocache.geometry.Shape;
import org.jspecify.annotations.Nullable;

/** Some parts of one feature: its non-spatial fragment, and its geometries in their two forms. */
public abstract class Parts {
  /** Which parts are here, as a {@link Projection}. */
  public abstract long projection();

  /** The feature's tokens, if the projection has {@link Projection#TAG}. */
  public abstract byte[] record();

  /** How many geometries it has, if the projection has their shapes or markup. */
  public abstract int geometryCount();

  /** The index of the default geometry or -1, if the projection has shapes. */
  public abstract int defaultGeometry();

  /** A geometry, if the projection has shapes; null if it cannot be computed with. */
  public abstract @Nullable Shape shape(int index);

  /** A geometry's GML, if the projection has markup. */
  public abstract Markup markup(int index);

  public final boolean has(long wanted) {
    return (wanted & ~projection()) == 0;
  }

  /** The heap that an array with this many bytes of elements takes. */
  public static long arrayBytes(long elements) {
    return (16 + elements + 7) & ~7L;
  }
}
