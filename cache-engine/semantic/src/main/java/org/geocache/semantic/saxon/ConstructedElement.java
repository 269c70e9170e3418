package org.geocache.semantic.saxon;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.tree.iter.AxisIterator;
import net.sf.saxon.type.Type;
import org.geocache.gml.Gml;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** Any node of Saxon's, for the GML reader. It serves elements that a query has constructed. */
record ConstructedElement(NodeInfo node) implements ElementView {
  @Override
  public Name name() {
    return Trees.name(node);
  }

  @Override
  public @Nullable String attribute(String namespace, String local) {
    return node.getAttributeValue(namespace, local);
  }

  @Override
  public List<ConstructedElement> children() {
    List<ConstructedElement> children = new ArrayList<>();
    AxisIterator nodes = node.iterateAxis(AxisInfo.CHILD, NodeKindTest.ELEMENT);
    for (NodeInfo child = nodes.next(); child != null; child = nodes.next()) {
      children.add(new ConstructedElement(child));
    }
    return children;
  }

  @Override
  public String text() {
    return node.getStringValue();
  }

  @Override
  public @Nullable ElementView parent() {
    NodeInfo parent = node.getParent();
    return parent == null || parent.getNodeKind() != Type.ELEMENT
        ? null
        : new ConstructedElement(parent);
  }

  @Override
  public @Nullable ElementView boundedBy() {
    AxisIterator nodes = node.iterateAxis(AxisInfo.CHILD, NodeKindTest.ELEMENT);
    NodeInfo child = nodes.next();
    for (int seen = 0; child != null && seen < BOUNDED_BY_REACH; seen++, child = nodes.next()) {
      if (Gml.is(Trees.name(child), "boundedBy")) {
        return new ConstructedElement(child);
      }
    }
    return null;
  }

  @Override
  public @Nullable ElementView elementWithId(String id) {
    AxisIterator nodes =
        node.getRoot().iterateAxis(AxisInfo.DESCENDANT_OR_SELF, NodeKindTest.ELEMENT);
    for (NodeInfo next = nodes.next(); next != null; next = nodes.next()) {
      ElementView element = new ConstructedElement(next);
      if (TreeNode.hasId(element, id)) {
        return element;
      }
    }
    return null;
  }
}
