package org.geocache.answer;

import java.util.ArrayList;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.gml.AxisOrder;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlException;
import org.geocache.gml.GmlReader;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.XmlParser;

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
    } else if (!Gml.isAside(view.name())) {
      for (TreeView child : view.children()) {
        gather(child, geometries);
      }
    }
  }

  /** Whether the element has the name of a table's row. */
  public static boolean isRow(Element element) {
    return element.name().is("", "Object");
  }
}
