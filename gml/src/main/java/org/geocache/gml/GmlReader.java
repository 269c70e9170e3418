package org.geocache.gml;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.geocache.geometry.Shape;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Finds and reads the geometries of GML 2, 3.1 and 3.2. Threads may share it.
 *
 * <p>It reads points, lines, curves, rings, polygons, surfaces, their composites and aggregates,
 * envelopes, and local links to any of these. Arcs and circles become chords. {@code srsName} and
 * {@code srsDimension} are inherited from ancestors and their {@code boundedBy}.
 */
public final class GmlReader {
  /** The most vertices that one geometry may have. */
  public static final int MAX_VERTICES = 10_000_000;

  private static final Set<String> RINGS = Set.of("LinearRing", "Ring");

  private static final Name SRS_NAME = Name.of("srsName");
  private static final Name SRS_DIMENSION = Name.of("srsDimension");

  private final AxisOrder axisOrder;

  public GmlReader(AxisOrder axisOrder) {
    this.axisOrder = axisOrder;
  }

  /**
   * The element whose geometry a function's argument stands for, or null if it has none.
   *
   * <p>A geometry or a link is itself. {@code coordinates}, {@code coord}, {@code pos} and {@code
   * posList} give the geometry that owns them, past rings, segments and patches, or themselves if
   * there is none. Anything else gives its first descendant geometry or link outside {@code
   * boundedBy}.
   */
  public @Nullable ElementView locate(ElementView argument) {
    return Gml.isPositions(argument.name()) ? owner(argument) : first(argument);
  }

  /** The outermost geometries and links at or in an element and outside {@code boundedBy}. */
  public List<ElementView> outermost(ElementView element) {
    List<ElementView> found = new ArrayList<>(1);
    collect(element, found);
    return found;
  }

  /** Whether the element has no child elements, and an {@code xlink:href} to a local geometry. */
  public boolean isLink(ElementView element) {
    return element.attribute(Gml.XLINK, "href") != null
        && element.children().isEmpty()
        && target(element) != null;
  }

  /**
   * Reads what {@link #locate} gave.
   *
   * @throws GmlException if it is malformed, or of a type that cannot be computed with
   */
  public Shape read(ElementView located) {
    Referenced read = readWithHeights(located);
    try {
      return Shape.of(read.geometry(), read.crs());
    } catch (IllegalArgumentException e) {
      throw GmlException.malformed(String.valueOf(e.getMessage()));
    }
  }

  /** Like {@link #read}, but keeps z. */
  public Referenced readWithHeights(ElementView located) {
    return new Reading(axisOrder, false).geometry(located);
  }

  /** Like {@link #readWithHeights}, but closes an open ring instead of refusing it. */
  public Referenced readClosingRings(ElementView located) {
    return new Reading(axisOrder, true).geometry(located);
  }

  /** The positions of one {@code pos}, {@code posList} or the like, as a multi-point. */
  public Referenced readPositions(ElementView positions) {
    return new Reading(axisOrder, false).positions(positions);
  }

  /** The {@code srsName} that an element has or inherits, if any. */
  public @Nullable SrsName srsName(ElementView element) {
    return Scope.around(element).srs();
  }

  /**
   * The attributes that a geometry element needs, to mean outside its document what it means in it:
   * the {@code srsName} that it inherits, as written, and then the {@code srsDimension} that it
   * inherits, if it would be read otherwise without. They go after its own attributes; an {@code
   * srsName} among those is blank, and gives way.
   *
   * <p>There are none for a link, for a ring of another geometry, and for what is no geometry.
   */
  public List<Tag.Attribute> inheritedAttributes(ElementView element) {
    if (!Gml.isGeometry(element.name()) || isLink(element) || isInnerRing(element)) {
      return List.of();
    }
    List<Tag.Attribute> attributes = new ArrayList<>(2);
    String srsName = Scope.srsNameOn(element) == null ? Scope.srsNameAt(element) : null;
    if (srsName != null) {
      attributes.add(new Tag.Attribute(SRS_NAME, srsName));
    }
    try {
      int dimension = InheritedDimension.of(element);
      if (dimension != 0) {
        attributes.add(new Tag.Attribute(SRS_DIMENSION, Integer.toString(dimension)));
      }
    } catch (GmlException malformed) {
      // A geometry that cannot be read has no dimension to keep, and reading it says why.
    }
    return attributes;
  }

  private static boolean isInnerRing(ElementView element) {
    return RINGS.contains(element.name().local()) && !RINGS.contains(owner(element).name().local());
  }

  static @Nullable ElementView target(ElementView link) {
    String href = link.attribute(Gml.XLINK, "href");
    if (href == null || !href.startsWith("#")) {
      return null;
    }
    ElementView target = link.elementWithId(href.substring(1));
    return target != null && Gml.isGeometry(target.name()) ? target : null;
  }

  private static ElementView owner(ElementView positions) {
    ElementView owner = positions;
    for (ElementView up = positions.parent(); up != null; up = up.parent()) {
      if (Gml.isGeometry(up.name())) {
        if (!RINGS.contains(up.name().local())) {
          return up;
        }
        owner = up;
      } else if (!Gml.isGml(up.name())) {
        break;
      }
    }
    return owner;
  }

  private @Nullable ElementView first(ElementView element) {
    if (Gml.isGeometry(element.name()) || isLink(element)) {
      return element;
    }
    for (ElementView child : element.children()) {
      ElementView found = isBoundedBy(child) ? null : first(child);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private void collect(ElementView element, List<ElementView> found) {
    if (Gml.isGeometry(element.name()) || isLink(element)) {
      found.add(element);
      return;
    }
    for (ElementView child : element.children()) {
      if (!isBoundedBy(child)) {
        collect(child, found);
      }
    }
  }

  private static boolean isBoundedBy(ElementView element) {
    return Gml.is(element.name(), "boundedBy");
  }
}
