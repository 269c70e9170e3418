package org.geocache.cli.demo;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlWriter;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;

/** Writes one of the demo's layers: in the shape of a table, or as a feature collection. */
final class TownLayer {
  /** The root's attribute that tells the demo's layers from a user's own of the same name. */
  private static final String MARK = "demo";

  private static final Node LINE_END = new Node.Text("\n");
  private static final String CRS = "EPSG:32631";

  private final DocumentHandler document;
  private int fid;

  TownLayer(String name, DocumentHandler document, List<Tag.Declaration> prefixes)
      throws IOException {
    this.document = document;
    List<Tag.Declaration> declarations = new ArrayList<>(prefixes);
    declarations.add(new Tag.Declaration("gml", Gml.GML));
    document.open(
        new Tag(Name.of(name), declarations, List.of(new Tag.Attribute(Name.of(MARK), "true"))));
    document.content(LINE_END);
  }

  static boolean wrote(StoredLayer layer) {
    return layer.paths().children().stream()
        .flatMap(root -> root.children().stream())
        .filter(PathSummary::attribute)
        .anyMatch(attribute -> attribute.local().equals(MARK));
  }

  /** Adds a feature, moved by {@code east} and {@code north}. */
  void add(Geometry geometry, double east, double north, Object... fields) throws IOException {
    List<Node> content = new ArrayList<>();
    for (int i = 0; i < fields.length; i += 2) {
      content.add(Element.of(Name.of(fields[i].toString()), fields[i + 1].toString()));
    }
    content.add(placed(geometry, east, north));
    Tag.Attribute key = new Tag.Attribute(Name.of("fid"), Integer.toString(++fid));
    document.feature(new Element(Tag.of(Name.of("Object"), key), content));
    document.content(LINE_END);
  }

  /** Adds a feature as it is, in a {@code gml:featureMember}. */
  void addMember(Element feature) throws IOException {
    document.open(Tag.of(new Name("gml", Gml.GML, "featureMember")));
    document.feature(feature);
    document.close();
    document.content(LINE_END);
  }

  /** The geometry as GML, moved by {@code east} and {@code north}. */
  static Element placed(Geometry geometry, double east, double north) {
    Geometry placed = geometry.copy();
    placed.apply(
        (CoordinateFilter)
            point -> point.setCoordinate(Plane.point(east + point.x, north + point.y)));
    placed.geometryChanged();
    return GmlWriter.write(placed, CRS);
  }
}
