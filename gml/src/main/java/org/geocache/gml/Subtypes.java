package org.geocache.gml;

import java.util.List;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * Knows an application schema's own geometry types, without the schema.
 *
 * <p>A type that extends one of GML's has GML's content first, and its own after that. So the first
 * child that is no mere description tells the type. The element's name decides only where two types
 * have the same content.
 */
final class Subtypes {
  /** Enough for some descriptions, the content, and what follows it. */
  private static final int MAX_CHILDREN = 8;

  private Subtypes() {}

  /**
   * The GML type that an element outside GML's namespaces extends, or null if it is no geometry.
   */
  static @Nullable String baseOf(ElementView element) {
    List<? extends ElementView> children = element.children(1);
    Name start = children.isEmpty() ? null : children.get(0).name();
    if (start == null || !Gml.isGml(start) || Gml.isGeometry(start) || Gml.isAside(start)) {
      return null;
    }
    children = element.children(MAX_CHILDREN);
    int first = 0;
    while (first < children.size() && Gml.isDescription(children.get(first).name())) {
      first++;
    }
    if (first == children.size() || !Gml.isGml(children.get(first).name())) {
      return null;
    }
    String own = element.name().local();
    ElementView content = children.get(first);
    // An element in which a query has gathered parts of geometries is none: they keep their own.
    if (content.isStored() && !element.isStored()) {
      return null;
    }
    Name next = first + 1 < children.size() ? children.get(first + 1).name() : null;
    return switch (content.name().local()) {
      case "pos", "posList", "coord", "coordinates" -> ofPositions(element, content, next);
      case "pointProperty", "pointRep" -> isRadius(next) ? centred(own) : null;
      case "segments" -> "Curve";
      case "baseCurve" -> "OrientableCurve";
      case "patches", "polygonPatches", "trianglePatches" -> "Surface";
      case "baseSurface" -> "OrientableSurface";
      case "exterior", "outerBoundaryIs" -> isBoundedBySurface(content) ? "Solid" : "Polygon";
      case "lowerCorner" -> "Envelope";
      case "pointMember", "pointMembers" -> "MultiPoint";
      case "curveMember", "curveMembers", "lineStringMember" ->
          own.endsWith("Ring") ? "Ring" : own.contains("Multi") ? "MultiCurve" : "CompositeCurve";
      case "surfaceMember", "surfaceMembers", "polygonMember" ->
          own.contains("Multi") ? "MultiSurface" : "CompositeSurface";
      case "solidMember", "solidMembers" -> "MultiSolid";
      case "geometryMember", "geometryMembers" -> "MultiGeometry";
      default -> null;
    };
  }

  private static @Nullable String ofPositions(
      ElementView element, ElementView content, @Nullable Name next) {
    boolean isList =
        content.name().local().equals("posList") || content.name().local().equals("coordinates");
    if (isList && next != null && Gml.isPositions(next)) {
      return null;
    }
    String own = element.name().local();
    if (isRadius(next) && (own.contains("Arc") || own.contains("Circle"))) {
      return centred(own);
    }
    int positions = next != null && Gml.isPositions(next) ? 2 : 1;
    if (isList) {
      int numbers = Numbers.of(content.text()).count();
      positions = numbers <= 3 ? positions : numbers <= 6 ? 2 : 3;
    }
    if (positions == 1) {
      return "Point";
    }
    if (positions == 2 && own.matches(".*(Box|Envelope|Rectangle)")) {
      return "Box";
    }
    for (String type :
        List.of("CubicSpline", "GeodesicString", "Geodesic", "ArcString", "Arc", "MultiPoint")) {
      if (own.equals(type)) {
        return type;
      }
    }
    return "LineString";
  }

  private static boolean isRadius(@Nullable Name name) {
    return name != null && name.local().equals("radius");
  }

  private static String centred(String own) {
    return own.contains("Circle") ? "CircleByCenterPoint" : "ArcByCenterPoint";
  }

  private static boolean isBoundedBySurface(ElementView exterior) {
    List<? extends ElementView> values = exterior.children(1);
    String boundary = values.isEmpty() ? "" : values.get(0).name().local();
    return boundary.endsWith("Shell") || boundary.endsWith("Surface");
  }
}
