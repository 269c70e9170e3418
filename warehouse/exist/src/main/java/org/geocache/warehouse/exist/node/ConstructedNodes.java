package org.geocache.warehouse.exist.node;

import java.util.ArrayList;
import java.util.List;
import org.exist.dom.QName;
import org.exist.dom.memtree.AttrImpl;
import org.exist.dom.memtree.DocumentImpl;
import org.exist.dom.memtree.ElementImpl;
import org.exist.dom.memtree.MemTreeBuilder;
import org.exist.dom.memtree.NodeImpl;
import org.exist.xquery.XQueryContext;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.w3c.dom.NamedNodeMap;

/** Reads and makes the nodes that a query builds, which eXist keeps in memory. */
public final class ConstructedNodes {
  private ConstructedNodes() {}

  static Tag tag(ElementImpl element) {
    List<Tag.Declaration> declarations = new ArrayList<>();
    List<Tag.Attribute> attributes = new ArrayList<>();
    NamedNodeMap all = element.getAttributes();
    for (int i = 0; i < all.getLength(); i++) {
      NodeImpl<?> node = (NodeImpl<?>) all.item(i);
      Name name = StoredNodes.name(node.getQName());
      if (node instanceof AttrImpl attribute) {
        attributes.add(new Tag.Attribute(name, attribute.getValue()));
      } else {
        String prefix = name.local().equals("xmlns") ? "" : name.local();
        declarations.add(new Tag.Declaration(prefix, name.namespace()));
      }
    }
    return new Tag(StoredNodes.name(element.getQName()), declarations, attributes);
  }

  public static NodeImpl<?> build(XQueryContext context, Element element) {
    MemTreeBuilder builder = new MemTreeBuilder(context.getRootExpression(), context);
    builder.startDocument();
    int number = add(builder, element);
    DocumentImpl document = builder.getDocument();
    return document.getNode(number);
  }

  private static int add(MemTreeBuilder builder, Element element) {
    int number = builder.startElement(qualified(element.name()), null);
    for (Tag.Attribute attribute : element.tag().attributes()) {
      builder.addAttribute(qualified(attribute.name()), attribute.value());
    }
    for (Node node : element.content()) {
      if (node instanceof Element child) {
        add(builder, child);
      } else if (node instanceof Node.Text text) {
        builder.characters(text.value());
      }
    }
    builder.endElement();
    return number;
  }

  private static QName qualified(Name name) {
    return new QName(
        name.local(), name.namespace(), name.prefix().isEmpty() ? null : name.prefix());
  }
}
