package org.geocache.gml;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.geocache.geometry.Footprint;
import org.geocache.geometry.Shape;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.TopologyException;

/**
 * Finds and reads the geometries of GML 2 to 3.3. Threads may share it.
 *
 * <p>It reads points, curves, surfaces and solids, their composites and aggregates, the subtypes
 * that application schemas make of them, envelopes, and local links to any of these. Arcs and
 * geodesics become chords. {@code srsName} and {@code srsDimension} are inherited from ancestors
 * and their {@code boundedBy}.
 */
public final class GmlReader {
  /** The most vertices that one geometry may have. */
  public static final int MAX_VERTICES = 10_000_000;

  private static final Set<String> RINGS = Set.of("LinearRing", "Ring");

  private static final Name SRS_NAME = Name.of("srsName");
  private static final Name SRS_DIMENSION = Name.of("srsDimension");

  /** A geometry or a link to one, and its shape, which is null if it cannot be computed with. */
  public record Found(ElementView element, @Nullable Shape shape) {
    boolean isUsable() {
      return shape != null && !shape.isEmpty();
    }
  }

  /**
   * A shape, and whether its box holds each part of its GML. A footprint may miss a wall by a hair,
   * and an arc misses its centre.
   */
  public record Measured(Shape shape, boolean boundsItsParts) {}

  private final AxisOrder axisOrder;
  private final @Nullable Reprojection reprojection;

  /** A reader that cannot compute with a geometry whose parts are in several CRSs. */
  public GmlReader(AxisOrder axisOrder) {
    this(axisOrder, null);
  }

  public GmlReader(AxisOrder axisOrder, @Nullable Reprojection reprojection) {
    this.axisOrder = axisOrder;
    this.reprojection = reprojection;
  }

  /**
   * The geometry that a function's argument stands for, or null if it has none.
   *
   * <p>A geometry or a link is itself. {@code coordinates}, {@code coord}, {@code pos} and {@code
   * posList} give their {@link #owner}. Anything else gives the first of its {@link #outermost}
   * that can be computed with and is not empty, looking first in a property that it names by {@link
   * Gml#CHOSEN_GEOMETRY}. Failing that it gives an empty one, and failing that the first.
   *
   * @param shapes is {@link #usable}, or something that has its answers already
   */
  public @Nullable Found find(ElementView argument, Function<ElementView, @Nullable Shape> shapes) {
    if (Gml.isPositions(argument.name())) {
      ElementView owner = owner(argument);
      return new Found(owner, shapes.apply(owner));
    }
    return first(argument, List.of(), shapes);
  }

  /** Like {@link #find}, within the descendants on a path of local names such as {@code a/b}. */
  public @Nullable Found findIn(
      ElementView feature, String property, Function<ElementView, @Nullable Shape> shapes) {
    return firstBelow(feature, List.of(property.split("/")), shapes);
  }

  /** The element of what {@link #find} gives. */
  public @Nullable ElementView locate(ElementView argument) {
    if (Gml.isPositions(argument.name())) {
      return owner(argument);
    }
    Found found = find(argument, this::readOrNull);
    return found == null ? null : found.element;
  }

  /** The outermost geometries and links at or in an element, but for those {@link Gml#isAside}. */
  public List<ElementView> outermost(ElementView element) {
    List<ElementView> found = new ArrayList<>(1);
    collect(element, found);
    return found;
  }

  /** Whether the element has no child elements, and an {@code xlink:href} to a local geometry. */
  public boolean isLink(ElementView element) {
    return element.attribute(Gml.XLINK, "href") != null
        && element.children(1).isEmpty()
        && target(element) != null;
  }

  /**
   * Reads a geometry or a link, as it is computed with: what has faces in space is its {@link
   * Footprint}.
   *
   * @throws GmlException if it is malformed, or of a type that cannot be computed with
   */
  public Shape read(ElementView located) {
    return measure(located).shape;
  }

  /** Like {@link #read}, but gives null for a stored geometry, which must not fail a query. */
  public @Nullable Shape usable(ElementView located) {
    try {
      return read(located);
    } catch (GmlException e) {
      if (located.isStored()) {
        return null;
      }
      throw e;
    }
  }

  /** Like {@link #read}, but gives null for any geometry that cannot be computed with. */
  public @Nullable Shape readOrNull(ElementView located) {
    try {
      return read(located);
    } catch (GmlException unusable) {
      return null;
    }
  }

  public Measured measure(ElementView located) {
    Descent descent = new Descent(axisOrder, reprojection);
    Referenced read = new Reading(descent, Reading.Mode.UNITED).geometry(located);
    Geometry plan = footprint(read);
    return new Measured(
        flat(plan, read.crs()),
        descent.boundsItsParts() && Footprint.isSame(plan, read.geometry()));
  }

  /** The shape that {@link #read} gives for what {@link #readWithHeights} gave. */
  public static Shape shapeOf(Referenced read) {
    return flat(footprint(read), read.crs());
  }

