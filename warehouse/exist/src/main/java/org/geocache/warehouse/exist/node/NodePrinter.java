package org.geocache.warehouse.exist.node;

import java.util.List;
import java.util.function.UnaryOperator;
import org.exist.dom.memtree.DocumentImpl;
import org.exist.dom.memtree.ElementImpl;
import org.exist.dom.memtree.ReferenceNode;
import org.exist.dom.persistent.NodeHandle;
import org.exist.dom.persistent.NodeProxy;
import org.exist.xquery.XQueryContext;
import org.exist.xquery.value.Item;
import org.geocache.gml.Gml;
import org.geocache.xml.ElementView;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlSink;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * Writes eXist's nodes to an {@link XmlSink}. A geometry at the top of an item, or of a copy in it,
 * gets the attributes that it inherited. eXist's own serialiser is passed by: it looks up each
 * element's parent, and can follow XIncludes and stylesheets.
 */
public record NodePrinter(GeometryArguments source) {
  public void write(Item node, XmlSink out) {
    if (node instanceof NodeProxy stored) {
      writeStored(stored, out);
    } else {
      writeConstructed((Node) node, true, out);
    }
  }

  /**
   * What a constructor should copy in place of an item: a geometry that inherits attributes is made
   * anew with them. A stored one with links stays, since only it knows where they lead, and so does
   * one that cannot be computed with, since only a stored one fails no query.
   */
  public Item standingAlone(Item item, XQueryContext context) {
    ElementView view;
    if (item instanceof ElementImpl element) {
      view = ConstructedView.of(source, element);
    } else if (item instanceof NodeProxy stored && isElement(stored)) {
      view = source.view(stored);
    } else {
      return item;
    }
    if (inherited(view).isEmpty()
        || (item instanceof NodeProxy
            && (hasLink(view) || source.functions().reader().usable(view) == null))) {
      return item;
    }
    ElementBuilder copy = new ElementBuilder(context);
    write(item, copy);
    return copy.element();
  }

  private static boolean isElement(NodeProxy node) {
    return !node.isDocument()
        && (node.getNodeType() == Node.ELEMENT_NODE
            || node.getNodeType() == NodeProxy.UNKNOWN_NODE_TYPE)
        && node.getNode() instanceof org.exist.dom.persistent.ElementImpl;
  }

  private static boolean hasLink(ElementView element) {
    return element.attribute(Gml.XLINK, "href") != null
        || element.children().stream().anyMatch(NodePrinter::hasLink);
  }

  private List<Tag.Attribute> inherited(ElementView element) {
    return source.functions().reader().inheritedAttributes(element);
  }

  private void writeStored(NodeProxy node, XmlSink out) {
    if (node.isDocument()) {
      NodeList children = node.getOwnerDocument().getChildNodes();
      for (int i = 0; i < children.getLength(); i++) {
        try (StoredNodes nodes = source.open((NodeHandle) children.item(i))) {
          nodes.write(out, UnaryOperator.identity());
        }
      }
    } else {
      List<Tag.Attribute> inherited = isElement(node) ? inherited(source.view(node)) : List.of();
      try (StoredNodes nodes = source.open(node)) {
        nodes.write(out, tag -> inherited.isEmpty() ? tag : tag.with(inherited));
      }
    }
  }

  private void writeConstructed(Node node, boolean top, XmlSink out) {
    if (node instanceof ReferenceNode reference) {
      writeStored(reference.getReference(), out);
    } else if (node instanceof ElementImpl element) {
      source.proceed();
      Tag tag = ConstructedNodes.tag(element);
      if (top || source.origins().of(element) != null) {
        tag = tag.with(inherited(ConstructedView.of(source, element)));
      }
      out.startTag(tag);
      writeChildren(element, out);
      out.endElement();
    } else if (node instanceof DocumentImpl) {
      writeChildren(node, out);
    } else {
      out.node(StoredNodes.leaf(node));
    }
  }

  private void writeChildren(Node parent, XmlSink out) {
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      writeConstructed(child, false, out);
    }
  }
}
