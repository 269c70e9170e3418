package org.geocache.query.node;

import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.NodeInfo;
import org.geocache.semantic.tree.TreeNode;
import org.jspecify.annotations.Nullable;

/**
 * The stored element that is being copied. It travels as the location of the copy's start tag,
 * which is the one thing that Saxon passes along with it.
 */
public final class Origin extends Loc {
  private final TreeNode element;

  Origin(TreeNode element) {
    super("", -1, -1);
    this.element = element;
  }

  public TreeNode element() {
    return element;
  }

  /** The stored element that a node is, or is a copy of. */
  public static @Nullable TreeNode of(NodeInfo node) {
    if (node instanceof StoredNode stored) {
      return stored.node();
    }
    return node instanceof ConstructedTrees.ConstructedElement element ? element.origin() : null;
  }
}
