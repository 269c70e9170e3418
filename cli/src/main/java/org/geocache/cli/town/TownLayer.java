package org.geocache.cli.town;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Writes one of the demo's layers in the shape of a table. */
final class TownLayer {
  private static final String GML = "http://www.opengis.net/gml";

  /** The root's attribute that tells the demo's layers from a user's own of the same name. */
  private static final String MARK = "demo";

  private static final Node LINE_END = new Node.Text("\n");
  private static final Tag.Attribute CRS = new Tag.Attribute(Name.of("srsName"), "EPSG:32631");

  private final DocumentHandler document;
  private int fid;

  TownLayer(String name, DocumentHandler document) throws IOException {
    this.document = document;
    document.open(
        new Tag(
            Name.of(name),
            List.of(new Tag.Declaration("gml", GML)),
            List.of(new Tag.Attribute(Name.of(MARK), "true"))));
    document.content(LINE_END);
  }

  static boolean wrote(StoredLayer layer) {
    return layer.paths().children().stream()
        .flatMap(root -> root.children().stream())
        .filter(PathSummary::attribute)
        .anyMatch(attribute -> attribute.local().equals(MARK));
  }

  /** Adds a point, a line or a polygon's shell, moved by {@code east} and {@code north}. */
  void add(Geometry geometry, double east, double north, Object... fields) throws IOException {
    List<Node> content = new ArrayList<>();
    for (int i = 0; i < fields.length; i += 2) {
      content.add(Element.of(Name.of(fields[i].toString()), fields[i + 1].toString()));
    }
    StringBuilder numbers = new StringBuilder();
    Geometry outline = geometry instanceof Polygon area ? area.getExteriorRing() : geometry;
    for (Coordinate point : outline.getCoordinates()) {
      appendMetres(numbers, east + point.x);
      appendMetres(numbers, north + point.y);
    }
    Node inner = Element.of(gml(geometry.getDimension() == 0 ? "pos" : "posList"), numbers.toString());
    if (geometry instanceof Polygon) {
      inner = wrap(Tag.of(gml("exterior")), wrap(Tag.of(gml("LinearRing")), inner));
    }
    content.add(wrap(Tag.of(gml(geometry.getGeometryType()), CRS), inner));
    Tag.Attribute key = new Tag.Attribute(Name.of("fid"), Integer.toString(++fid));
    document.feature(new Element(Tag.of(Name.of("Object"), key), content));
    document.content(LINE_END);
  }

  private static void appendMetres(StringBuilder numbers, double metres) {
    long centimetres = Math.round(metres * 100);
    numbers.append(numbers.isEmpty() ? "" : " ").append(centimetres / 100);
    if (centimetres % 100 != 0) {
      numbers.append('.').append(centimetres / 10 % 10);
      if (centimetres % 10 != 0) {
        numbers.append(centimetres % 10);
      }
    }
  }

  private static Element wrap(Tag tag, Node child) {
    return new Element(tag, List.of(child));
  }

  private static Name gml(String local) {
    return new Name("gml", GML, local);
  }
}
