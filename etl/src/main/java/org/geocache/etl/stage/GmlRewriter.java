package org.geocache.etl.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.geocache.etl.document.ElementCopies;
import org.geocache.etl.extract.GeometryBuilder;
import org.geocache.gml.Epsg;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlException;
import org.geocache.gml.GmlReader;
import org.geocache.gml.GmlWriter;
import org.geocache.gml.Referenced;
import org.geocache.gml.SrsName;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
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
  private static final int SAMPLES_ALONG_AN_EDGE = 8;

  private final CrsRules rules;
  private final GmlReader reader;

  GmlRewriter(CrsRules rules, GmlReader reader) {
    this.reader = reader;
    this.rules = rules;
  }

  Tag frame(Tag tag) {
    String name = tag.attribute("", "srsName");
    return rules.rewrites() && name != null ? relabel(tag, name, true) : tag;
  }

  Element rewrite(TreeView view) {
    return rules.rewrites() ? rewrite(view, false) : view.element();
  }

  private Element rewrite(TreeView view, boolean inGeometry) {
    Name name = view.name();
    if (Gml.isPrototype(name)) {
      return view.element();
    }
    Element arc = inGeometry ? leftBehind(view) : null;
    if (arc != null) {
      return arc;
    }
    boolean geometry = Gml.isGeometry(view);
    SrsName srs = geometry || view.attribute("", "srsName") != null ? reader.srsName(view) : null;
    Element changed;
    if (Gml.isPositions(name)) {
      changed = positions(view);
    } else if (geometry && Gml.isBox(view)) {
      changed = box(view);
    } else if (geometry && !inGeometry && holdsMeasuredArc(view)) {
      Referenced read = reader.readWithHeights(view);
      CrsRules.Route route = rules.route(read.crs());
      if (route.moves()) {
        return Replacements.ofGeometry(view, route.apply(read.geometry()), route.crs());
      }
      changed = ElementCopies.mapChildren(view, child -> rewrite(child, true));
    } else {
      changed = ElementCopies.mapChildren(view, child -> rewrite(child, inGeometry || geometry));
    }
    String crs =
        srs == null && geometry ? namedInside(view.element()) : srs == null ? null : srs.crs();
    boolean own = view.attribute("", "srsName") != null;
    return own || (geometry && !inGeometry && holds(changed, Gml::holdsNumbers))
        ? new Element(relabel(changed.tag(), crs, own), changed.content())
        : changed;
  }

  /** Whether an arc is given by a length, which another CRS would change, and can be read now. */
  private boolean holdsMeasuredArc(TreeView geometry) {
    if (!holds(geometry.element(), GmlRewriter::isMeasure)) {
      return false;
    }
    try {
      reader.readFaces(geometry);
      return true;
    } catch (GmlException e) {
      // It may link to another feature, and then its arcs stay in their own CRS.
      return e.reason() == GmlException.Reason.MALFORMED;
    }
  }

  private static boolean isMeasure(Name name) {
    return switch (name.local()) {
      case "radius", "bulge", "vectorAtStart", "vectorAtEnd" -> true;
      default -> false;
    };
  }

  /** An arc that could not become chords, marked as being in the CRS that it was written in. */
  private @Nullable Element leftBehind(TreeView part) {
    boolean measured = part.children().stream().anyMatch(child -> isMeasure(child.name()));
    SrsName srs = measured ? reader.srsName(part) : null;
    if (srs == null || !rules.route(srs.crs()).moves()) {
      return null;
    }
    String name =
        srs.authorityOrder() ? "urn:ogc:def:crs:" + srs.crs().replace(":", "::") : srs.crs();
    return ElementCopies.with(part.element(), "srsName", name);
  }

  private Tag relabel(Tag tag, @Nullable String written, boolean own) {
    String crs = written == null ? null : SrsName.parse(written).crs();
    CrsRules.Route route = rules.route(crs);
    if (!changes(crs, route)) {
      return tag;
    }
    Tag plain = own ? tag.with("axisLabels", null).with("uomLabels", null) : tag;
    return plain.with("srsName", route.crs());
  }

  private static boolean changes(@Nullable String crs, CrsRules.Route route) {
    return route.moves() || !Objects.equals(crs, route.crs());
  }

  private Element positions(TreeView view) {
    Referenced read = reader.readPositions(view);
    if (read.geometry().isEmpty()) {
      return view.element();
    }
    CrsRules.Route route = rules.route(read.crs());
    boolean untouched = !route.moves() && read.crs() == null;
    return untouched || !changes(read.crs(), route)
        ? view.element()
        : GmlWriter.positionsLike(view.element(), route.apply(read.geometry()).getCoordinates());
  }

  /** The box around the moved box. */
  private Element box(TreeView view) {
    List<Coordinate> corners = new ArrayList<>();
    String crs = null;
    for (TreeView child : view.children()) {
      if (Gml.holdsNumbers(child.name())) {
        Referenced read = reader.readPositions(child);
        corners.addAll(List.of(read.geometry().getCoordinates()));
        crs = read.crs();
      }
    }
    if (corners.size() != 2 || !changes(crs, rules.route(crs))) {
      return view.element();
    }
    CrsRules.Route route = rules.route(crs);
    Coordinate low = corners.get(0);
    Coordinate high = corners.get(1);
    boolean crosses = low.x > high.x && reader.read(view).envelope().getWidth() == 360;
    Envelope moved = movedBox(route, low, crosses ? new Coordinate(180, high.y) : high);
    double west = moved.getMinX();
    double east = moved.getMaxX();
    if (crosses) {
      Envelope beyond = movedBox(route, new Coordinate(-180, low.y), high);
      moved.expandToInclude(beyond);
      boolean stillCrosses = Epsg.isGeographic(SrsName.codeOf(route.crs()));
      west =
          stillCrosses
              ? route.apply(GeometryBuilder.FACTORY.createPoint(low)).getCoordinate().x
              : moved.getMinX();
      east =
          stillCrosses
              ? route.apply(GeometryBuilder.FACTORY.createPoint(high)).getCoordinate().x
              : moved.getMaxX();
    }
    List<Coordinate> rest =
        new ArrayList<>(
            List.of(
                new Coordinate(west, moved.getMinY(), low.getZ()),
                new Coordinate(east, moved.getMaxY(), high.getZ())));
    return ElementCopies.mapChildren(
        view,
        child -> {
          if (!Gml.holdsNumbers(child.name())) {
            return child.element();
          }
          Coordinate[] own = reader.readPositions(child).geometry().getCoordinates();
          for (int i = 0; i < own.length; i++) {
            own[i] = rest.remove(0);
          }
          return ElementCopies.with(GmlWriter.positionsLike(child.element(), own), "srsName", null);
        });
  }

  private static Envelope movedBox(CrsRules.Route route, Coordinate low, Coordinate high) {
    return route.apply(outline(low, high)).getEnvelopeInternal();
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
}
