package org.geocache.gml;

import java.util.List;
import java.util.Set;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/** The names of GML. */
public final class Gml {
  /** The namespace of GML 2 and 3.1. */
  public static final String GML = "http://www.opengis.net/gml";

  public static final String GML32 = "http://www.opengis.net/gml/3.2";
  public static final String XLINK = "http://www.w3.org/1999/xlink";

  /** The target of the instruction, first in a feature, that names the property it stands for. */
  public static final String CHOSEN_GEOMETRY = "geocache-geometry";

  /** The two namespaces, and what some publishers write for them. */
  private static final List<String> SPELLINGS =
      List.of(
          GML,
          GML32,
          GML + "/",
          GML + "/3.1.1",
          GML + "/3.2.1",
          "https://www.opengis.net/gml",
          "https://www.opengis.net/gml/3.2",
          "http://schemas.opengis.net/gml/3.1.1",
          "http://schemas.opengis.net/gml/3.2.1");

  private static final Set<String> NAMESPACES = Set.copyOf(SPELLINGS);

  private static final String EXTENSIONS = "http://www.opengis.net/gml/3.3/";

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
    return NAMESPACES.contains(name.namespace());
  }

  /** Whether this is the given element of some version of GML. */
  public static boolean is(Name name, String local) {
    return name.local().equals(local) && isGml(name);
  }

  /** Whether the name is GML's, or that of one of GML 3.3's extensions. */
  static boolean isStandard(Name name) {
    return isGml(name) || name.namespace().startsWith(EXTENSIONS);
  }

  /**
   * Whether GML itself has a geometry of this name: envelopes too, and types that cannot be
   * computed with. An application schema's own types show only in an element's content.
   */
  public static boolean isGeometry(Name name) {
    return isGml(name)
        ? GEOMETRIES.contains(name.local())
        : name.namespace().startsWith(EXTENSIONS)
            && (name.local().equals("TIN")
                || (name.local().startsWith("Simple") && !name.local().endsWith("Patch")));
  }

  /** Whether this is a geometry of GML's, or of a type that extends one. */
  public static boolean isGeometry(ElementView element) {
    return geometryType(element) != null;
  }

  public static boolean isGeometry(Element element) {
    if (isStandard(element.name())) {
      return isGeometry(element.name());
    }
    for (Node node : element.content()) {
      if (node instanceof Element first) {
        return isGml(first.name()) && isGeometry(TreeView.of(element));
      }
    }
    return false;
  }

  /** The name of the GML geometry that an element is or extends, or null if it is none. */
  public static @Nullable String geometryType(ElementView element) {
    Name name = element.name();
    if (isStandard(name)) {
      return isGeometry(name) ? name.local() : null;
    }
    return Subtypes.baseOf(element);
  }

  /** Whether this is an envelope or a box. */
  public static boolean isBox(ElementView element) {
    String type = geometryType(element);
    return type != null && (type.equals("Box") || type.startsWith("Envelope"));
  }

  /**
   * Whether the geometry in such a property is not its feature's: it is a bounding box, or a
   * prototype in coordinates of its own, which a matrix puts in place.
   */
  public static boolean isAside(Name name) {
    return is(name, "boundedBy") || isPrototype(name);
  }

  public static boolean isPrototype(Name name) {
    return name.local().equals("relativeGMLGeometry") || name.local().equals("relativeGeometry");
  }

  /** Whether this is one of the properties that describe any object, and hold no part of it. */
  public static boolean isDescription(Name name) {
    return switch (name.local()) {
      case "name", "description", "descriptionReference", "identifier", "metaDataProperty" ->
          isGml(name);
      default -> false;
    };
  }

  /** The id that a link names in its own document, or null if it leads elsewhere. */
  public static @Nullable String linkedId(String href) {
    String link = href.strip();
    if (link.startsWith("#")) {
      return link.substring(1);
    }
    if (link.startsWith("urn:uuid:")) {
      // An id cannot start with a digit, so by custom a UUID gets this prefix.
      return "uuid." + link.substring("urn:uuid:".length());
    }
    // Some writers leave the # out.
    boolean bare = link.indexOf(':') < 0 && link.indexOf('/') < 0 && link.indexOf('#') < 0;
    return bare && !link.isEmpty() ? link : null;
  }

  /** Whether this is {@code coordinates}, {@code coord}, {@code pos} or {@code posList}. */
  public static boolean isPositions(Name name) {
    return switch (name.local()) {
      case "coordinates", "coord", "pos", "posList" -> isGml(name);
      default -> false;
    };
  }

  /** Whether this holds positions, or is a corner of an envelope. */
  public static boolean holdsNumbers(Name name) {
    return isPositions(name) || is(name, "lowerCorner") || is(name, "upperCorner");
  }

  /** Whether the tag has a {@code gml:id}, {@code gid} or {@code fid}. */
  public static boolean hasId(Tag tag) {
    return id(tag) != null || tag.attribute("", "fid") != null;
  }

  /** Whether a local link to {@code #id} can mean this element. */
  public static boolean hasId(ElementView element, String id) {
    return id.equals(id(element))
        || id.equals(element.attribute(GML, "id"))
        || id.equals(element.attribute("", "gid"));
  }

  /** The {@code gml:id} of an element. */
  public static @Nullable String id(ElementView element) {
    String id = element.attribute(GML32, "id");
    for (int i = 0; id == null && i < SPELLINGS.size(); i++) {
      id = element.attribute(SPELLINGS.get(i), "id");
    }
    return id;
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
