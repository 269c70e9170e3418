package org.geocache.warehouse.exist.node;

import java.util.ArrayList;
import java.util.List;
import org.exist.dom.persistent.ElementImpl;
import org.exist.dom.persistent.NodeProxy;
import org.exist.numbering.NodeId;
import org.geocache.gml.Gml;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/** An element that eXist stores. Its content is read only if asked for: it may be a whole layer. */
final class StoredView implements ElementView {
  private final GeometryArguments source;
  private final NodeProxy node;
  private @Nullable Name name;
  private @Nullable Tag tag;
  private @Nullable ElementView boundedBy;
  private boolean boundedBySought;
  private @Nullable TreeView tree;

  StoredView(GeometryArguments source, NodeProxy node) {
    this.source = source;
    this.node = node;
  }

  @Override
  public Name name() {
    return name != null ? name : tag().name();
  }

  @Override
  public @Nullable String attribute(String namespace, String local) {
    return tag().attribute(namespace, local);
  }

  @Override
  public List<? extends ElementView> children() {
    return tree().children();
  }

  @Override
  public List<? extends ElementView> children(int max) {
    return tree != null ? tree.children(max) : seekChildren(max);
  }

  @Override
  public @Nullable String instruction(String target) {
    return tree().instruction(target);
  }

  @Override
  public boolean isStored() {
    return true;
  }

  @Override
  public String text() {
    return tree().text();
  }

  @Override
  public @Nullable ElementView parent() {
    return source.parentOf(node);
  }

  @Override
  public @Nullable ElementView boundedBy() {
    if (!boundedBySought) {
      boundedBySought = true;
      boundedBy = tree != null ? tree.boundedBy() : seekBoundedBy();
    }
    return boundedBy;
  }

  @Override
  public @Nullable ElementView elementWithId(String id) {
    return source.elementWithId(node.getOwnerDocument(), id);
  }

  private @Nullable ElementView seekBoundedBy() {
    for (StoredView child : seekChildren(BOUNDED_BY_REACH)) {
      if (Gml.is(child.name(), "boundedBy")) {
        return child;
      }
    }
    return null;
  }

  // A stored document is never updated, so the children's ids count up without a gap.
  private List<StoredView> seekChildren(int max) {
    List<StoredView> found = new ArrayList<>();
    int children = source.broker().objectWith(node).getChildCount();
    NodeId id = node.getNodeId().newChild();
    for (int i = 0; i < children && found.size() < max; i++, id = id.nextSibling()) {
      if (source.broker().objectWith(node.getOwnerDocument(), id) instanceof ElementImpl child) {
        StoredView view = new StoredView(source, new NodeProxy(null, child));
        view.name = StoredNodes.name(child.getQName());
        found.add(view);
      }
    }
    return found;
  }

  private Tag tag() {
    if (tag == null) {
      try (StoredNodes nodes = source.open(node)) {
        tag = nodes.tag();
      }
    }
    return tag;
  }

  private TreeView tree() {
    if (tree == null) {
      try (StoredNodes nodes = source.open(node)) {
        tree = TreeView.of((Element) nodes.tree(), parent(), this::elementWithId);
      }
    }
    return tree;
  }
}
