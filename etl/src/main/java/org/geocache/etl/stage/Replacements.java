package org.geocache.etl.stage;

import java.util.ArrayList;
import java.util.List;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlWriter;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;

/** Writes a geometry in place of an element, in that one's version of GML and with its id. */
final class Replacements {
  private final TreeView original;

  /** A name in the namespace to write in. */
  private final Name model;

  private Replacements(TreeView original) {
    this.original = original;
    model = gmlNameIn(original);
  }

  /** An application schema's subtype keeps its name and its own properties. */
  static Element ofGeometry(TreeView original, Geometry geometry, @Nullable String crs) {
    return new Replacements(original).geometry(geometry, crs);
  }

  /** A polygon or a patch of a larger surface. Only the first can become several polygons. */
  static @Nullable Element ofFace(TreeView face, Geometry mended) {
    Replacements writer = new Replacements(face);
    Tag tag = face.element().tag();
    if (mended instanceof Polygon && Gml.isGml(face.name())) {
      return new Element(tag, writer.inNamespace(GmlWriter.write(mended, null)).content());
    }
    if (!Gml.is(face.name(), "Polygon")) {
      return null;
    }
    Tag surface = new Tag(writer.name("Surface"), tag.declarations(), tag.attributes());
    return new Element(surface, List.of(writer.patches(mended)));
  }

  private Element geometry(Geometry geometry, @Nullable String crs) {
    Tag old = original.element().tag();
    Element written = inNamespace(GmlWriter.write(geometry, crs));
    Coordinate first = geometry.getCoordinate();
    // A posList with heights says so itself.
    String dimension = first != null && !Double.isNaN(first.getZ()) ? null : "2";
    if (Gml.isGeometry(old.name())) {
      List<Tag.Attribute> attributes = new ArrayList<>(old.attributes());
      attributes.removeIf(attribute -> !Gml.hasId(Tag.of(old.name(), attribute)));
      attributes.addAll(written.tag().attributes());
      Tag tag = new Tag(written.name(), old.declarations(), attributes);
      return new Element(tag.with("srsDimension", dimension), written.content());
    }
    List<Node> content = new ArrayList<>();
    List<Element> own = original.element().children();
    own.stream().filter(child -> Gml.isDescription(child.name())).forEach(content::add);
    if (geometry instanceof Polygonal && !geometry.isEmpty()) {
      content.add(patches(geometry));
    } else if (geometry instanceof LineString) {
      content.add(parent("segments", List.of(parent("LineStringSegment", written.content()))));
    } else {
      content.addAll(written.content());
    }
    own.stream().filter(child -> !Gml.isGml(child.name())).forEach(content::add);
    Tag tag = old.with("srsName", crs).with("axisLabels", null).with("uomLabels", null);
    return new Element(tag.with("orientation", null).with("srsDimension", dimension), content);
  }

  private Element patches(Geometry polygonal) {
    List<Node> patches = new ArrayList<>();
    for (int i = 0; i < polygonal.getNumGeometries(); i++) {
      Element polygon = inNamespace(GmlWriter.write(polygonal.getGeometryN(i), null));
      patches.add(parent("PolygonPatch", polygon.content()));
    }
    return parent("patches", patches);
  }

  private Element parent(String local, List<Node> content) {
    return new Element(Tag.of(name(local)), content);
  }

  private Name name(String local) {
    return new Name(model.prefix(), model.namespace(), local);
  }

  private Element inNamespace(Element element) {
    List<Node> content = new ArrayList<>();
    for (Node node : element.content()) {
      content.add(node instanceof Element child ? inNamespace(child) : node);
    }
    return new Element(
        new Tag(name(element.name().local()), List.of(), element.tag().attributes()), content);
  }

  private static Name gmlNameIn(TreeView view) {
    for (TreeView inner = view; ; inner = inner.children(1).get(0)) {
      if (Gml.isGml(inner.name())) {
        return inner.name();
      } else if (inner.children(1).isEmpty()) {
        return new Name("gml", Gml.GML32, "");
      }
    }
  }
}
