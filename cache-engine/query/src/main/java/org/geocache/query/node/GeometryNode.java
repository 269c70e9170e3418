package org.geocache.query.node;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.sf.saxon.Configuration;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.TreeInfo;
import net.sf.saxon.pattern.NodePredicate;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.AxisIterator;
import net.sf.saxon.tree.iter.EmptyIterator;
import net.sf.saxon.tree.util.Navigator;
import net.sf.saxon.type.Type;
import org.geocache.geometry.Shape;
import org.geocache.gml.AxisOrder;
import org.geocache.gml.Gml;
import org.geocache.gml.GmlReader;
import org.geocache.gml.GmlWriter;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/**
 * A node of the GML of a computed geometry. The GML is written only if the query looks at it, so
 * one function's result goes to the next as it is.
 */
public final class GeometryNode extends NavigableNode {
  private static final Name NO_NAME = Name.of("");

  private final DeferredTree tree;
  private final Shape shape;
  private final @Nullable GeometryNode parent;
  private final int position;

  /** A {@link Node} or a {@link Tag.Attribute}. */
  private @Nullable Object content;

  private GeometryNode(
      DeferredTree tree,
      Shape shape,
      @Nullable GeometryNode parent,
      int position,
      @Nullable Object content) {
    this.tree = tree;
    this.shape = shape;
    this.parent = parent;
    this.position = position;
    this.content = content;
  }

  public static GeometryNode of(Shape shape, Supplier<Configuration> configuration) {
    GeometryNode root = new GeometryNode(new DeferredTree(configuration), shape, null, 0, null);
    root.tree.setRootNode(root);
    return root;
  }

  /** The geometry, if this is its outermost element. */
  public @Nullable Shape shape() {
    return parent == null ? shape : null;
  }

  private Object content() {
    if (content == null) {
      content = GmlWriter.write(shape);
    }
    return content;
  }

  /** This element, with the CRS that it inherits if it is a part of the geometry. */
  public Element standingAlone() {
    Element element = (Element) content();
    List<Tag.Attribute> inherited =
        parent == null
            ? List.of()
            : new GmlReader(AxisOrder.EPSG).inheritedAttributes(new NodeView(this));
    return inherited.isEmpty()
        ? element
        : new Element(element.tag().with(inherited), element.content());
  }

  @Override
  public TreeInfo getTreeInfo() {
    return tree;
  }

  @Override
  Name name() {
    return content() instanceof Element element
        ? element.name()
        : content() instanceof Tag.Attribute attribute ? attribute.name() : NO_NAME;
  }

  @Override
  int position() {
    return position;
  }

  @Override
  public int getNodeKind() {
    return content instanceof Tag.Attribute
        ? Type.ATTRIBUTE
        : content instanceof Node.Text ? Type.TEXT : Type.ELEMENT;
  }

  @Override
  public String getStringValue() {
    return content() instanceof Element element
        ? element.text()
        : content() instanceof Node.Text text ? text.value() : ((Tag.Attribute) content()).value();
  }

  @Override
  public @Nullable GeometryNode getParent() {
    return parent;
  }

  @Override
  AxisIterator content(boolean attributes, NodePredicate test) {
    if (!(content() instanceof Element element)) {
      return EmptyIterator.ofNodes();
    }
    int tag = element.tag().attributes().size();
    return attributes ? between(0, tag) : between(tag, Integer.MAX_VALUE);
  }

  @Override
  AxisIterator laterSiblings() {
    return requireNonNull(parent).between(position + 1, Integer.MAX_VALUE);
  }

  private AxisIterator between(int first, int end) {
    Element element = (Element) content();
    List<Tag.Attribute> attributes = element.tag().attributes();
    Iterator<Integer> positions =
        IntStream.range(first, Math.min(end, attributes.size() + element.content().size()))
            .iterator();
    return () -> {
      int next = positions.hasNext() ? positions.next() : -1;
      return next < 0
          ? null
          : new GeometryNode(
              tree,
              shape,
              this,
              next,
              next < attributes.size()
                  ? attributes.get(next)
                  : element.content().get(next - attributes.size()));
    };
  }

  @Override
  public @Nullable NamespaceMap getAllNamespaces() {
    return getNodeKind() == Type.ELEMENT ? NamespaceMap.of("gml", NamespaceUri.of(Gml.GML)) : null;
  }

  @Override
  public void copy(Receiver out, int options, Location location) throws XPathException {
    if (getNodeKind() == Type.ELEMENT) {
      new ReceiverSink(out, null, Loc.NONE).node(standingAlone());
    } else {
      Navigator.copy(this, out, options, Loc.NONE);
    }
  }

  @Override
  public int compareOrder(NodeInfo other) {
    return other instanceof GeometryNode own && own.tree.equals(tree)
        ? Arrays.compare(path(), own.path())
        : Long.compare(tree.getDocumentNumber(), other.getTreeInfo().getDocumentNumber());
  }

  private int[] path() {
    if (parent == null) {
      return new int[0];
    }
    int[] above = parent.path();
    int[] path = Arrays.copyOf(above, above.length + 1);
    path[above.length] = position;
    return path;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof GeometryNode other
        && tree.equals(other.tree)
        && Arrays.equals(path(), other.path());
  }

  @Override
  public int hashCode() {
    return 31 * tree.hashCode() + position;
  }
}
