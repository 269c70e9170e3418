package org.geocache.query.node;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import net.sf.saxon.event.Builder;
import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.Durability;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.TreeModel;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.linked.ElementImpl;
import net.sf.saxon.tree.linked.LinkedTreeBuilder;
import net.sf.saxon.tree.linked.NodeFactory;
import net.sf.saxon.tree.linked.TextImpl;
import net.sf.saxon.type.SchemaType;
import org.geocache.gml.Gml;
import org.geocache.semantic.tree.TreeNode;
import org.jspecify.annotations.Nullable;

/**
 * The trees that a query builds, in which a copy knows the stored element that it was made from. So
 * it still has the geometry that it links to or is a part of, and a map knows its layer.
 */
public final class ConstructedTrees extends TreeModel {
  @Override
  public Builder makeBuilder(PipelineConfiguration pipeline) {
    LinkedTreeBuilder builder = new LinkedTreeBuilder(pipeline, Durability.TEMPORARY);
    builder.setNodeFactory(new Factory());
    return builder;
  }

  static final class ConstructedElement extends ElementImpl {
    /** Marks what lies inside a copy, whose origin follows from that of the copy's top. */
    private static final Location INSIDE = new Loc("", -1, -1);

    private @Nullable TreeNode origin;
    private final boolean inCopy;

    private ConstructedElement(@Nullable TreeNode origin, boolean inCopy) {
      this.origin = origin;
      this.inCopy = inCopy;
    }

    boolean isTopOfCopy() {
      return !inCopy && origin != null;
    }

    @Nullable TreeNode origin() {
      if (origin == null && inCopy && getParent() instanceof ConstructedElement parent) {
        Iterator<TreeNode> stored = requireNonNull(parent.origin()).children().iterator();
        for (NodeInfo sibling : parent.children(NodeKindTest.ELEMENT)) {
          ((ConstructedElement) sibling).origin = stored.next();
        }
      }
      return origin;
    }

    @Override
    public void copy(Receiver out, int options, Location location) throws XPathException {
      boolean withParent = inCopy && (location instanceof Origin || INSIDE.equals(location));
      TreeNode stored = withParent ? null : origin();
      if (stored == null) {
        super.copy(out, options, withParent ? INSIDE : Loc.NONE);
      } else if (inCopy && Gml.isGeometry(stored)) {
        // A part of a geometry leaves the element that names its CRS.
        stored.copyTo(new ReceiverSink(out, getAllNamespaces(), new Origin(stored)));
      } else {
        super.copy(out, options, new Origin(stored));
      }
    }
  }

  private static final class Factory implements NodeFactory {
    @Override
    public ElementImpl makeElementNode(
        NodeInfo parent,
        NodeName name,
        SchemaType type,
        boolean nilled,
        AttributeMap attributes,
        NamespaceMap namespaces,
        PipelineConfiguration pipeline,
        Location location,
        int sequenceNumber) {
      boolean inCopy =
          parent instanceof ConstructedElement above && (above.inCopy || above.origin != null);
      ElementImpl element =
          new ConstructedElement(
              !inCopy && location instanceof Origin origin ? origin.element() : null, inCopy);
      element.setNamespaceMap(namespaces);
      element.initialise(name, type, attributes, parent, sequenceNumber);
      return element;
    }

    @Override
    public TextImpl makeTextNode(NodeInfo parent, UnicodeString content) {
      return new TextImpl(content);
    }
  }
}
