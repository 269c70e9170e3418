package org.geocache.gml;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;

/** The open elements around a streamed feature, as far as it inherits from them. */
public final class Ancestors {
  private static final class Level {
    TreeView view;
    int children;

    Level(TreeView view) {
      this.view = view;
    }
  }

  private final Deque<Level> open = new ArrayDeque<>();

  public void open(Tag tag) {
    open.push(new Level(view(new Element(tag, List.of()))));
  }

  public void close() {
    open.pop();
  }

  /** Views the next child of the innermost element. Links are resolved within that child. */
  public TreeView view(Element child) {
    Level parent = open.peek();
    if (parent == null) {
      return TreeView.of(child);
    }
    if (parent.children++ < ElementView.BOUNDED_BY_REACH
        && Gml.is(child.name(), "boundedBy")
        && parent.view.boundedBy() == null) {
      Element bounded = new Element(parent.view.element().tag(), List.<Node>of(child));
      parent.view = TreeView.of(bounded, parent.view.parent(), null);
    }
    return TreeView.of(child, parent.view, null);
  }
}
