package org.geocache.semantic.saxon;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.Configuration;
import net.sf.saxon.event.ComplexContentOutputter;
import net.sf.saxon.event.NamespaceReducer;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.expr.parser.ExplicitLocation;
import net.sf.saxon.om.FingerprintedQName;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.tiny.Statistics;
import net.sf.saxon.tree.tiny.TinyBuilder;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.Untyped;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.gml.GmlWriter;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;

/** Shapes to and from Saxon's nodes. */
public final class Geometries {
  /** A tree that a function made keeps its shape under this key, and is never parsed back. */
  private static final String SHAPE = "geocache:shape";

  private Geometries() {}

  /** The geometry of a function's argument, or null if it has none. */
  public static @Nullable Shape of(SequenceIterator<?> items, GeoFunctions functions)
      throws XPathException {
    List<TreeNode> stored = new ArrayList<>(1);
    List<ElementView> all = new ArrayList<>(1);
    for (Item<?> item = items.next(); item != null; item = items.next()) {
      if (!(item instanceof NodeInfo node)) {
        throw new XPathException("a geometry must be a node", "XPTY0004");
      }
      NodeInfo element = node.getNodeKind() == Type.TEXT ? node.getParent() : node;
      if (element != null
          && (element.getNodeKind() == Type.ELEMENT || element.getNodeKind() == Type.DOCUMENT)) {
        if (element instanceof StoredNode own) {
          stored.add(own.node());
          all.add(own.node());
        } else {
          all.add(new ConstructedElement(element));
        }
      }
    }
    if (stored.size() == all.size()) {
      return TreeNode.geometryOf(stored, functions);
    }
    if (all.size() == 1
        && all.get(0) instanceof ConstructedElement only
        && only.node().getParent() == null
        && only.node().getTreeInfo().getUserData(SHAPE) instanceof Shape made) {
      return made;
    }
    return functions.argument(all);
  }

  static NodeInfo element(Shape shape, Configuration configuration) throws XPathException {
    TinyBuilder builder = new TinyBuilder(configuration.makePipelineConfiguration());
    builder.setStatistics(new Statistics(8, 4, 4, 128));
    Receiver out = new ComplexContentOutputter(new NamespaceReducer(builder));
    out.open();
    send(GmlWriter.write(shape), out);
    out.close();
    NodeInfo root = builder.getCurrentRoot();
    root.getTreeInfo().setUserData(SHAPE, shape);
    return root;
  }

  private static void send(Element element, Receiver out) throws XPathException {
    out.startElement(
        name(element.name()), Untyped.getInstance(), ExplicitLocation.UNKNOWN_LOCATION, 0);
    for (Tag.Attribute attribute : element.tag().attributes()) {
      out.attribute(
          name(attribute.name()),
          BuiltInAtomicType.UNTYPED_ATOMIC,
          attribute.value(),
          ExplicitLocation.UNKNOWN_LOCATION,
          0);
    }
    for (Node child : element.content()) {
      if (child instanceof Element inner) {
        send(inner, out);
      } else if (child instanceof Node.Text text) {
        out.characters(text.value(), ExplicitLocation.UNKNOWN_LOCATION, 0);
      }
    }
    out.endElement();
  }

  private static FingerprintedQName name(Name name) {
    return new FingerprintedQName(name.prefix(), name.namespace(), name.local());
  }
}