  private static Geometry footprint(Referenced read) {
    Geometry geometry = read.geometry();
    if (geometry.getDimension() < 2) {
      return geometry;
    }
    try {
      return Footprint.of(geometry, Epsg.isGeographic(SrsName.codeOf(read.crs())));
    } catch (TopologyException e) {
      throw GmlException.unsupported("faces that cannot be united: " + e.getMessage());
    }
  }

  private static Shape flat(Geometry geometry, @Nullable String crs) {
    try {
      return Shape.of(geometry, crs);
    } catch (IllegalArgumentException e) {
      throw GmlException.malformed(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Like {@link #read}, but keeps z, and the faces of a polygon or a multi-surface. A solid is
   * still its footprint, since simple features have no type for it.
   */
  public Referenced readWithHeights(ElementView located) {
    return reading(Reading.Mode.UNITED).geometry(located);
  }

  /** Like {@link #readWithHeights}, but whatever has faces in space is a multi-polygon of them. */
  public Referenced readFaces(ElementView located) {
    return reading(Reading.Mode.FACES).geometry(located);
  }

  /** Like {@link #readFaces}, but closes an open ring instead of refusing it. */
  public Referenced readClosingRings(ElementView located) {
    return reading(Reading.Mode.FACES_CLOSING_RINGS).geometry(located);
  }

  /** The positions of one {@code pos}, {@code posList} or the like, as a multi-point. */
  public Referenced readPositions(ElementView positions) {
    return reading(Reading.Mode.UNITED).positions(positions);
  }

  private Reading reading(Reading.Mode mode) {
    return new Reading(new Descent(axisOrder, reprojection), mode);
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
    if (!Gml.isGeometry(element) || isLink(element) || isInnerRing(element)) {
      return List.of();
    }
    List<Tag.Attribute> attributes = new ArrayList<>(2);
    String srsName = Scope.srsNameOn(element) == null ? Scope.srsNameAt(element) : null;
    if (srsName != null && !startsInAnotherCrs(element, srsName)) {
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

  /** Whether the first positions of a geometry are in another CRS than the one that it inherits. */
  private static boolean startsInAnotherCrs(ElementView geometry, String inherited) {
    String named = null;
    for (List<? extends ElementView> next = geometry.children(1); !next.isEmpty(); ) {
      String own = Scope.srsNameOn(next.get(0));
      named = own == null ? named : own;
      next = next.get(0).children(1);
    }
    return named != null && !SrsName.parse(named).crs().equals(SrsName.parse(inherited).crs());
  }

  static @Nullable ElementView target(ElementView link) {
    String href = link.attribute(Gml.XLINK, "href");
    String id = href == null ? null : Gml.linkedId(href);
    ElementView target = id == null ? null : link.elementWithId(id);
    return target != null && Gml.isGeometry(target) ? target : null;
  }

  /**
   * The geometry that owns positions, past rings, segments and patches; themselves if none does.
   */
  public static ElementView owner(ElementView positions) {
    ElementView owner = positions;
    for (ElementView up = positions.parent(); up != null; up = up.parent()) {
      String type = Gml.geometryType(up);
      if (type != null && !isSegment(up)) {
        if (!RINGS.contains(type)) {
          return up;
        }
        owner = up;
      } else if (type == null && !Gml.isStandard(up.name())) {
        break;
      }
    }
    return owner;
  }

  /** Whether a subtype is one of a segment or a patch, whose content is that of a geometry. */
  private static boolean isSegment(ElementView element) {
    ElementView parent = Gml.isStandard(element.name()) ? null : element.parent();
    return parent != null
        && (Gml.is(parent.name(), "segments") || Gml.is(parent.name(), "patches"));
  }

  /** The best geometry at or in an element, past those steps of a path that are still to come. */
  private @Nullable Found first(
      ElementView element, List<String> path, Function<ElementView, @Nullable Shape> shapes) {
    if (Gml.isGeometry(element) || isLink(element)) {
      return path.isEmpty() ? new Found(element, shapes.apply(element)) : null;
    }
    String property = path.isEmpty() ? element.instruction(Gml.CHOSEN_GEOMETRY) : null;
    Found chosen = property == null ? null : findIn(element, property.strip(), shapes);
    return chosen != null && chosen.isUsable() ? chosen : firstBelow(element, path, shapes);
  }

  private @Nullable Found firstBelow(
      ElementView element, List<String> path, Function<ElementView, @Nullable Shape> shapes) {
    Found best = null;
    for (ElementView child : element.children()) {
      Name name = child.name();
      boolean onPath = !path.isEmpty() && path.get(0).equals(name.local());
      Found found =
          Gml.isAside(name)
              ? null
              : first(child, onPath ? path.subList(1, path.size()) : path, shapes);
      if (found != null && found.isUsable()) {
        return found;
      }
      if (found != null && (best == null || (best.shape == null && found.shape != null))) {
        best = found;
      }
    }
    return best;
  }

  private void collect(ElementView element, List<ElementView> found) {
    if (Gml.isGeometry(element) || isLink(element)) {
      found.add(element);
      return;
    }
    for (ElementView child : element.children()) {
      if (!Gml.isAside(child.name())) {
        collect(child, found);
      }
    }
  }
}
