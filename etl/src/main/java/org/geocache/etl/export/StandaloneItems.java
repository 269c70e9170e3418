package org.geocache.etl.export;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.geocache.answer.Item;
import org.geocache.etl.stage.Reprojector;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlWriter;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;

/** Gives an item's geometries all that they need outside their documents. */
final class StandaloneItems {
  private StandaloneItems() {}

  /** The item's tree with no link or bare positions for a geometry, and perhaps reprojected. */
  static Element element(Item item, Element root, Export export) {
    Reprojector reprojector = export.reprojector;
    ItemGeometry source = new ItemGeometry(item, export.reader);
    IdentityHashMap<Element, Element> rewritten = new IdentityHashMap<>();
    for (Item.Located located : item.geometries()) {
      if (!source.standsAlone(located)) {
        rewritten.put(located.element(), standingAlone(located, source));
      }
    }
    Element whole = rewritten.isEmpty() ? root : replace(root, rewritten);
    return reprojector == null ? whole : reprojector.apply(TreeView.of(whole));
  }

  private static Element standingAlone(Item.Located located, ItemGeometry source) {
    Element geometry = GmlWriter.write(source.withHeights(located), located.shape().crs());
    Name name = located.element().name();
    boolean link = !Gml.isGeometry(located.element()) && !Gml.isPositions(name);
    return link ? new Element(Tag.of(name), List.of(geometry)) : geometry;
  }

  private static Element replace(Element element, IdentityHashMap<Element, Element> rewritten) {
    Element replacement = rewritten.get(element);
    if (replacement != null) {
      return replacement;
    }
    List<Node> content = new ArrayList<>(element.content().size());
    for (Node node : element.content()) {
      content.add(node instanceof Element child ? replace(child, rewritten) : node);
    }
    return new Element(element.tag(), content);
  }
}
