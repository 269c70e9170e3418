package org.geocache.warehouse.exist.node;

import java.util.ArrayList;
import java.util.List;
import org.exist.dom.memtree.AttrImpl;
import org.exist.dom.memtree.ElementImpl;
import org.exist.dom.memtree.NodeImpl;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.w3c.dom.NamedNodeMap;

/** Reads the nodes that a query constructs, which eXist keeps in memory. */
final class ConstructedNodes {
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
}
