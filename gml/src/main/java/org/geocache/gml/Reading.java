package org.geocache.gml;

import static org.geocache.gml.GmlException.malformed;
import static org.geocache.gml.GmlException.unsupported;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.geocache.GeoCacheException;
import org.geocache.xml.ElementView;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The reading of one geometry: a descent through its parts that counts them and their vertices. */
final class Reading {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final int MAX_DEPTH = 100;
  private static final int MAX_PARTS = 1_000_000;

  /** Children that describe an object and hold no part of it. */
  private static final Set<String> DESCRIPTIVE =
      Set.of("name", "description", "descriptionReference", "identifier", "metaDataProperty");

  private static final Set<String> METRES =
      Set.of("m", "metre", "meter", "#m", "urn:ogc:def:uom:EPSG::9001");

  private final AxisOrder axisOrder;
  private final boolean closesRings;
  private @Nullable String crs;
  private long vertices;
  private int parts;

  /** An element, the scope inside it, and its depth in the descent. */
  private record Part(ElementView element, Scope scope, int depth) {
    String type() {
      return element.name().local();
    }
  }

  Reading(AxisOrder axisOrder, boolean closesRings) {
    this.axisOrder = axisOrder;
    this.closesRings = closesRings;
  }

  Referenced geometry(ElementView element) {
    Part root = root(element);
    return referenced(geometry(root), root);
  }

  Referenced positions(ElementView element) {
    Part root = root(element);
    Vertices run = new Vertices();
    addPositions(root, run);
    return referenced(FACTORY.createMultiPoint(run.sequence()), root);
  }

  private Referenced referenced(Geometry geometry, Part root) {
    SrsName declared = root.scope.srs();
    return new Referenced(geometry, crs != null || declared == null ? crs : declared.crs());
  }

  private static Part root(ElementView element) {
    return new Part(element, Scope.around(element).enter(element), 0);
  }

  private Geometry geometry(Part part) {
    if (part.element.attribute(Gml.XLINK, "href") != null && part.element.children().isEmpty()) {
      return geometry(target(part));
    }
    if (!Gml.isGml(part.element.name())) {
      throw unsupported(part.type());
    }
    return switch (part.type()) {
      case "Point" -> point(vertices(part));
      case "coordinates", "coord", "pos", "posList" -> {
        Vertices run = new Vertices();
        addPositions(part, run);
        yield run.size() == 1 ? point(run) : line(run);
      }
      case "LineString", "LinearRing", "Ring", "Curve", "OrientableCurve", "CompositeCurve" -> {
        List<LineString> lines = new ArrayList<>();
        for (Vertices run : runs(part)) {
          lines.add(line(run));
        }
        yield lines.isEmpty() ? FACTORY.createLineString() : FACTORY.buildGeometry(lines);
      }
      case "Polygon", "PolygonPatch", "Triangle", "Rectangle" -> polygon(part);
      case "Surface", "PolyhedralSurface", "TriangulatedSurface", "Tin" -> surface(part);
      case "CompositeSurface", "OrientableSurface" -> surface(part);
      case "Box", "Envelope", "EnvelopeWithTimePeriod" -> box(part);
      case "MultiPoint" -> FACTORY.createMultiPoint(all(part, Point.class).toArray(Point[]::new));
      case "MultiLineString", "MultiCurve" ->
          FACTORY.createMultiLineString(all(part, LineString.class).toArray(LineString[]::new));
      case "MultiPolygon", "MultiSurface" ->
          FACTORY.createMultiPolygon(all(part, Polygon.class).toArray(Polygon[]::new));
      case "MultiGeometry", "GeometricComplex" -> {
        List<Geometry> members = new ArrayList<>();
        for (Part member : members(part)) {
          members.add(geometry(member));
        }
        yield FACTORY.createGeometryCollection(members.toArray(Geometry[]::new));
      }
      default -> throw unsupported(part.type());
    };
  }

  private static Point point(Vertices run) {
    if (run.size() > 1) {
      throw malformed("gml:Point has " + run.size() + " positions");
    }
    return FACTORY.createPoint(run.sequence());
  }

  private static LineString line(Vertices run) {
    if (run.size() == 1) {
      throw malformed("a line has only one position");
    }
    return FACTORY.createLineString(run.sequence());
  }

  private Geometry box(Part part) {
    Vertices corners = vertices(part);
    if (corners.size() == 0) {
      return FACTORY.createPolygon();
    }
    if (corners.size() != 2) {
      throw malformed("gml:" + part.type() + " needs 2 corners but has " + corners.size());
    }
    return FACTORY.toGeometry(new Envelope(corners.x(0), corners.x(1), corners.y(0), corners.y(1)));
  }

