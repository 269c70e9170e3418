package org.geocache.query.node;

import java.util.ArrayDeque;
import java.util.Deque;
import net.sf.saxon.om.AtomicSequence;
import net.sf.saxon.om.AxisInfo;
import net.sf.saxon.om.GenericTreeInfo;
import net.sf.saxon.om.NamespaceBinding;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.pattern.AnyNodeTest;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.pattern.NodePredicate;
import net.sf.saxon.pattern.NodeTest;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.str.StringView;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.tree.NamespaceNode;
import net.sf.saxon.tree.iter.AxisIterator;
import net.sf.saxon.tree.iter.EmptyIterator;
import net.sf.saxon.tree.util.Navigator;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.UType;
import net.sf.saxon.value.StringValue;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * A read-only node that finds every axis from its parent, attributes, children and later siblings.
 */
abstract class NavigableNode implements NodeInfo {
  abstract Name name();

  /** What orders it among its parent's attributes and children. */
  abstract int position();

  /** The attributes or children, of which it may leave out any that fail the test. */
  abstract AxisIterator content(boolean attributes, NodePredicate test);

  abstract AxisIterator laterSiblings();

  @Override
  public abstract @Nullable NavigableNode getParent();

  @Override
  public AxisIterator iterateAxis(int axis, NodePredicate test) {
    return new Navigator.AxisFilter(axis(axis, test), test);
  }

  private AxisIterator axis(int axis, NodePredicate test) {
    boolean hasSiblings = getNodeKind() != Type.ATTRIBUTE && getNodeKind() != Type.DOCUMENT;
    return switch (axis) {
      case AxisInfo.CHILD, AxisInfo.ATTRIBUTE -> content(axis == AxisInfo.ATTRIBUTE, test);
      case AxisInfo.SELF -> Navigator.filteredSingleton(this, test);
      case AxisInfo.PARENT -> Navigator.filteredSingleton(getParent(), test);
      case AxisInfo.ANCESTOR, AxisInfo.ANCESTOR_OR_SELF ->
          new Navigator.AncestorEnumeration(this, axis == AxisInfo.ANCESTOR_OR_SELF);
      case AxisInfo.DESCENDANT, AxisInfo.DESCENDANT_OR_SELF -> {
        boolean elements = test instanceof NodeTest known && known.getUType().equals(UType.ELEMENT);
        yield descendants(
            axis == AxisInfo.DESCENDANT_OR_SELF,
            elements ? NodeKindTest.ELEMENT : AnyNodeTest.getInstance());
      }
      case AxisInfo.FOLLOWING_SIBLING ->
          hasSiblings && getParent() != null ? laterSiblings() : EmptyIterator.ofNodes();
      case AxisInfo.PRECEDING_SIBLING -> hasSiblings ? earlierSiblings() : EmptyIterator.ofNodes();
      case AxisInfo.FOLLOWING -> new Navigator.FollowingEnumeration(this);
      case AxisInfo.NAMESPACE ->
          getNodeKind() == Type.ELEMENT
              ? NamespaceNode.makeIterator(this, test)
              : EmptyIterator.ofNodes();
      default -> new Navigator.PrecedingEnumeration(this, axis == AxisInfo.PRECEDING_OR_ANCESTOR);
    };
  }

  private AxisIterator descendants(boolean withSelf, NodeTest kinds) {
    Deque<AxisIterator> open = new ArrayDeque<>();
    open.push(
        withSelf
            ? Navigator.filteredSingleton(this, AnyNodeTest.getInstance())
            : content(false, kinds));
    return () -> {
      for (; !open.isEmpty(); open.pop()) {
        if (open.element().next() instanceof NavigableNode node) {
          open.push(node.content(false, kinds));
          return node;
        }
      }
      return null;
    };
  }

  private AxisIterator earlierSiblings() {
    NavigableNode parent = getParent();
    AxisIterator all =
        parent == null ? EmptyIterator.ofNodes() : parent.content(false, AnyNodeTest.getInstance());
    Deque<NodeInfo> before = new ArrayDeque<>();
    for (NodeInfo sibling = all.next();
        sibling != null && !sibling.equals(this);
        sibling = all.next()) {
      before.push(sibling);
    }
    return before::poll;
  }

  @Override
  public UnicodeString getUnicodeStringValue() {
    return StringView.of(getStringValue());
  }

  @Override
  public abstract String getStringValue();

  @Override
  public AtomicSequence atomize() {
    return getNodeKind() == Type.COMMENT || getNodeKind() == Type.PROCESSING_INSTRUCTION
        ? new StringValue(getStringValue())
        : StringValue.makeUntypedAtomic(getUnicodeStringValue());
  }

  @Override
  public boolean hasFingerprint() {
    return false;
  }

  @Override
  public int getFingerprint() {
    return name().local().isEmpty()
        ? -1
        : getConfiguration().getNamePool().allocateFingerprint(getNamespaceUri(), getLocalPart());
  }

  @Override
  public String getLocalPart() {
    return name().local();
  }

  @Override
  public NamespaceUri getNamespaceUri() {
    return NamespaceUri.of(name().namespace());
  }

  @Override
  public String getDisplayName() {
    return name().qualified();
  }

  @Override
  public String getPrefix() {
    return name().prefix();
  }

  @Override
  public NodeInfo getRoot() {
    return getTreeInfo().getRootNode();
  }

  @Override
  public boolean hasChildNodes() {
    return content(false, AnyNodeTest.getInstance()).next() != null;
  }

  @Override
  public @Nullable String getAttributeValue(NamespaceUri namespace, String local) {
    AxisIterator attributes = content(true, NodeKindTest.ATTRIBUTE);
    for (NodeInfo next = attributes.next(); next != null; next = attributes.next()) {
      if (next.getLocalPart().equals(local) && next.getNamespaceUri().equals(namespace)) {
        return next.getStringValue();
      }
    }
    return null;
  }

  @Override
  public NamespaceBinding @Nullable [] getDeclaredNamespaces(NamespaceBinding @Nullable [] buffer) {
    NamespaceMap all = getAllNamespaces();
    return all == null ? null : all.getNamespaceBindings();
  }

  @Override
  public void generateId(StringBuilder id) {
    id.append('d').append(getTreeInfo().getDocumentNumber());
    for (NavigableNode step = this; step != null; step = step.getParent()) {
      id.append('n').append(step.position());
    }
  }

  @Override
  public @Nullable String getSystemId() {
    return getTreeInfo() instanceof GenericTreeInfo tree ? tree.getSystemId() : null;
  }

  @Override
  public void setSystemId(String systemId) {
    throw new UnsupportedOperationException("the node is read-only");
  }

  @Override
  public @Nullable String getBaseURI() {
    return Navigator.getBaseURI(this);
  }

  @Override
  public Location saveLocation() {
    return this;
  }
}
