package org.geocache.gml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.jspecify.annotations.Nullable;

/** An {@link Element} tree as an {@link ElementView}. Views of one element are equal. */
public final class TreeView implements ElementView {
  /** Finds the first element of a document that has a {@code gml:id} or {@code gid}. */
  public interface Ids {
    @Nullable ElementView elementWithId(String id);
  }

  private final Element element;
  private final @Nullable ElementView parent;
  private final Ids ids;

  private TreeView(Element element, @Nullable ElementView parent, @Nullable Ids ids) {
    this.element = element;
    this.parent = parent;
    this.ids = ids == null ? new OwnIds() : ids;
  }

  /** A tree that is a whole document. */
  public static TreeView of(Element root) {
    return new TreeView(root, null, null);
  }

  /**
   * A tree that hangs in a larger document.
   *
   * @param parent what it inherits {@code srsName} and {@code srsDimension} from
   * @param ids resolves links in the layer that the tree is from; with null, they are resolved in
   *     this tree alone
   */
  public static TreeView of(Element element, @Nullable ElementView parent, @Nullable Ids ids) {
    return new TreeView(element, parent, ids);
  }

  public Element element() {
    return element;
  }

  /** Whether this is a view of that very element. */
  @SuppressWarnings("ReferenceEquality") // An element that nothing has changed is the same object.
  public boolean isOf(Element other) {
    return element == other;
  }

  /** The element with each child replaced. It is the same object if each child is. */
  public Element withChildren(Function<TreeView, Element> change) {
    List<Node> content = element.content();
    List<Node> changed = null;
    for (int i = 0; i < content.size(); i++) {
      if (content.get(i) instanceof Element child) {
        TreeView view = new TreeView(child, this, ids);
        Element replacement = change.apply(view);
        if (!view.isOf(replacement)) {
          changed = changed == null ? new ArrayList<>(content) : changed;
          changed.set(i, replacement);
        }
      }
    }
    return changed == null ? element : new Element(element.tag(), changed);
  }

  @Override
  public Name name() {
    return element.name();
  }

  @Override
  public @Nullable String attribute(String namespace, String local) {
    return element.tag().attribute(namespace, local);
  }

  @Override
  public List<TreeView> children() {
    return children(Integer.MAX_VALUE);
  }

  @Override
  public List<TreeView> children(int max) {
    List<Node> content = element.content();
    List<TreeView> children = new ArrayList<>(Math.min(max, content.size()));
    for (int i = 0; i < content.size() && children.size() < max; i++) {
      if (content.get(i) instanceof Element child) {
        children.add(new TreeView(child, this, ids));
      }
    }
    return children;
  }

  @Override
  public @Nullable String instruction(String target) {
    return !element.content().isEmpty()
            && element.content().get(0) instanceof Node.Instruction first
            && first.target().equals(target)
        ? first.data()
        : null;
  }

  @Override
  public boolean isStored() {
    return !(ids instanceof OwnIds);
  }

  @Override
  public String text() {
    return element.text();
  }

  @Override
  public @Nullable ElementView parent() {
    return parent;
  }

  @Override
  public @Nullable ElementView boundedBy() {
    int seen = 0;
    for (Node node : element.content()) {
      if (node instanceof Element child) {
        if (Gml.is(child.name(), "boundedBy")) {
          return new TreeView(child, this, ids);
        }
        if (++seen == BOUNDED_BY_REACH) {
          break;
        }
      }
    }
    return null;
  }

  @Override
  public @Nullable ElementView elementWithId(String id) {
    return ids.elementWithId(id);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // equal trees at two places are two elements
  public boolean equals(@Nullable Object object) {
    return object instanceof TreeView other && element == other.element;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(element);
  }

  /** The ids of this tree, gathered when the first link is followed. */
  private final class OwnIds implements Ids {
    private @Nullable Map<String, TreeView> byId;

    @Override
    public synchronized @Nullable ElementView elementWithId(String id) {
      if (byId == null) {
        byId = new HashMap<>();
        gather(TreeView.this, byId);
      }
      return byId.get(id);
    }

    private static void gather(TreeView view, Map<String, TreeView> byId) {
      String id = Gml.id(view.element.tag());
      if (id != null) {
        byId.putIfAbsent(id, view);
      }
      for (TreeView child : view.children()) {
        gather(child, byId);
      }
    }
  }
}
