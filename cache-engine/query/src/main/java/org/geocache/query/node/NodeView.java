package org.geocache.query.node;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.tree.iter.AxisIterator;
import net.sf.saxon.type.Type;
import org.geocache.gml.Gml;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * An element or document that is not stored, for the GML reader. A copy in it is read where it came
 * from.
 */
record NodeView(NodeInfo node) implements ElementView {
  static ElementView of(NodeInfo node) {
    TreeNode stored = Origin.of(node);
    // Positions that were copied into a new geometry belong to that.
    boolean adopted =
        node instanceof ConstructedTrees.ConstructedElement copy
            && copy.isTopOfCopy()
            && copy.getParent() != null
            && Gml.isPositions(Nodes.name(copy))
            && Gml.isGml(Nodes.name(copy.getParent()))
            && !Gml.is(Nodes.name(copy.getParent()), "featureMember");
    return stored == null || adopted ? new NodeView(node) : stored;
  }

  @Override
  public Name name() {
    return Nodes.name(node);
  }

  @Override
  public @Nullable String attribute(String namespace, String local) {
    return node.getAttributeValue(NamespaceUri.of(namespace), local);
  }

  @Override
  public List<ElementView> children() {
    return children(Integer.MAX_VALUE);
  }

  @Override
  public List<ElementView> children(int max) {
    List<ElementView> children = new ArrayList<>();
    AxisIterator all = node.iterateAxis(AxisInfo.CHILD, NodeKindTest.ELEMENT);
    for (NodeInfo child; children.size() < max && (child = all.next()) != null; ) {
      children.add(of(child));
    }
    return children;
  }

  @Override
  public @Nullable String instruction(String target) {
    NodeInfo first = node.iterateAxis(AxisInfo.CHILD).next();
    return first != null
            && first.getNodeKind() == Type.PROCESSING_INSTRUCTION
            && first.getLocalPart().equals(target)
        ? first.getStringValue()
        : null;
  }

  @Override
  public String text() {
    return node.getStringValue();
  }

  @Override
  public @Nullable ElementView parent() {
    NodeInfo parent = node.getParent();
    return parent == null || parent.getNodeKind() != Type.ELEMENT ? null : new NodeView(parent);
  }

  @Override
  public @Nullable ElementView boundedBy() {
    int seen = 0;
    for (NodeInfo child : node.children(NodeKindTest.ELEMENT)) {
      if (Gml.is(Nodes.name(child), "boundedBy")) {
        return of(child);
      } else if (++seen == BOUNDED_BY_REACH) {
        break;
      }
    }
    return null;
  }

  @Override
  public @Nullable ElementView elementWithId(String id) {
    AxisIterator all =
        node.getRoot().iterateAxis(AxisInfo.DESCENDANT_OR_SELF, NodeKindTest.ELEMENT);
    for (NodeInfo next = all.next(); next != null; next = all.next()) {
      if (Gml.hasId(new NodeView(next), id)) {
        return of(next);
      }
    }
    return null;
  }
}
