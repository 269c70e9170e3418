package org.geocache.warehouse.exist.node;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.exist.dom.memtree.ElementImpl;
import org.exist.dom.memtree.ReferenceNode;
import org.exist.dom.persistent.NodeProxy;
import org.geocache.gml.Gml;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;
import org.w3c.dom.ProcessingInstruction;

/**
 * An element that a query has constructed. The copy of a stored element in it keeps what its text
 * does not say: its links lead where they led, and positions and the parts of a geometry keep the
 * geometry that they were in. Any other copy inherits from its new ancestors.
 */
final class ConstructedView implements ElementView {
  private final GeometryArguments source;
  private final ElementImpl element;
  private final Tag tag;
  private final @Nullable ConstructedView parent;

  /** The stored element that this one is a copy of, if it is the top of a copy. */
  private final @Nullable NodeProxy origin;

  private @Nullable Map<String, ElementView> ids;

  private ConstructedView(
      GeometryArguments source, ElementImpl element, @Nullable ConstructedView parent) {
    this.source = source;
    this.element = element;
    this.parent = parent;
    tag = ConstructedNodes.tag(element);
    origin = source.origins().of(element);
  }

  static ConstructedView of(GeometryArguments source, ElementImpl element) {
    ConstructedView parent =
        element.getParentNode() instanceof ElementImpl up ? of(source, up) : null;
    return new ConstructedView(source, element, parent);
  }

  @Override
  public Name name() {
    return tag.name();
  }

  @Override
  public @Nullable String attribute(String namespace, String local) {
    return tag.attribute(namespace, local);
  }

  @Override
  public List<ElementView> children() {
    return children(Integer.MAX_VALUE);
  }

  @Override
  public @Nullable String instruction(String target) {
    return element.getFirstChild() instanceof ProcessingInstruction first
            && first.getTarget().equals(target)
        ? first.getData()
        : null;
  }

  @Override
  public boolean isStored() {
    return origin != null || (parent != null && parent.isStored());
  }

  @Override
  public String text() {
    return element.getStringValue();
  }

  @Override
  public @Nullable ElementView parent() {
    return origin == null ? parent : parentOfCopy(origin, name(), parent);
  }

  @Override
  public @Nullable ElementView boundedBy() {
    for (ElementView child : children(BOUNDED_BY_REACH)) {
      if (Gml.is(child.name(), "boundedBy")) {
        return child;
      }
    }
    return null;
  }

  @Override
  public @Nullable ElementView elementWithId(String id) {
    ElementView original =
        origin == null ? null : source.elementWithId(origin.getOwnerDocument(), id);
    if (original != null) {
      return original;
    }
    if (parent != null) {
      return parent.elementWithId(id);
    }
    if (ids == null) {
      ids = new HashMap<>();
      gather(this, ids);
    }
    return ids.get(id);
  }

  private static void gather(ElementView view, Map<String, ElementView> ids) {
    Tag tag = view instanceof ConstructedView built ? built.tag : ((TreeView) view).element().tag();
    String id = Gml.id(tag);
    if (id != null) {
      ids.putIfAbsent(id, view);
    }
    for (ElementView child : view.children()) {
      gather(child, ids);
    }
  }

  @Override
  public List<ElementView> children(int max) {
    List<ElementView> children = new ArrayList<>();
    for (Node child = element.getFirstChild();
        child != null && children.size() < max;
        child = child.getNextSibling()) {
      if (child instanceof ElementImpl built) {
        children.add(new ConstructedView(source, built, this));
      } else if (child instanceof ReferenceNode reference) {
        NodeProxy stored = CopyOrigins.of(reference);
        if (stored != null) {
          children.add(copyOf(stored));
        }
      }
    }
    return children;
  }

  private TreeView copyOf(NodeProxy stored) {
    try (StoredNodes nodes = source.open(stored)) {
      Element copy = (Element) nodes.tree();
      return TreeView.of(
          copy,
          parentOfCopy(stored, copy.name(), this),
          id -> {
            ElementView original = source.elementWithId(stored.getOwnerDocument(), id);
            return original != null ? original : elementWithId(id);
          });
    }
  }

  private @Nullable ElementView parentOfCopy(
      NodeProxy stored, Name name, @Nullable ElementView newParent) {
    ElementView oldParent = source.parentOf(stored);
    for (ElementView up = oldParent; up != null; up = up.parent()) {
      if (Gml.isGeometry(up)) {
        return oldParent;
      }
      if (!Gml.isGml(up.name())) {
        break;
      }
    }
    return Gml.isPositions(name) ? oldParent : newParent;
  }
}
