package org.geocache.warehouse.index;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A geometry of a feature that is being stored.
 *
 * @param at its token in the feature
 * @param shape null if it cannot be computed with
 */
record GeometryReference(int at, @Nullable WrittenShape shape) {
  /** A shape that the index file has at {@code position}. */
  record WrittenShape(long position, @Nullable String crs, Envelope box) {}
}
