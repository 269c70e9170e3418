package org.geocache.geometry;

import org.geocache.Cancellation;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Location;

/**
 * How a point, lines or polygons lie against an area. It rests on orientation tests alone.
 *
 * @param leavesArea whether some of the shape lies outside the area
 * @param missesSomeArea whether some of the area lies outside the shape
 */
record AreaContact(boolean interiorsMeet, boolean leavesArea, boolean missesSomeArea) {
  /** The contact, or null unless both shapes are valid and it is certain. */
  static @Nullable AreaContact of(Shape shape, Shape area, Cancellation cancellation) {
    if (!area.isAreal()
        || !(shape.isPoint() || Arrangement.accepts(shape, cancellation))
        || !Arrangement.accepts(area, cancellation)) {
      return null;
    }
    if (shape.isPoint()) {
      int location = area.locate(shape.x(), shape.y());
      return new AreaContact(location == Location.INTERIOR, location == Location.EXTERIOR, true);
    }
    Arrangement arrangement = new Arrangement(shape, area, cancellation);
    if (!arrangement.cutEachOther(false)) {
      return arrangement.crossesPlainly() ? new AreaContact(true, true, true) : null;
    }
    return arrangement.complete(false, false, false) ? of(arrangement, shape.isAreal()) : null;
  }

  private static AreaContact of(Arrangement arrangement, boolean twoAreas) {
    EdgeGraph graph = arrangement.graph;
    boolean interiorsMeet = false;
    boolean leaves = arrangement.omitsParts(0);
    boolean misses = arrangement.omitsParts(1) || !twoAreas;
    for (int half = 0; half < graph.size; half++) {
      if (graph.exists(half)) {
        boolean inShape = twoAreas ? arrangement.coversLeft(0, half) : !graph.belongsTo(half, 1);
        boolean inArea = arrangement.coversLeft(1, half);
        interiorsMeet |= inShape && inArea;
        leaves |= inShape && !inArea;
        misses |= inArea && !inShape;
      }
    }
    return new AreaContact(interiorsMeet, leaves, misses);
  }
}
