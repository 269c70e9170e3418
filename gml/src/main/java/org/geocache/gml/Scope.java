package org.geocache.gml;

import org.geocache.xml.ElementView;
import org.jspecify.annotations.Nullable;

/**
 * The {@code srsName} and {@code srsDimension} in force at an element.
 *
 * @param dimension what the element or an ancestor declares, or 0
 * @param envelope the nearest ancestor's {@code boundedBy} envelope, if any
 */
record Scope(@Nullable SrsName srs, int dimension, @Nullable ElementView envelope) {
  /** What an element inherits from its ancestors and their {@code boundedBy}; the nearest wins. */
  static Scope around(ElementView element) {
    return dimensionAround(element).withSrsAt(element);
  }

  /** What is in force at an element, with what it declares itself. */
  static Scope at(ElementView element) {
    Scope around = around(element);
    int declared = dimensionOf(element);
    return declared == 0 ? around : new Scope(around.srs, declared, around.envelope);
  }

  /** The same as {@link #around} without a CRS, which takes longer to find. */
  static Scope dimensionAround(ElementView element) {
    int dimension = 0;
    ElementView nearest = null;
    for (ElementView up = element.parent(); up != null; up = up.parent()) {
      dimension = dimension == 0 ? dimensionOf(up) : dimension;
      nearest = nearest == null ? envelopeOf(up) : nearest;
    }
    return new Scope(null, dimension, nearest);
  }

  Scope withSrsAt(ElementView element) {
    String srsName = srsNameAt(element);
    return new Scope(srsName == null ? null : SrsName.parse(srsName), dimension, envelope);
  }

  /** The {@code srsName} that an element has or inherits, as it is written. */
  static @Nullable String srsNameAt(ElementView element) {
    String name = srsNameOn(element);
    for (ElementView up = element; name == null && (up = up.parent()) != null; ) {
      name = srsNameOn(up);
      ElementView envelope = name == null ? envelopeOf(up) : null;
      name = envelope == null ? name : srsNameOn(envelope);
    }
    return name;
  }

  /** Whether an ancestor or an envelope declares a dimension. */
  boolean hasDimension() {
    return dimension != 0 || (envelope != null && dimensionOf(envelope) != 0);
  }

  /** This scope with what the element itself declares. */
  Scope enter(ElementView element) {
    SrsName own = srsOf(element);
    int declared = dimensionOf(element);
    return own == null && declared == 0
        ? this
        : new Scope(own == null ? srs : own, declared == 0 ? dimension : declared, envelope);
  }

  /** The dimension where none is declared: that of an envelope in this CRS, or of the CRS. */
  int likelyDimension() {
    if (envelope != null && dimensionOf(envelope) != 0) {
      SrsName named = srsOf(envelope);
      if (named == null || srs == null || named.crs().equals(srs.crs())) {
        return dimensionOf(envelope);
      }
    }
    return srs != null && srs.hasHeight() ? 3 : 2;
  }

  private static @Nullable ElementView envelopeOf(ElementView element) {
    ElementView boundedBy = element.boundedBy();
    if (boundedBy != null) {
      for (ElementView child : boundedBy.children()) {
        if (Gml.isGeometry(child.name())) {
          return child;
        }
      }
    }
    return null;
  }

  private static @Nullable SrsName srsOf(ElementView element) {
    String name = srsNameOn(element);
    return name == null ? null : SrsName.parse(name);
  }

  static @Nullable String srsNameOn(ElementView element) {
    String name = element.attribute("", "srsName");
    return name == null || name.isBlank() ? null : name;
  }

  private static int dimensionOf(ElementView element) {
    String declared = element.attribute("", "srsDimension");
    if (declared == null && Gml.isPositions(element.name())) {
      declared = element.attribute("", "dimension"); // GML 3.0's name for it
    }
    if (declared == null) {
      return 0;
    }
    return switch (declared.strip()) {
      case "2" -> 2;
      case "3" -> 3;
      case "4" -> 4;
      default -> throw GmlException.malformed("srsDimension is " + declared + ", not 2, 3 or 4");
    };
  }
}