  /** The connected stretches of a curve: one, unless its segments leave gaps. */
  private List<Vertices> runs(Part part) {
    List<Vertices> runs = new ArrayList<>();
    switch (part.type()) {
      case "LineString", "LinearRing", "LineStringSegment", "GeodesicString", "Geodesic" ->
          join(runs, vertices(part));
      case "Arc", "ArcString" -> join(runs, counted(Arcs.string(vertices(part))));
      case "Circle" -> join(runs, counted(Arcs.circle(vertices(part))));
      case "ArcByCenterPoint", "CircleByCenterPoint" -> join(runs, counted(centredArc(part)));
      case "Curve", "CompositeCurve", "Ring", "OrientableCurve" -> {
        for (Part member : members(part)) {
          for (Vertices run : runs(member)) {
            join(runs, run);
          }
        }
        if ("-".equals(part.element.attribute("", "orientation"))) {
          List<Vertices> reversed = new ArrayList<>();
          for (int i = runs.size() - 1; i >= 0; i--) {
            reversed.add(runs.get(i).reversed());
          }
          return reversed;
        }
      }
      default ->
          throw Gml.isGeometry(part.element.name())
              ? malformed("gml:" + part.type() + " stands where a curve should")
              : unsupported(part.type());
    }
    return runs;
  }

  private static void join(List<Vertices> runs, Vertices next) {
    if (next.size() == 0) {
      return;
    }
    if (!runs.isEmpty() && runs.get(runs.size() - 1).leadsTo(next)) {
      runs.get(runs.size() - 1).addAll(next, 1);
    } else {
      runs.add(next);
    }
  }

  private Vertices centredArc(Part part) {
    Vertices centre = vertices(part);
    double radius = Double.NaN;
    double start = 0;
    double end = 360;
    for (ElementView child : part.element.children()) {
      switch (child.name().local()) {
        case "radius" -> radius = radius(part, child);
        case "startAngle" -> start = degrees(child);
        case "endAngle" -> end = degrees(child);
        default -> {}
      }
    }
    if (centre.size() != 1 || !(radius >= 0)) {
      throw malformed("gml:" + part.type() + " needs one centre and a radius");
    }
    return part.type().startsWith("Circle")
        ? Arcs.about(centre, radius, 0, 360)
        : Arcs.about(centre, radius, start, end);
  }

  private static double radius(Part arc, ElementView radius) {
    String unit = radius.attribute("", "uom");
    SrsName srs = arc.scope.srs();
    if (unit != null && srs != null && !(METRES.contains(unit) && Epsg.isInMetres(srs.code()))) {
      throw unsupported(arc.type() + " with a radius in " + unit + " in " + srs.crs());
    }
    return Positions.number(radius.text());
  }

  private static double degrees(ElementView angle) {
    String unit = angle.attribute("", "uom");
    double value = Positions.number(angle.text());
    boolean radians = unit != null && (unit.startsWith("rad") || unit.endsWith(":9101"));
    return radians ? Math.toDegrees(value) : value;
  }

  private Polygon polygon(Part part) {
    LinearRing shell = null;
    List<LinearRing> holes = new ArrayList<>();
    for (Part property : properties(part)) {
      for (Part ring : values(property)) {
        switch (property.type()) {
          case "exterior", "outerBoundaryIs" -> {
            if (shell != null) {
              throw malformed("gml:" + part.type() + " has two exterior rings");
            }
            shell = ring(ring);
          }
          case "interior", "innerBoundaryIs" -> holes.add(ring(ring));
          default -> throw malformed("gml:" + part.type() + " cannot hold " + property.type());
        }
      }
    }
    if (shell == null || shell.isEmpty()) {
      if (!holes.isEmpty()) {
        throw malformed("gml:" + part.type() + " has holes but no exterior ring");
      }
      return FACTORY.createPolygon();
    }
    return FACTORY.createPolygon(shell, holes.toArray(LinearRing[]::new));
  }

  private LinearRing ring(Part part) {
    List<Vertices> runs = runs(part);
    if (runs.isEmpty()) {
      return FACTORY.createLinearRing();
    }
    Vertices ring = runs.get(0);
    for (Vertices run : runs.subList(1, runs.size())) {
      ring.addAll(run, 0);
    }
    if (!ring.isClosed()) {
      if (!part.type().equals("LinearRing") && ring.leadsTo(ring)) {
        ring.removeLast();
      } else if (!closesRings) {
        throw malformed("a ring is not closed; loading with --repair closes it");
      }
      ring.add(ring, 0);
    }
    if (ring.size() < LinearRing.MINIMUM_VALID_SIZE) {
      throw malformed("a ring has only " + ring.size() + " positions");
    }
    return FACTORY.createLinearRing(ring.sequence());
  }

