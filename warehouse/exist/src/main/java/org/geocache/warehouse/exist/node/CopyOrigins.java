package org.geocache.warehouse.exist.node;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.exist.dom.memtree.DocumentImpl;
import org.exist.dom.memtree.ElementImpl;
import org.exist.dom.memtree.ReferenceNode;
import org.exist.dom.persistent.NodeHandle;
import org.exist.dom.persistent.NodeProxy;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/**
 * Remembers which stored element each copy in a constructed tree was made from.
 *
 * <p>eXist puts a reference to the stored element into the tree. The first step of a path into the
 * tree replaces all references by real copies, and numbers the nodes anew. Only the order of the
 * elements stays, so the references are noted in that order when the tree is complete.
 */
public final class CopyOrigins {
  /** A query may construct far more trees than it keeps. */
  private final Map<DocumentImpl, Origins> trees = new WeakHashMap<>();

  private static final class Origins {
    /** For each element outside the copies null, and for each copy its origin. */
    final List<@Nullable NodeProxy> inOrder = new ArrayList<>();

    @Nullable Map<Integer, NodeProxy> byNodeNumber;
  }

  /** Takes note of a tree that has just been constructed. */
  public void note(DocumentImpl tree) {
    if (tree.hasReferenceNodes()) {
      Origins origins = new Origins();
      gather(tree, origins.inOrder);
      trees.put(tree, origins);
    }
  }

  /** The stored element that this one is a copy of; null if it is none, or only part of one. */
  @Nullable NodeProxy of(ElementImpl element) {
    DocumentImpl tree = element.getOwnerDocument();
    Origins origins = tree.hasReferenceNodes() ? null : trees.get(tree);
    if (origins == null) {
      return null;
    }
    if (origins.byNodeNumber == null) {
      origins.byNodeNumber = new HashMap<>();
      match(tree, origins.inOrder.iterator(), origins.byNodeNumber);
    }
    return origins.byNodeNumber.get(element.getNodeNumber());
  }

  /** The element that a reference stands for, or null if it stands for another kind of node. */
  static @Nullable NodeProxy of(ReferenceNode reference) {
    NodeProxy stored = reference.getReference();
    if (stored.isDocument()) {
      return new NodeProxy(null, (NodeHandle) stored.getOwnerDocument().getDocumentElement());
    }
    return stored.getNodeType() == Node.ELEMENT_NODE ? stored : null;
  }

  private static void gather(Node parent, List<@Nullable NodeProxy> inOrder) {
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof ElementImpl) {
        inOrder.add(null);
        gather(child, inOrder);
      } else if (child instanceof ReferenceNode reference) {
        NodeProxy origin = of(reference);
        if (origin != null) {
          inOrder.add(origin);
        }
      }
    }
  }

  private static void match(
      Node parent, Iterator<@Nullable NodeProxy> inOrder, Map<Integer, NodeProxy> byNodeNumber) {
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof ElementImpl element) {
        NodeProxy origin = inOrder.next();
        if (origin == null) {
          match(element, inOrder, byNodeNumber);
        } else {
          byNodeNumber.put(element.getNodeNumber(), origin);
        }
      }
    }
  }
}
