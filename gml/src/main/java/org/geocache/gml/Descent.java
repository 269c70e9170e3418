package org.geocache.gml;

import static org.geocache.gml.GmlException.malformed;

import java.util.ArrayList;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * The way down through one geometry. It follows links, counts parts and vertices against their
 * limits, and gives positions x before y and in one CRS.
 */
final class Descent {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final int MAX_DEPTH = 100;
  private static final int MAX_PARTS = 1_000_000;

  /**
   * An object or a property, the scope inside it, and its depth in the descent.
   *
   * @param type its name in GML, or that of the type that it extends
   * @param ofFeature whether a link led to its feature, and not to it
   */
  record Part(ElementView element, String type, Scope scope, int depth, boolean ofFeature) {
    Part(ElementView element, String type, Scope scope, int depth) {
      this(element, type, scope, depth, false);
    }

    /** What a message calls it. */
    String label() {
      Name name = element.name();
      return Gml.isGml(name) ? "gml:" + type : name.qualified();
    }
  }

  private final AxisOrder axisOrder;
  private final @Nullable Reprojection reprojection;
  private @Nullable SrsName declared;
  private @Nullable SrsName crs;
  private long vertices;
  private int parts;
  private boolean boundsItsParts = true;

  Descent(AxisOrder axisOrder, @Nullable Reprojection reprojection) {
    this.axisOrder = axisOrder;
    this.reprojection = reprojection;
  }

  /** The geometry at the top, or the one that it links to. */
  Part root(ElementView element) {
    Part root = followed(object(element, Scope.at(element), 0));
    declared = Scope.srsNameOn(root.element) == null ? null : root.scope.srs();
    return root;
  }

  /** The CRS of what has been read, or of the part if nothing named one. */
  @Nullable SrsName crs(Part part) {
    return crs == null ? part.scope.srs() : crs;
  }

  /** Notes that some part of the geometry, taken alone, may lie outside the whole. */
  void noteStrayPart() {
    boundsItsParts = false;
  }

  boolean boundsItsParts() {
    return boundsItsParts;
  }

  boolean reprojects() {
    return reprojection != null;
  }

  /** Whether the file has the axes of this CRS the other way round. */
  boolean isSwapped(@Nullable SrsName srs) {
    return srs != null && srs.authorityOrder() && axisOrder.isNorthFirst(srs.code());
  }

  /** The positions of an object, in the CRS of the first. */
  Vertices vertices(Part part) {
    Vertices run = new Vertices();
    for (Part child : properties(part)) {
      switch (child.type) {
        case "coordinates", "coord", "pos", "posList", "lowerCorner", "upperCorner" ->
            addPositions(child, run);
        case "pointProperty", "pointRep" -> {
          for (Part point : values(child)) {
            append(vertices(point), run);
          }
        }
        case "radius", "startAngle", "endAngle", "bulge", "normal" -> {}
        case "vectorAtStart", "vectorAtEnd" -> {}
        case "timePosition", "beginPosition", "endPosition" -> {}
        default -> throw malformed(part.label() + " cannot hold gml:" + child.type);
      }
    }
    return run;
  }

  void addPositions(Part part, Vertices run) {
    Vertices read = run.size() == 0 ? run : new Vertices();
    Positions.read(part.element, part.scope, read);
    counted(read);
    read.srs = part.scope.srs();
    if (isSwapped(read.srs)) {
      read.swapAxes();
    }
    if (!read.equals(run)) {
      append(read, run);
    }
  }

  private void append(Vertices more, Vertices run) {
    run.srs = run.srs == null ? more.srs : run.srs;
    run.addAll(run.srs == null ? more : moved(more, run.srs), 0);
  }

  /** A run in the CRS of the whole geometry: the one that it names, or else its first part's. */
  Vertices settled(Vertices run) {
    SrsName own = run.srs;
    if (own == null) {
      return run;
    }
    if (crs == null) {
      crs =
          declared != null
                  && reprojection != null
                  && Epsg.exists(declared.code())
                  && Epsg.exists(own.code())
              ? declared
              : own;
    }
    return moved(run, crs);
  }

