package org.geocache.query.node;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.Type;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** Reads nodes of any kind of tree. */
public final class Nodes {
  private Nodes() {}

  public static Name name(NodeInfo node) {
    return new Name(node.getPrefix(), node.getURI(), node.getLocalPart());
  }

  /** The one geometry of a function's argument, or null if it has none. */
  public static @Nullable Shape geometry(SequenceIterator items, GeoFunctions functions) {
    List<ElementView> views = new ArrayList<>(1);
    Item first = items.next();
    Item second = first == null ? null : items.next();
    if (second == null && first instanceof GeometryNode computed && computed.shape() != null) {
      return computed.shape();
    }
    add(first, views);
    for (Item item = second; item != null; item = items.next()) {
      add(item, views);
    }
    return TreeNode.geometryOf(views, functions);
  }

  /** Like {@link #geometry}, with the heights that its GML has. */
  public static @Nullable Shape geometryWithHeights(GroundedValue nodes, GeoFunctions functions) {
    Shape plan = geometry(nodes.iterate(), functions);
    if (nodes.getLength() == 1
        && nodes.head() instanceof GeometryNode computed
        && computed.shape() != null) {
      return plan;
    }
    List<ElementView> views = new ArrayList<>(1);
    nodes.asIterable().forEach(node -> add(node, views));
    return functions.withHeights(plan, views);
  }

  /** Adds every geometry in an item of a function's argument. */
  public static void addAllGeometries(Item item, GeoFunctions functions, List<Shape> all) {
    List<ElementView> views = new ArrayList<>(1);
    add(item, views);
    for (ElementView view : views) {
      functions.addAllGeometries(view, geometry -> TreeNode.shapeOf(geometry, functions), all);
    }
  }

  private static void add(@Nullable Item item, List<ElementView> views) {
    if (item instanceof NodeInfo node) {
      NodeInfo element = node.getNodeKind() == Type.TEXT ? node.getParent() : node;
      if (element != null
          && (element.getNodeKind() == Type.ELEMENT || element.getNodeKind() == Type.DOCUMENT)) {
        views.add(NodeView.of(element));
      }
    } else if (item != null) {
      throw new UncheckedXPathException(
          new XPathException("a geometry must be a node, such as geo:from-wkt gives", "XPTY0004"));
    }
  }
}
