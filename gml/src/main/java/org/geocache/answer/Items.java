package org.geocache.answer;

import java.util.ArrayList;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.geometry.Shape;
import org.geocache.gml.AxisOrder;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlException;
import org.geocache.gml.GmlReader;
import org.geocache.gml.Referenced;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.XmlParser;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Makes items from their text or tree alone, as a client must. */
public final class Items {
  private static final GmlReader READER = new GmlReader(AxisOrder.EPSG);

  private Items() {}

  /** The item that prints as this text: an element if it is well-formed XML, else atomic. */
  public static Item parse(String text) {
    if (text.startsWith("<") && text.endsWith(">")) {
      try {
        return of(text, XmlParser.parse(text));
      } catch (GeoCacheException notXml) {
        return new Item(text, null, List.of());
      }
    }
    return new Item(text, null, List.of());
  }

  /** An element's item, with the geometries and bare coordinates in it that can be read. */
  public static Item of(String text, Element element) {
    List<Item.Located> geometries = new ArrayList<>();
    gather(TreeView.of(element), geometries);
    return new Item(text, element, geometries);
  }

  private static void gather(TreeView view, List<Item.Located> geometries) {
    if (Gml.isGeometry(view.name()) || Gml.isPositions(view.name()) || READER.isLink(view)) {
      try {
        geometries.add(new Item.Located(READER.read(view), view.element(), null, false));
      } catch (GmlException unreadable) {
        // It stays in the tree and in the text.
      }
    } else if (!Gml.is(view.name(), "boundedBy")) {
      for (TreeView child : view.children()) {
        gather(child, geometries);
      }
    }
  }

  /** All geometries of an item as one, with their heights; null if it has none. */
  static @Nullable Geometry geometry(Item item) {
    Geometry[] all = new Geometry[item.geometries().size()];
    for (int i = 0; i < all.length; i++) {
      all[i] = withHeights(item.geometries().get(i));
    }
    if (all.length < 2) {
      return all.length == 0 ? null : all[0];
    }
    return new GeometryFactory().createGeometryCollection(all);
  }

  /** A shape has no z, but its element does, unless that depends on the document it came from. */
  static Geometry withHeights(Item.Located located) {
    Referenced alone = readAlone(located.element());
    Shape shape = located.shape();
    return alone != null && Shape.of(alone.geometry(), shape.crs()).equals(shape)
        ? alone.geometry()
        : shape.geometry();
  }

  /** What an element means outside its document, or null if it means nothing there. */
  static @Nullable Referenced readAlone(Element geometry) {
    try {
      return READER.readWithHeights(TreeView.of(geometry));
    } catch (GmlException needsItsDocument) {
      return null;
    }
  }
}