  Vertices moved(Vertices run, SrsName to) {
    SrsName from = run.srs;
    if (from == null || run.size() == 0 || from.crs().equals(to.crs())) {
      return run;
    }
    String conflict = "one geometry has parts in " + to.crs() + " and in " + from.crs();
    if (reprojection == null) {
      throw new GmlException(GmlException.Reason.UNSUPPORTED, conflict);
    }
    noteStrayPart();
    try {
      return run.movedTo(
          reprojection
              .apply(FACTORY.createMultiPoint(run.sequence()), from.crs(), to.crs())
              .getCoordinates(),
          to);
    } catch (GeoCacheException e) {
      throw new GmlException(GmlException.Reason.UNSUPPORTED, conflict + ": " + e.getMessage());
    }
  }

  Vertices counted(Vertices run) {
    vertices += run.size();
    Vertices.requireWithinLimit(vertices);
    return run;
  }

  /** The values of all of an object's properties: its members, segments or patches. */
  List<Part> members(Part part) {
    List<Part> members = new ArrayList<>();
    boolean hasControls = part.type.equalsIgnoreCase("Tin");
    for (Part property : properties(part)) {
      if (Gml.isGeometry(property.element.name())) {
        members.add(followed(property)); // some writers leave the member element out
      } else if (!hasControls || property.type.endsWith("atches")) {
        members.addAll(values(property));
      }
    }
    return members;
  }

  /** The children that GML defines and that hold a part. A subtype's own are passed over. */
  List<Part> properties(Part part) {
    List<Part> properties = new ArrayList<>();
    boolean isGml = Gml.isGml(part.element.name());
    for (ElementView child : part.element.children()) {
      Name name = child.name();
      if (Gml.isGml(name) && !Gml.isDescription(name)) {
        properties.add(new Part(child, name.local(), part.scope.enter(child), part.depth));
      } else if (isGml && name.namespace().isEmpty()) {
        throw malformed(name.local() + " in " + part.label() + " has no namespace");
      }
    }
    return properties;
  }

  List<Part> values(Part property) {
    if (isLink(property)) {
      return List.of(followed(property));
    }
    if (Gml.isPositions(property.element.name())) {
      throw malformed(property.label() + " stands where a ring or a member should");
    }
    List<? extends ElementView> children = property.element.children();
    List<Part> values = new ArrayList<>(children.size());
    for (ElementView child : children) {
      values.add(followed(descend(property, child, property.scope)));
    }
    return values;
  }

  private static boolean isLink(Part part) {
    return part.element.attribute(Gml.XLINK, "href") != null && part.element.children(1).isEmpty();
  }

  private Part followed(Part link) {
    if (!isLink(link)) {
      return link;
    }
    String href = String.valueOf(link.element.attribute(Gml.XLINK, "href"));
    String id = Gml.linkedId(href);
    ElementView linked = id == null ? null : link.element.elementWithId(id);
    ElementView target =
        linked == null || Gml.isGeometry(linked) ? linked : geometryOfFeature(linked, link.type);
    if (target == null) {
      throw GmlException.deadLink(href);
    }
    Scope own = Scope.around(target);
    Part part =
        followed(
            descend(link, target, own.srs() == null && own.dimension() == 0 ? link.scope : own));
    return target.equals(linked)
        ? part
        : new Part(part.element, part.type, part.scope, part.depth, true);
  }

  /** The point or the curve of a feature that a property for one of those links to. */
  private static @Nullable ElementView geometryOfFeature(ElementView element, String property) {
    String type = Gml.geometryType(element);
    if (type != null) {
      boolean fits =
          property.equals("curveMember")
              ? type.equals("Curve") || type.equals("LineString")
              : property.startsWith("point") && type.equals("Point");
      return fits ? element : null;
    }
    for (ElementView child : element.children()) {
      ElementView found = Gml.isAside(child.name()) ? null : geometryOfFeature(child, property);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private Part descend(Part from, ElementView element, Scope outside) {
    if (from.depth == MAX_DEPTH) {
      throw malformed("a geometry's links form a cycle, or it nests over " + MAX_DEPTH + " deep");
    }
    if (++parts > MAX_PARTS) {
      throw GmlException.tooLarge(MAX_PARTS, "parts");
    }
    return object(element, outside.enter(element), from.depth + 1);
  }

  private static Part object(ElementView element, Scope scope, int depth) {
    Name name = element.name();
    String type = Gml.isStandard(name) ? name.local() : Subtypes.baseOf(element);
    return new Part(element, type == null ? "" : type, scope, depth);
  }
}