  /** The patches of a surface are one area: the seams between them are not its boundary. */
  private Geometry surface(Part part) {
    List<Polygon> patches = all(part, Polygon.class);
    if (patches.size() < 2) {
      return patches.isEmpty() ? FACTORY.createPolygon() : patches.get(0);
    }
    Geometry apart = FACTORY.createMultiPolygon(patches.toArray(Polygon[]::new));
    return apart.isValid() || !patches.stream().allMatch(Polygon::isValid)
        ? apart
        : OverlayNGRobust.union(apart);
  }

  private <T extends Geometry> List<T> all(Part part, Class<T> type) {
    List<T> all = new ArrayList<>();
    for (Part member : members(part)) {
      Geometry geometry = geometry(member);
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        if (!type.isInstance(geometry.getGeometryN(i))) {
          throw malformed("gml:" + part.type() + " cannot hold gml:" + member.type());
        }
        all.add(type.cast(geometry.getGeometryN(i)));
      }
    }
    return all;
  }

  private Vertices vertices(Part part) {
    Vertices run = new Vertices();
    for (Part child : properties(part)) {
      switch (child.type()) {
        case "coordinates", "coord", "pos", "posList", "lowerCorner", "upperCorner" ->
            addPositions(child, run);
        case "pointProperty", "pointRep" -> {
          for (Part point : values(child)) {
            run.addAll(vertices(point), 0);
          }
        }
        case "radius", "startAngle", "endAngle" -> {}
        case "timePosition", "beginPosition", "endPosition" -> {}
        default -> throw malformed("gml:" + part.type() + " cannot hold gml:" + child.type());
      }
    }
    return run;
  }

  private void addPositions(Part part, Vertices run) {
    int from = run.size();
    Positions.read(part.element, part.scope, run);
    vertices += run.size() - from;
    Vertices.requireWithinLimit(vertices);
    SrsName srs = part.scope.srs();
    if (srs != null) {
      if (crs != null && !crs.equals(srs.crs())) {
        throw malformed("one geometry has parts in " + crs + " and in " + srs.crs());
      }
      crs = srs.crs();
      if (srs.authorityOrder() && axisOrder.isNorthFirst(srs.code())) {
        run.swapAxes(from);
      }
    }
  }

  private Vertices counted(Vertices computed) {
    vertices += computed.size();
    Vertices.requireWithinLimit(vertices);
    return computed;
  }

  /** The values of all of an object's properties: its members, segments or patches. */
  private List<Part> members(Part part) {
    List<Part> members = new ArrayList<>();
    for (Part property : properties(part)) {
      if (Gml.isGeometry(property.element.name())) {
        members.add(property); // some writers leave the member element out
      } else if (!part.type().equals("Tin") || property.type().endsWith("atches")) {
        members.addAll(values(property));
      }
    }
    return members;
  }

  private static List<Part> properties(Part part) {
    List<Part> properties = new ArrayList<>();
    for (ElementView child : part.element.children()) {
      if (Gml.isGml(child.name()) && !DESCRIPTIVE.contains(child.name().local())) {
        properties.add(new Part(child, part.scope.enter(child), part.depth));
      } else if (child.name().namespace().isEmpty()) {
        throw malformed(child.name().local() + " in gml:" + part.type() + " has no namespace");
      }
    }
    return properties;
  }

  private List<Part> values(Part property) {
    List<? extends ElementView> children = property.element.children();
    if (children.isEmpty() && property.element.attribute(Gml.XLINK, "href") != null) {
      return List.of(target(property));
    }
    if (Gml.isPositions(property.element.name())) {
      throw malformed("gml:" + property.type() + " stands where a ring or a member should");
    }
    List<Part> values = new ArrayList<>(children.size());
    for (ElementView child : children) {
      values.add(descend(property, child, property.scope));
    }
    return values;
  }

  private Part target(Part link) {
    ElementView target = GmlReader.target(link.element);
    if (target == null) {
      throw new GmlException(
          GmlException.Reason.UNRESOLVED_LINK,
          "the link "
              + link.element.attribute(Gml.XLINK, "href")
              + " leads to no geometry in this document");
    }
    Scope own = Scope.around(target);
    return descend(link, target, own.srs() == null && own.dimension() == 0 ? link.scope : own);
  }

  private Part descend(Part from, ElementView element, Scope outside) {
    if (from.depth == MAX_DEPTH) {
      throw malformed("a geometry's links form a cycle, or it nests over " + MAX_DEPTH + " deep");
    }
    if (++parts > MAX_PARTS) {
      throw new GeoCacheException(
          GeoCacheException.Kind.LIMIT,
          "a geometry has more than the limit of " + MAX_PARTS + " parts");
    }
    return new Part(element, outside.enter(element), from.depth + 1);
  }
}
