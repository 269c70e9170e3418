package org.geocache.etl.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.geocache.etl.document.ElementCopies;
import org.geocache.etl.extract.GeometryBuilder;
import org.geocache.gml.AxisOrder;
import org.geocache.gml.Decimals;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlReader;
import org.geocache.gml.GmlWriter;
import org.geocache.gml.Referenced;
import org.geocache.gml.SrsName;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Applies {@code --crs} and {@code --to-crs} to GML. Only positions and {@code srsName} change, so
 * structure, ids and links survive, and an arc stays an arc through its moved control points.
 */
final class GmlRewriter {
  private static final GmlReader READER = new GmlReader(AxisOrder.EPSG);
  private static final int SAMPLES_ALONG_AN_EDGE = 8;

  private final CrsRules rules;

  GmlRewriter(CrsRules rules) {
    this.rules = rules;
  }

  Tag frame(Tag tag) {
    String name = tag.attribute("", "srsName");
    return rules.rewrites() && name != null ? relabel(tag, name, true) : tag;
  }

  Element rewrite(TreeView view) {
    return rules.rewrites() ? rewrite(view, false) : view.element();
  }

  /** A geometry in place of another, in that one's version of GML and with its id. */
  static Element replacement(TreeView original, Geometry geometry, @Nullable String crs) {
    Tag old = original.element().tag();
    Element written = inNamespaceOf(old.name(), GmlWriter.write(geometry, crs));
    List<Tag.Attribute> attributes = new ArrayList<>();
    for (Tag.Attribute attribute : old.attributes()) {
      if (ElementCopies.hasId(Tag.of(old.name(), attribute))) {
        attributes.add(attribute);
      }
    }
    attributes.addAll(written.tag().attributes());
    attributes.add(new Tag.Attribute(Name.of("srsDimension"), "2")); // a posList with z says 3
    Coordinate first = geometry.getCoordinate();
    Tag tag = new Tag(written.name(), old.declarations(), attributes);
    boolean heights = first != null && !Double.isNaN(first.getZ());
    return new Element(
        heights ? ElementCopies.with(tag, "srsDimension", null) : tag, written.content());
  }

  private Element rewrite(TreeView view, boolean inGeometry) {
    Name name = view.name();
    boolean geometry = Gml.isGeometry(name);
    SrsName srs = geometry || view.attribute("", "srsName") != null ? READER.srsName(view) : null;
    Element changed;
    if (Gml.isPositions(name)) {
      changed = positions(view);
    } else if (geometry && name.local().matches("Box|Envelope.*")) {
      changed = box(view);
    } else if (geometry && !inGeometry && holds(view.element(), n -> Gml.is(n, "radius"))) {
      Referenced read = READER.readWithHeights(view);
      CrsRules.Route route = rules.route(read.crs());
      if (route.moves()) {
        return replacement(view, route.apply(read.geometry()), route.crs());
      }
      changed = ElementCopies.mapChildren(view, child -> rewrite(child, true));
    } else {
      changed = ElementCopies.mapChildren(view, child -> rewrite(child, inGeometry || geometry));
    }
    String crs =
        srs == null && geometry ? namedInside(view.element()) : srs == null ? null : srs.crs();
    boolean own = view.attribute("", "srsName") != null;
    return own || (geometry && !inGeometry && holds(changed, GmlRewriter::holdsNumbers))
        ? new Element(relabel(changed.tag(), crs, own), changed.content())
        : changed;
  }

  private Tag relabel(Tag tag, @Nullable String written, boolean own) {
    String crs = written == null ? null : SrsName.parse(written).crs();
    CrsRules.Route route = rules.route(crs);
    if (!changes(crs, route)) {
      return tag;
    }
    Tag plain =
        own
            ? ElementCopies.with(ElementCopies.with(tag, "axisLabels", null), "uomLabels", null)
            : tag;
    return ElementCopies.with(plain, "srsName", route.crs());
  }

  private static boolean changes(@Nullable String crs, CrsRules.Route route) {
    return route.moves() || !Objects.equals(crs, route.crs());
  }

