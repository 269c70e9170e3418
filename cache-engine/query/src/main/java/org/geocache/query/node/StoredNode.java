package org.geocache.query.node;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.CopyOptions;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.pattern.NodePredicate;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.NamespaceNode;
import net.sf.saxon.tree.iter.AxisIterator;
import net.sf.saxon.tree.util.Navigator;
import net.sf.saxon.type.Type;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.Children;
import org.geocache.semantic.tree.Inheritance;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** A node of a layer. */
public final class StoredNode extends NavigableNode {
  private final LayerTree tree;
  private final int ordinal;

  /** Null for a feature until it is navigated; a race only makes it twice. */
  private @Nullable TreeNode node;

  StoredNode(LayerTree tree, TreeNode node) {
    this.tree = tree;
    this.node = node;
    ordinal = node.isFeature() ? node.ordinal() : -1;
  }

  StoredNode(LayerTree tree, int feature) {
    this.tree = tree;
    ordinal = feature;
  }

  public boolean isFeature() {
    return ordinal >= 0;
  }

  /** Negative unless it is a feature. */
  public int ordinal() {
    return ordinal;
  }

  public TreeNode node() {
    TreeNode known = node;
    if (known == null) {
      known = tree.reader().node(ordinal);
      node = known;
    }
    return known;
  }

  @Override
  public LayerTree getTreeInfo() {
    return tree;
  }

  @Override
  Name name() {
    return node().name();
  }

  @Override
  int position() {
    return node().position();
  }

  @Override
  public int getNodeKind() {
    return switch (node().kind()) {
      case Tokens.ELEMENT -> Type.ELEMENT;
      case Tokens.ATTRIBUTE -> Type.ATTRIBUTE;
      case Tokens.TEXT -> Type.TEXT;
      case Tokens.COMMENT -> Type.COMMENT;
      case Tokens.INSTRUCTION -> Type.PROCESSING_INSTRUCTION;
      default -> Type.DOCUMENT;
    };
  }

  @Override
  public String getStringValue() {
    return node().text();
  }

  @Override
  public @Nullable StoredNode getParent() {
    TreeNode parent = node().parent();
    return parent == null ? null : tree.wrap(parent);
  }

  /** A named child is found without fetching its siblings. */
  @Override
  public AxisIterator iterateAxis(int axis, NodePredicate test) {
    Step step =
        axis == AxisInfo.CHILD || axis == AxisInfo.ATTRIBUTE
            ? step(axis == AxisInfo.ATTRIBUTE, test)
            : null;
    return step != null ? over(node().step(step)) : super.iterateAxis(axis, test);
  }

  private @Nullable Step step(boolean attributes, NodePredicate test) {
    Step step = tree.step(test);
    return step != null && (step.axis() == Step.Axis.ATTRIBUTE) == attributes ? step : null;
  }

  @Override
  AxisIterator content(boolean attributes, NodePredicate test) {
    Step step = step(attributes, test);
    return over(node().step(step == null && attributes ? Step.ANY_ATTRIBUTE : step));
  }

  @Override
  AxisIterator laterSiblings() {
    return over(requireNonNull(node().parent()).step(null).after(node()));
  }

  private AxisIterator over(Children children) {
    return () -> {
      TreeNode child = children.next();
      return child == null ? null : tree.wrap(child);
    };
  }

  @Override
  public @Nullable NamespaceMap getAllNamespaces() {
    if (node().kind() != Tokens.ELEMENT) {
      return null;
    }
    NamespaceMap all = NamespaceMap.emptyMap();
    for (Map.Entry<String, String> binding : Inheritance.namespacesAt(node()).entrySet()) {
      all = all.bind(binding.getKey(), NamespaceUri.of(binding.getValue()));
    }
    return all;
  }

  @Override
  public void copy(Receiver out, int options, Location location) throws XPathException {
    if (node().kind() != Tokens.ELEMENT) {
      Navigator.copy(this, out, options, Loc.NONE);
      return;
    }
    boolean preserves = CopyOptions.includes(options, CopyOptions.ALL_NAMESPACES);
    node().copyTo(new ReceiverSink(out, preserves ? getAllNamespaces() : null, new Origin(node())));
  }

  @Override
  public int compareOrder(NodeInfo other) {
    if (isFeature()
        && other instanceof StoredNode feature
        && feature.isFeature()
        && feature.tree.equals(tree)) {
      return Integer.compare(ordinal, feature.ordinal);
    }
    return other instanceof StoredNode stored && stored.tree.equals(tree)
        ? node().compareOrder(stored.node())
        : other instanceof NamespaceNode
            ? -other.compareOrder(this)
            : Long.compare(tree.getDocumentNumber(), other.getTreeInfo().getDocumentNumber());
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof StoredNode other
        && (isFeature()
            ? ordinal == other.ordinal && tree.equals(other.tree)
            : node().equals(other.node()));
  }

  @Override
  public int hashCode() {
    return node().hashCode();
  }
}
