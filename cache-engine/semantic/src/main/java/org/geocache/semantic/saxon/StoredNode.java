package org.geocache.semantic.saxon;

import java.util.List;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.expr.parser.Location;
import net.sf.saxon.om.AtomicSequence;
import net.sf.saxon.om.CopyOptions;
import net.sf.saxon.om.NamespaceBinding;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.TreeInfo;
import net.sf.saxon.pattern.NodeTest;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.AxisIterator;
import net.sf.saxon.tree.util.FastStringBuffer;
import net.sf.saxon.type.Type;
import net.sf.saxon.value.StringValue;
import net.sf.saxon.value.UntypedAtomicValue;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/** A {@link TreeNode} as Saxon sees it. */
public final class StoredNode implements NodeInfo {
  final LayerTree tree;
  private final TreeNode node;

  StoredNode(LayerTree tree, TreeNode node) {
    this.tree = tree;
    this.node = node;
  }

  public TreeNode node() {
    return node;
  }

  @Override
  public TreeInfo getTreeInfo() {
    return tree;
  }

  @Override
  public int getNodeKind() {
    return switch (node.kind()) {
      case Tokens.ELEMENT -> Type.ELEMENT;
      case Tokens.ATTRIBUTE -> Type.ATTRIBUTE;
      case Tokens.TEXT -> Type.TEXT;
      case Tokens.COMMENT -> Type.COMMENT;
      case Tokens.INSTRUCTION -> Type.PROCESSING_INSTRUCTION;
      default -> Type.DOCUMENT;
    };
  }

  @Override
  public int compareOrder(NodeInfo other) {
    return other instanceof StoredNode stored && stored.tree.equals(tree)
        ? node.compareOrder(stored.node)
        : Long.compare(tree.getDocumentNumber(), other.getTreeInfo().getDocumentNumber());
  }

  @Override
  public String getStringValue() {
    return node.text();
  }

  @Override
  public CharSequence getStringValueCS() {
    return node.text();
  }

  @Override
  public AtomicSequence atomize() {
    return node.kind() == Tokens.COMMENT || node.kind() == Tokens.INSTRUCTION
        ? new StringValue(node.text())
        : new UntypedAtomicValue(node.text());
  }

  @Override
  public boolean hasFingerprint() {
    return false;
  }

  @Override
  public int getFingerprint() {
    return node.name().local().isEmpty() ? -1 : tree.nodeName(node.name()).getFingerprint();
  }

  @Override
  public String getLocalPart() {
    return node.name().local();
  }

  @Override
  public String getURI() {
    return node.name().namespace();
  }

  @Override
  public String getDisplayName() {
    return node.name().qualified();
  }

  @Override
  public String getPrefix() {
    return node.name().prefix();
  }

  @Override
  public @Nullable NodeInfo getParent() {
    TreeNode parent = node.parent();
    return parent == null ? null : tree.wrap(parent);
  }

  @Override
  public NodeInfo getRoot() {
    return tree.getRootNode();
  }

  @Override
  public AxisIterator iterateAxis(byte axis, NodeTest test) {
    return Axes.iterate(this, axis, test);
  }

  @Override
  public @Nullable String getAttributeValue(String namespace, String local) {
    return node.attribute(namespace, local);
  }

  @Override
  public boolean hasChildNodes() {
    return node.step(null).next() != null;
  }

  /** Copies with the namespaces declared on each element, as eXist does, and not all in scope. */
  @Override
  public void copy(Receiver out, int options, Location location) throws XPathException {
    boolean document = node.kind() == TreeNode.DOCUMENT;
    if (document) {
      out.startDocument(CopyOptions.getStartDocumentProperties(options));
    }
    try {
      node.copyTo(new ReceiverSink(tree, out, location));
    } catch (UncheckedXPathException e) {
      throw e.getXPathException();
    }
    if (document) {
      out.endDocument();
    }
  }

  @Override
  public NamespaceBinding[] getDeclaredNamespaces(NamespaceBinding @Nullable [] buffer) {
    List<Name> declared = node.step(null).declarations();
    NamespaceBinding[] bindings = new NamespaceBinding[declared.size()];
    for (int i = 0; i < bindings.length; i++) {
      bindings[i] = new NamespaceBinding(declared.get(i).prefix(), declared.get(i).namespace());
    }
    return bindings;
  }

  @Override
  public void generateId(FastStringBuffer id) {
    id.append("d" + tree.getDocumentNumber());
    for (TreeNode step = node; step != null; step = step.parent()) {
      id.append("n" + step.position());
    }
  }

  @Override
  public String getSystemId() {
    return "";
  }

  @Override
  public void setSystemId(String systemId) {
    throw new UnsupportedOperationException("a layer is read-only");
  }

  @Override
  public String getBaseURI() {
    return "";
  }

  @Override
  public Location saveLocation() {
    return this;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof StoredNode other && node.equals(other.node);
  }

  @Override
  public int hashCode() {
    return node.hashCode();
  }
}
