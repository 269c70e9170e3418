package org.geocache.warehouse.index;

import java.util.List;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A geometry of a feature that is being stored.
 *
 * @param at its token in the feature
 * @param tokensPosition where the index file has its element, with default attributes
 * @param addedAttributes the default attributes that the element as loaded does not have
 * @param shape null if it cannot be computed with
 * @param boundsItsParts whether the shape's box holds whatever a part of the element stands for
 * @param isDefault whether it is the feature's default geometry
 */
record GeometryReference(
    int at,
    int tokensLength,
    long tokensPosition,
    long hash,
    List<Name> addedAttributes,
    @Nullable WrittenShape shape,
    boolean boundsItsParts,
    boolean isDefault) {
  /** A shape that the index file has at {@code position}. */
  record WrittenShape(long position, @Nullable String crs, Envelope box) {}

  /** Whether it has a box, and so an entry in the R-tree. */
  boolean isLocated() {
    return shape != null && !shape.box().isNull();
  }
}
