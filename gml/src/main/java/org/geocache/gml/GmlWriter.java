package org.geocache.gml;

import java.util.ArrayList;
import java.util.List;
import org.geocache.geometry.Shape;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes GML 3.1.1 with the prefix {@code gml}, x before y. It reads back as an equal shape. */
public final class GmlWriter {
  private static final Name SRS_NAME = Name.of("srsName");
  private static final Name SRS_DIMENSION = Name.of("srsDimension");

  /** Whether a reader would take a position for three numbers unless told otherwise. */
  private final boolean heightImplied;

  private GmlWriter(boolean heightImplied) {
    this.heightImplied = heightImplied;
  }

  public static Element write(Shape shape) {
    return write(shape.geometryWithHeights(), shape.crs());
  }

  /** Writes a geometry, with z wherever all vertices of a line or ring have one. */
  public static Element write(Geometry geometry, @Nullable String crs) {
    Element element = new GmlWriter(Epsg.hasHeight(SrsName.codeOf(crs))).element(geometry);
    return crs == null
        ? element
        : new Element(Tag.of(element.name(), new Tag.Attribute(SRS_NAME, crs)), element.content());
  }

  /** An element of positions with others in their place, x before y. */
  public static Element positionsLike(Element original, Coordinate[] points) {
    Name name = original.name();
    Tag tag = original.tag();
    if (name.local().equals("coord")) {
      List<Node> axes = new ArrayList<>();
      for (int axis = 0; axis < (Double.isNaN(points[0].getZ()) ? 2 : 3); axis++) {
        Name axisName = new Name(name.prefix(), name.namespace(), "XYZ".substring(axis, axis + 1));
        axes.add(Element.of(axisName, Decimals.format(points[0].getOrdinate(axis))));
      }
      return new Element(tag, axes);
    }
    char between = name.local().equals("coordinates") ? ',' : ' ';
    StringBuilder text = new StringBuilder();
    boolean heights = false;
    for (Coordinate point : points) {
      Decimals.append(text.isEmpty() ? text : text.append(' '), point.x);
      Decimals.append(text.append(between), point.y);
      heights = !Double.isNaN(point.getZ());
      if (heights) {
        Decimals.append(text.append(between), point.getZ());
      }
    }
    if (between == ',') {
      tag = tag.with("cs", null).with("ts", null).with("decimal", null);
    } else if (name.local().equals("posList")) {
      // What the old CRS or envelope implied, the new one may not.
      tag = tag.with("srsDimension", heights ? "3" : "2");
    }
    return new Element(tag, text.isEmpty() ? List.of() : List.of(new Node.Text(text.toString())));
  }

  /** Whether there are vertices, and each has a z. */
  public static boolean hasHeights(CoordinateSequence vertices) {
    boolean all = vertices.hasZ() && vertices.size() > 0;
    for (int i = 0; all && i < vertices.size(); i++) {
      all = Double.isFinite(vertices.getZ(i));
    }
    return all;
  }

  private Element element(Geometry geometry) {
    if (geometry instanceof Point point) {
      return parent("Point", positions("pos", point.getCoordinateSequence()));
    }
    if (geometry instanceof LineString line) {
      return parent("LineString", positions("posList", line.getCoordinateSequence()));
    }
    if (geometry instanceof Polygon polygon) {
      List<Node> rings = new ArrayList<>();
      if (!polygon.isEmpty()) {
        rings.add(ring("exterior", polygon.getExteriorRing()));
        for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
          rings.add(ring("interior", polygon.getInteriorRingN(i)));
        }
      }
      return new Element(Tag.of(name("Polygon")), rings);
    }
    if (geometry instanceof MultiPoint) {
      return aggregate("MultiPoint", "pointMember", geometry);
    }
    if (geometry instanceof MultiLineString) {
      return aggregate("MultiCurve", "curveMember", geometry);
    }
    return geometry instanceof MultiPolygon
        ? aggregate("MultiSurface", "surfaceMember", geometry)
        : aggregate("MultiGeometry", "geometryMember", geometry);
  }

  private Element aggregate(String type, String member, Geometry geometry) {
    List<Node> members = new ArrayList<>(geometry.getNumGeometries());
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      members.add(parent(member, element(geometry.getGeometryN(i))));
    }
    return new Element(Tag.of(name(type)), members);
  }

  private Element ring(String role, LineString ring) {
    return parent(role, parent("LinearRing", positions("posList", ring.getCoordinateSequence())));
  }

  private Element positions(String local, CoordinateSequence vertices) {
    boolean heights = hasHeights(vertices);
    StringBuilder text = new StringBuilder(vertices.size() * 36);
    for (int i = 0; i < vertices.size(); i++) {
      Decimals.append(i == 0 ? text : text.append(' '), vertices.getX(i));
      Decimals.append(text.append(' '), vertices.getY(i));
      if (heights) {
        Decimals.append(text.append(' '), vertices.getZ(i));
      }
    }
    Tag tag =
        heights || heightImplied
            ? Tag.of(name(local), new Tag.Attribute(SRS_DIMENSION, heights ? "3" : "2"))
            : Tag.of(name(local));
    return new Element(tag, text.isEmpty() ? List.of() : List.of(new Node.Text(text.toString())));
  }

  private static Element parent(String local, Element child) {
    return new Element(Tag.of(name(local)), List.of(child));
  }

  private static Name name(String local) {
    return new Name("gml", Gml.GML, local);
  }
}