  private Element positions(TreeView view) {
    Referenced read = READER.readPositions(view);
    if (read.geometry().isEmpty()) {
      return view.element();
    }
    CrsRules.Route route = rules.route(read.crs());
    boolean untouched = !route.moves() && read.crs() == null;
    return untouched || !changes(read.crs(), route)
        ? view.element()
        : written(view.element(), route.apply(read.geometry()).getCoordinates());
  }

  /** The box around the moved box. */
  private Element box(TreeView view) {
    List<Coordinate> corners = new ArrayList<>();
    String crs = null;
    for (TreeView child : view.children()) {
      if (holdsNumbers(child.name())) {
        Referenced read = READER.readPositions(child);
        corners.addAll(List.of(read.geometry().getCoordinates()));
        crs = read.crs();
      }
    }
    if (corners.size() != 2 || !changes(crs, rules.route(crs))) {
      return view.element();
    }
    Envelope moved =
        rules.route(crs).apply(outline(corners.get(0), corners.get(1))).getEnvelopeInternal();
    List<Coordinate> rest =
        new ArrayList<>(
            List.of(
                new Coordinate(moved.getMinX(), moved.getMinY(), corners.get(0).getZ()),
                new Coordinate(moved.getMaxX(), moved.getMaxY(), corners.get(1).getZ())));
    return ElementCopies.mapChildren(
        view,
        child -> {
          if (!holdsNumbers(child.name())) {
            return child.element();
          }
          Coordinate[] own = READER.readPositions(child).geometry().getCoordinates();
          for (int i = 0; i < own.length; i++) {
            own[i] = rest.remove(0);
          }
          return ElementCopies.with(written(child.element(), own), "srsName", null);
        });
  }

  private static Geometry outline(Coordinate low, Coordinate high) {
    List<Coordinate> points = new ArrayList<>();
    for (int i = 0; i <= SAMPLES_ALONG_AN_EDGE; i++) {
      double x =
          i == SAMPLES_ALONG_AN_EDGE
              ? high.x
              : low.x + (high.x - low.x) * i / SAMPLES_ALONG_AN_EDGE;
      double y =
          i == SAMPLES_ALONG_AN_EDGE
              ? high.y
              : low.y + (high.y - low.y) * i / SAMPLES_ALONG_AN_EDGE;
      points.add(new Coordinate(x, low.y));
      points.add(new Coordinate(x, high.y));
      points.add(new Coordinate(low.x, y));
      points.add(new Coordinate(high.x, y));
    }
    return GeometryBuilder.FACTORY.createLineString(points.toArray(Coordinate[]::new));
  }

  private static boolean holdsNumbers(Name name) {
    return Gml.isPositions(name) || Gml.is(name, "lowerCorner") || Gml.is(name, "upperCorner");
  }

  private static Element written(Element original, Coordinate[] points) {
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
      tag =
          ElementCopies.with(
              ElementCopies.with(ElementCopies.with(tag, "cs", null), "ts", null), "decimal", null);
    } else if (name.local().equals("posList")) {
      // What the old CRS or envelope implied, the new one may not.
      tag = ElementCopies.with(tag, "srsDimension", heights ? "3" : "2");
    }
    return new Element(tag, text.isEmpty() ? List.of() : List.of(new Node.Text(text.toString())));
  }

  private static boolean holds(Element element, Predicate<Name> wanted) {
    return wanted.test(element.name())
        || element.children().stream().anyMatch(child -> holds(child, wanted));
  }

  private static @Nullable String namedInside(Element element) {
    String name = element.tag().attribute("", "srsName");
    for (Element child : element.children()) {
      name = name == null ? namedInside(child) : name;
    }
    return name;
  }

  private static Element inNamespaceOf(Name model, Element element) {
    List<Node> content = new ArrayList<>();
    for (Node node : element.content()) {
      content.add(node instanceof Element child ? inNamespaceOf(model, child) : node);
    }
    Name name = new Name(model.prefix(), model.namespace(), element.name().local());
    return new Element(new Tag(name, List.of(), element.tag().attributes()), content);
  }
}
