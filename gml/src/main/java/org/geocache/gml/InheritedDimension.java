package org.geocache.gml;

import org.geocache.xml.ElementView;

/**
 * Finds the {@code srsDimension} that a geometry must declare to read alone as it does in place.
 */
final class InheritedDimension {
  /** A {@code pos} may have this many numbers only where a dimension says so. */
  private static final int WITH_MEASURE = 4;

  /** Bit d is set if some positions that declare no dimension have d numbers each in place. */
  private int dimensions;

  private boolean changesAlone;

  private InheritedDimension() {}

  /**
   * The dimension, or 0 if the geometry needs none. It is 0 too if one attribute cannot say it:
   * some of its lists follow an envelope's dimension, and others cannot.
   */
  static int of(ElementView geometry) {
    Scope inherited = Scope.dimensionAround(geometry);
    if (!inherited.hasDimension()) {
      return 0;
    }
    Scope outside = inherited.withSrsAt(geometry);
    InheritedDimension search = new InheritedDimension();
    search.visit(geometry, outside, new Scope(outside.srs(), 0, null));
    return search.changesAlone && Integer.bitCount(search.dimensions) == 1
        ? Integer.numberOfTrailingZeros(search.dimensions)
        : 0;
  }

  private void visit(ElementView element, Scope aroundInPlace, Scope aroundAlone) {
    Scope alone = aroundAlone.enter(element);
    if (alone.dimension() != 0) {
      return;
    }
    Scope inPlace = aroundInPlace.enter(element);
    switch (element.name().local()) {
      case "posList" -> {
        Numbers numbers = Numbers.of(element.text(), false);
        if (numbers.count() > 0) {
          int dimension = Positions.listDimension(element, inPlace, numbers);
          dimensions |= 1 << dimension;
          changesAlone |= dimension != Positions.listDimension(element, alone, numbers);
        }
      }
      case "pos", "lowerCorner", "upperCorner" -> {
        if (inPlace.dimension() == WITH_MEASURE
            && Numbers.of(element.text()).count() == WITH_MEASURE) {
          dimensions |= 1 << WITH_MEASURE;
          changesAlone = true;
        }
      }
      default -> {
        for (ElementView child : element.children()) {
          if (Gml.isStandard(child.name()) || Gml.isGeometry(child)) {
            visit(child, inPlace, alone);
          }
        }
      }
    }
  }
}
