package org.geocache.gml;

import static org.geocache.gml.GmlException.malformed;
import static org.geocache.gml.GmlException.unsupported;

import java.util.ArrayList;
import java.util.List;
import org.geocache.geometry.Face;
import org.geocache.geometry.Footprint;
import org.geocache.gml.Descent.Part;
import org.geocache.xml.ElementView;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The reading of one geometry as a simple feature. */
final class Reading {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** How far a reading goes from what is written. */
  enum Mode {
    /** A solid becomes its footprint, and the patches of a surface become one area. */
    UNITED,
    /** What has heights stays a multi-polygon of its faces. */
    FACES,
    /** The same, and an open ring is closed instead of refused. */
    FACES_CLOSING_RINGS
  }

  private final Descent descent;
  private final Curves curves;
  private final Mode mode;

  Reading(Descent descent, Mode mode) {
    this.descent = descent;
    this.mode = mode;
    curves = new Curves(descent);
  }

  Referenced geometry(ElementView element) {
    Part root = descent.root(element);
    try {
      return referenced(geometry(root), root);
    } catch (TopologyException e) {
      throw unsupported(root.label() + ", whose parts cannot be united: " + e.getMessage());
    }
  }

  Referenced positions(ElementView element) {
    Part root = descent.root(element);
    return referenced(FACTORY.createMultiPoint(positions(root).sequence()), root);
  }

  private Referenced referenced(Geometry geometry, Part root) {
    SrsName srs = descent.crs(root);
    return new Referenced(geometry, srs == null ? null : srs.crs());
  }

  private Geometry geometry(Part part) {
    return switch (part.type()) {
      case "Point" -> point(vertices(part));
      case "coordinates", "coord", "pos", "posList" -> {
        Vertices run = positions(part);
        yield run.size() == 1 ? point(run) : line(run);
      }
      case "Polygon", "PolygonPatch", "Triangle", "Rectangle" -> polygon(part);
      case "SimplePolygon", "SimpleRectangle", "SimpleTriangle", "SimpleTrianglePatch" -> {
        Vertices corners = vertices(part);
        yield corners.size() == 0
            ? FACTORY.createPolygon()
            : FACTORY.createPolygon(closed(corners));
      }
      case "Surface", "PolyhedralSurface", "TriangulatedSurface", "Tin", "TIN" -> surface(part);
      case "CompositeSurface", "OrientableSurface" -> surface(part);
      case "Shell", "Solid", "CompositeSolid", "MultiSolid" -> solid(part);
      case "Box", "Envelope", "EnvelopeWithTimePeriod" -> box(part);
      case "SimpleMultiPoint" -> FACTORY.createMultiPoint(vertices(part).sequence());
      case "MultiPoint" -> FACTORY.createMultiPoint(all(part, Point.class).toArray(Point[]::new));
      case "MultiLineString", "MultiCurve" ->
          FACTORY.createMultiLineString(all(part, LineString.class).toArray(LineString[]::new));
      case "MultiPolygon", "MultiSurface" -> apart(faces(part));
      case "MultiGeometry", "GeometricComplex" -> {
        List<Geometry> members = new ArrayList<>();
        for (Part member : descent.members(part)) {
          members.add(geometry(member));
        }
        yield FACTORY.createGeometryCollection(members.toArray(Geometry[]::new));
      }
      case "Grid", "RectifiedGrid" -> throw unsupported(part.label());
      default -> curve(part);
    };
  }

  private Vertices vertices(Part part) {
    return descent.settled(descent.vertices(part));
  }

  private Vertices positions(Part part) {
    Vertices run = new Vertices();
    descent.addPositions(part, run);
    return descent.settled(run);
  }

