package org.geocache.gml;

import java.util.Set;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/** The names of GML. */
public final class Gml {
  /** The namespace of GML 2 and 3.1. */
  public static final String GML = "http://www.opengis.net/gml";

  public static final String GML32 = "http://www.opengis.net/gml/3.2";
  public static final String XLINK = "http://www.w3.org/1999/xlink";

  private static final String COMPACT_ENCODING = "http://www.opengis.net/gml/3.3/ce";

  private static final Set<String> GEOMETRIES =
      Set.of(
          """
          Point LineString LinearRing Ring Polygon Box Envelope EnvelopeWithTimePeriod
          Curve OrientableCurve CompositeCurve
          Surface OrientableSurface CompositeSurface PolyhedralSurface TriangulatedSurface Tin
          MultiPoint MultiLineString MultiCurve MultiPolygon MultiSurface MultiGeometry
          GeometricComplex Shell Solid CompositeSolid MultiSolid Grid RectifiedGrid
          """
              .split("\\s+"));

  private Gml() {}

  /** Whether the name is in the namespace of some version of GML. */
  public static boolean isGml(Name name) {
    return name.namespace().equals(GML) || name.namespace().equals(GML32);
  }

  /** Whether this is the given element of some version of GML. */
  public static boolean is(Name name, String local) {
    return name.local().equals(local) && isGml(name);
  }

  /** Whether this is a geometry element: envelopes too, and types that cannot be computed with. */
  public static boolean isGeometry(Name name) {
    return isGml(name)
        ? GEOMETRIES.contains(name.local())
        : name.namespace().equals(COMPACT_ENCODING) && name.local().startsWith("Simple");
  }

  /** Whether this is {@code coordinates}, {@code coord}, {@code pos} or {@code posList}. */
  public static boolean isPositions(Name name) {
    return switch (name.local()) {
      case "coordinates", "coord", "pos", "posList" -> isGml(name);
      default -> false;
    };
  }

  /** Whether a local link to {@code #id} can mean this element. */
  public static boolean hasId(ElementView element, String id) {
    return id.equals(element.attribute(GML, "id"))
        || id.equals(element.attribute(GML32, "id"))
        || id.equals(element.attribute("", "gid"));
  }

  /** The {@code gml:id} or {@code gid} by which a link can name an element. */
  public static @Nullable String id(Tag tag) {
    for (Tag.Attribute attribute : tag.attributes()) {
      if (is(attribute.name(), "id") || attribute.name().is("", "gid")) {
        return attribute.value();
      }
    }
    return null;
  }
}
