package org.geocache.semantic.saxon;

import java.util.ArrayDeque;
import java.util.Deque;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.pattern.NodeTest;
import net.sf.saxon.tree.iter.AxisIterator;
import net.sf.saxon.tree.iter.EmptyIterator;
import net.sf.saxon.tree.util.Navigator;
import net.sf.saxon.type.UType;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.Children;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.warehouse.Tokens;
import org.jspecify.annotations.Nullable;

/** The XPath axes from a stored node. A named child is found without fetching its siblings. */
final class Axes {
  private static final Step ANY_ATTRIBUTE = new Step(Step.Axis.ATTRIBUTE, null, null);

  private Axes() {}

  static AxisIterator iterate(StoredNode from, byte axis, NodeTest test) {
    if (axis == AxisInfo.CHILD || axis == AxisInfo.ATTRIBUTE) {
      Step step = from.tree.step(axis, test);
      if (step != null && (step.axis() == Step.Axis.ATTRIBUTE) == (axis == AxisInfo.ATTRIBUTE)) {
        return over(from.tree, from.node().step(step));
      }
    }
    return new Navigator.AxisFilter(all(from, axis, test), test);
  }

  private static AxisIterator all(StoredNode from, byte axis, NodeTest test) {
    TreeNode node = from.node();
    return switch (axis) {
      case AxisInfo.CHILD -> over(from.tree, node.step(null));
      case AxisInfo.ATTRIBUTE -> over(from.tree, node.step(ANY_ATTRIBUTE));
      case AxisInfo.SELF -> Navigator.filteredSingleton(from, test);
      case AxisInfo.PARENT -> Navigator.filteredSingleton(from.getParent(), test);
      case AxisInfo.ANCESTOR, AxisInfo.ANCESTOR_OR_SELF ->
          new Navigator.AncestorEnumeration(from, axis == AxisInfo.ANCESTOR_OR_SELF);
      case AxisInfo.DESCENDANT, AxisInfo.DESCENDANT_OR_SELF ->
          descendants(
              from, axis == AxisInfo.DESCENDANT_OR_SELF, test.getUType().equals(UType.ELEMENT));
      case AxisInfo.FOLLOWING_SIBLING, AxisInfo.PRECEDING_SIBLING ->
          siblings(from, axis == AxisInfo.FOLLOWING_SIBLING);
      case AxisInfo.FOLLOWING -> new Navigator.FollowingEnumeration(from);
      case AxisInfo.PRECEDING, AxisInfo.PRECEDING_OR_ANCESTOR ->
          new Navigator.PrecedingEnumeration(from, axis == AxisInfo.PRECEDING_OR_ANCESTOR);
      default -> throw new IllegalArgumentException("the namespace axis is left to eXist");
    };
  }

  private static AxisIterator over(LayerTree tree, Children children) {
    return new AxisIterator() {
      @Override
      public @Nullable NodeInfo next() {
        TreeNode child = children.next();
        return child == null ? null : tree.wrap(child);
      }
    };
  }

  private static AxisIterator descendants(StoredNode from, boolean withSelf, boolean elementsOnly) {
    Step step = elementsOnly ? Step.ANY_CHILD : null;
    Deque<Children> open = new ArrayDeque<>();
    open.push(from.node().step(step));
    return new AxisIterator() {
      private boolean self = withSelf;

      @Override
      public @Nullable NodeInfo next() {
        if (self) {
          self = false;
          return from;
        }
        while (!open.isEmpty()) {
          TreeNode node = open.element().next();
          if (node != null) {
            open.push(node.step(step));
            return from.tree.wrap(node);
          }
          open.pop();
        }
        return null;
      }
    };
  }

  private static AxisIterator siblings(StoredNode from, boolean following) {
    TreeNode node = from.node();
    TreeNode parent = node.parent();
    if (parent == null || node.kind() == Tokens.ATTRIBUTE) {
      return EmptyIterator.OfNodes.THE_INSTANCE;
    }
    Children children = parent.step(null);
    if (following) {
      return over(from.tree, children.after(node.position()));
    }
    Deque<NodeInfo> before = new ArrayDeque<>();
    for (TreeNode sibling = children.next();
        sibling != null && !sibling.equals(node);
        sibling = children.next()) {
      before.push(from.tree.wrap(sibling));
    }
    return new AxisIterator() {
      @Override
      public @Nullable NodeInfo next() {
        return before.poll();
      }
    };
  }
}