  private boolean isInDegrees(Part part) {
    SrsName srs = descent.crs(part);
    return srs != null && Epsg.isGeographic(srs.code());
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

  private Geometry curve(Part part) {
    List<Vertices> runs = curves.runs(part);
    boolean crosses = curves.takeCrossing() && isInDegrees(part);
    List<LineString> lines = new ArrayList<>(runs.size());
    for (Vertices run : runs) {
      for (Vertices piece : crosses ? Antimeridian.cut(run) : List.of(run)) {
        lines.add(line(piece));
      }
    }
    return lines.isEmpty() ? FACTORY.createLineString() : FACTORY.buildGeometry(lines);
  }

  private Geometry box(Part part) {
    Vertices corners = vertices(part);
    if (corners.size() == 0) {
      return FACTORY.createPolygon();
    }
    if (corners.size() != 2) {
      throw malformed(part.label() + " needs 2 corners but has " + corners.size());
    }
    double west = corners.x(0);
    double east = corners.x(1);
    // Writers of GML 2's boxes give any two opposite corners.
    boolean crosses =
        west > east
            && corners.y(0) <= corners.y(1)
            && west <= 180
            && east >= -180
            && (west - east > 180 || !part.type().equals("Box"))
            && isInDegrees(part);
    return crosses
        ? Antimeridian.box(west, corners.y(0), east, corners.y(1))
        : FACTORY.toGeometry(new Envelope(west, east, corners.y(0), corners.y(1)));
  }

  private Geometry polygon(Part part) {
    LinearRing shell = null;
    List<LinearRing> holes = new ArrayList<>();
    for (Part property : descent.properties(part)) {
      for (Part ring : descent.values(property)) {
        switch (property.type()) {
          case "exterior", "outerBoundaryIs" -> {
            if (shell != null) {
              throw malformed(part.label() + " has two exterior rings");
            }
            shell = ring(ring);
          }
          case "interior", "innerBoundaryIs" -> holes.add(ring(ring));
          default -> throw malformed(part.label() + " cannot hold " + property.type());
        }
      }
    }
    if (shell == null || shell.isEmpty()) {
      if (!holes.isEmpty()) {
        throw malformed(part.label() + " has holes but no exterior ring");
      }
      return FACTORY.createPolygon();
    }
    Polygon polygon = FACTORY.createPolygon(shell, holes.toArray(LinearRing[]::new));
    if (curves.takeCrossing() && isInDegrees(part)) {
      descent.noteStrayPart();
      return Antimeridian.cut(polygon);
    }
    return polygon;
  }

  private LinearRing ring(Part part) {
    List<Vertices> runs = curves.runs(part);
    if (runs.isEmpty()) {
      return FACTORY.createLinearRing();
    }
    Vertices ring = runs.get(0);
    for (Vertices run : runs.subList(1, runs.size())) {
      ring.addAll(run, 0);
      ring.endSlack = run.endSlack;
    }
    if (!ring.isClosed()) {
      boolean computed = ring.startSlack > 0 || ring.endSlack > 0;
      if (!part.type().equals("LinearRing") && ring.meet(ring)) {
        ring.removeLast();
      } else if (!computed && mode != Mode.FACES_CLOSING_RINGS) {
        throw malformed("a ring is not closed; loading with --repair closes it");
      }
    }
    return closed(ring);
  }

  private static LinearRing closed(Vertices ring) {
    if (!ring.isClosed()) {
      ring.add(ring, 0);
    }
    // City models have collapsed faces, and one of them does not spoil its building.
    while (ring.size() < 4 && !Double.isNaN(ring.z(0))) {
      ring.add(ring, 0);
    }
    if (ring.size() < LinearRing.MINIMUM_VALID_SIZE) {
      throw malformed("a ring has only " + ring.size() + " positions");
    }
    return FACTORY.createLinearRing(ring.sequence());
  }

  /** The patches of a surface are one area: the seams between them are not its boundary. */
  private Geometry surface(Part part) {
    List<Polygon> patches = faces(part);
    if (patches.size() < 2) {
      return patches.isEmpty() ? FACTORY.createPolygon() : patches.get(0);
    }
    Geometry apart = apart(patches);
    if (Footprint.hasHeights(apart)) {
      if (mode != Mode.UNITED) {
        return apart;
      }
      List<Face> faces = Footprint.faces(apart, isInDegrees(part));
      if (faces.stream().anyMatch(face -> face.isSteep() || !face.polygon().isValid())) {
        descent.noteStrayPart();
        return Footprint.union(faces);
      }
    }
    return apart.isValid() || !patches.stream().allMatch(Polygon::isValid)
        ? apart
        : OverlayNGRobust.union(apart);
  }

  private Geometry solid(Part part) {
    List<Polygon> faces = new ArrayList<>();
    addFaces(part, faces);
    if (mode != Mode.UNITED) {
      return apart(faces);
    }
    descent.noteStrayPart();
    return Footprint.union(Footprint.faces(apart(faces), isInDegrees(part)));
  }

  /** Adds every polygon below a part, as it is written. */
  private void addFaces(Part part, List<Polygon> faces) {
    switch (part.type()) {
      case "Shell",
          "Solid",
          "CompositeSolid",
          "MultiSolid",
          "CompositeSurface",
          "MultiSurface",
          "OrientableSurface",
          "Surface",
          "PolyhedralSurface",
          "TriangulatedSurface",
          "Tin",
          "TIN" ->
          descent.members(part).forEach(member -> addFaces(member, faces));
      default -> addParts(geometry(part), Polygon.class, faces, "a solid", part);
    }
  }

  /** The polygons of a surface's members. Those with heights are united by the outermost alone. */
  private List<Polygon> faces(Part part) {
    List<Polygon> faces = new ArrayList<>();
    Reading asWritten = mode == Mode.UNITED ? new Reading(descent, Mode.FACES) : this;
    for (Part member : descent.members(part)) {
      addParts(asWritten.geometry(member), Polygon.class, faces, part.label(), member);
    }
    return faces;
  }

  private static Geometry apart(List<Polygon> faces) {
    return FACTORY.createMultiPolygon(faces.toArray(Polygon[]::new));
  }

  private <T extends Geometry> List<T> all(Part part, Class<T> type) {
    List<T> all = new ArrayList<>();
    for (Part member : descent.members(part)) {
      addParts(geometry(member), type, all, part.label(), member);
    }
    return all;
  }

  private static <T extends Geometry> void addParts(
      Geometry geometry, Class<T> type, List<T> parts, String holder, Part member) {
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      if (!type.isInstance(geometry.getGeometryN(i))) {
        throw malformed(holder + " cannot hold " + member.label());
      }
      parts.add(type.cast(geometry.getGeometryN(i)));
    }
  }
}
