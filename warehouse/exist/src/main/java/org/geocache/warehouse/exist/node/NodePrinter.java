package org.geocache.warehouse.exist.node;

import org.exist.dom.memtree.DocumentImpl;
import org.exist.dom.memtree.ElementImpl;
import org.exist.dom.memtree.ReferenceNode;
import org.exist.dom.persistent.NodeHandle;
import org.exist.dom.persistent.NodeProxy;
import org.exist.storage.DBBroker;
import org.exist.xquery.value.Item;
import org.geocache.Cancellation;
import org.geocache.xml.XmlSink;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * Writes eXist's nodes to an {@link XmlSink}. eXist's own serialiser is passed by: it looks up each
 * element's parent, and can follow XIncludes and stylesheets.
 */
public record NodePrinter(DBBroker broker, Cancellation cancellation) {
  public void write(Item node, XmlSink out) {
    if (node instanceof NodeProxy stored) {
      writeStored(stored, out);
    } else {
      writeBuilt((Node) node, out);
    }
  }

  private void writeStored(NodeProxy node, XmlSink out) {
    if (node.isDocument()) {
      NodeList children = node.getOwnerDocument().getChildNodes();
      for (int i = 0; i < children.getLength(); i++) {
        writeTree((NodeHandle) children.item(i), out);
      }
    } else {
      writeTree(node, out);
    }
  }

  private void writeTree(NodeHandle node, XmlSink out) {
    try (StoredNodes nodes = new StoredNodes(broker, node, cancellation::check)) {
      nodes.write(out);
    }
  }

  private void writeBuilt(Node node, XmlSink out) {
    if (node instanceof ReferenceNode reference) {
      writeStored(reference.getReference(), out);
    } else if (node instanceof ElementImpl element) {
      cancellation.check();
      out.startTag(ConstructedNodes.tag(element));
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
      writeBuilt(child, out);
    }
  }
}
