package org.geocache.answer;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlWriter;
import org.geocache.gml.Referenced;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlWriter;

/** Writes each item as a member of a {@code gml:FeatureCollection}. */
final class CollectionWriter implements ItemWriter {
  private static final Name MEMBER = new Name("gml", Gml.GML, "featureMember");

  private final OutputStream out;
  private final XmlWriter xml = new XmlWriter();

  CollectionWriter(OutputStream out) {
    this.out = out;
    xml.raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.startElement(new Name("gml", Gml.GML, "FeatureCollection"));
    xml.text("\n");
  }

  @Override
  public void write(Item item) throws IOException {
    xml.startElement(MEMBER);
    xml.node(feature(item));
    xml.endElement();
    xml.text("\n");
    if (xml.size() > 1 << 15) {
      xml.drainTo(out);
    }
  }

  @Override
  public void finish() throws IOException {
    xml.endElement();
    xml.raw("\n");
    xml.drainTo(out);
  }

  private static Element feature(Item item) {
    Element root = item.element();
    if (root == null) {
      return object(Element.of(Name.of("value"), item.text()));
    }
    IdentityHashMap<Element, Element> rewritten = new IdentityHashMap<>();
    for (Item.Located located : item.geometries()) {
      if (!standsAlone(located)) {
        rewritten.put(located.element(), standingAlone(located));
      }
    }
    Element feature = rewritten.isEmpty() ? root : replace(root, rewritten);
    return Gml.isGeometry(feature.name()) || feature.children().isEmpty()
        ? object(feature)
        : feature;
  }

  private static boolean standsAlone(Item.Located located) {
    Referenced alone = Items.readAlone(located.element());
    return Gml.isGeometry(located.element().name())
        && alone != null
        && Shape.of(alone.geometry(), alone.crs()).equals(located.shape());
  }

  private static Element standingAlone(Item.Located located) {
    Element geometry = GmlWriter.write(Items.withHeights(located), located.shape().crs());
    Name name = located.element().name();
    boolean link = !Gml.isGeometry(name) && !Gml.isPositions(name);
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

  private static Element object(Element only) {
    return new Element(Tag.of(Name.of("Object")), List.of(only));
  }
}
