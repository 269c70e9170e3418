package org.geocache.warehouse.exist.node;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.exist.dom.memtree.ElementImpl;
import org.exist.dom.memtree.NodeImpl;
import org.exist.dom.persistent.DocumentImpl;
import org.exist.dom.persistent.NodeHandle;
import org.exist.dom.persistent.NodeProxy;
import org.exist.numbering.NodeId;
import org.exist.storage.DBBroker;
import org.exist.xquery.XPathException;
import org.exist.xquery.value.Item;
import org.exist.xquery.value.Sequence;
import org.exist.xquery.value.SequenceIterator;
import org.exist.xquery.value.Type;
import org.geocache.functions.GeoFunctions;
import org.geocache.geometry.Shape;
import org.geocache.gml.Gml;
import org.geocache.xml.ElementView;
import org.geocache.xml.Tag;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;

/**
 * Turns one query's nodes into shapes. It reads eXist's own nodes and never the index files, so
 * that eXist's answer checks them. A join asks for each node many times, so shapes are remembered.
 */
public final class GeometryArguments {
  private static final long MAX_CACHED_BYTES = 64 << 20;
  private static final int BYTES_PER_SHAPE = 300;
  private static final int MAX_CACHED_ANCESTORS = 64;

  private final DBBroker broker;
  private final GeoFunctions functions;
  private final CopyOrigins origins;
  private final Runnable proceed;
  private final Map<Identity, Optional<Shape>> shapes = new HashMap<>();
  private final Map<Identity, StoredView> ancestors = new LinkedHashMap<>(128, 0.75f, true);
  private final Map<Integer, Map<String, NodeId>> idsByDocument = new HashMap<>();
  private long shapeBytes;

  /** A node id has no hash code of its own, so its text stands for it. */
  private record Identity(int document, String node) {
    static Identity of(NodeProxy node) {
      return new Identity(node.getOwnerDocument().getDocId(), node.getNodeId().toString());
    }
  }

  public GeometryArguments(
      DBBroker broker, GeoFunctions functions, CopyOrigins origins, Runnable proceed) {
    this.broker = broker;
    this.functions = functions;
    this.origins = origins;
    this.proceed = proceed;
  }

  public DBBroker broker() {
    return broker;
  }

  public GeoFunctions functions() {
    return functions;
  }

  public CopyOrigins origins() {
    return origins;
  }

  /** Throws if the query has to stop. */
  void proceed() {
    proceed.run();
  }

  StoredNodes open(NodeHandle node) {
    return new StoredNodes(broker, node, proceed);
  }

  public @Nullable Shape shape(Sequence nodes) throws XPathException {
    if (!nodes.hasOne() || !(nodes.itemAt(0) instanceof NodeProxy stored)) {
      return read(nodes);
    }
    Identity identity = Identity.of(stored);
    Optional<Shape> known = shapes.get(identity);
    if (known == null) {
      known = Optional.ofNullable(read(nodes));
      if (shapeBytes > MAX_CACHED_BYTES) {
        shapes.clear();
        shapeBytes = 0;
      }
      shapes.put(identity, known);
      shapeBytes += BYTES_PER_SHAPE + 2L * Double.BYTES * known.map(Shape::vertices).orElse(0);
    }
    return known.orElse(null);
  }

  public @Nullable Shape shapeWithHeights(Sequence nodes) throws XPathException {
    return functions.withHeights(shape(nodes), views(nodes));
  }

  /** Visits the elements of a document, in their order. */
  public void forEachElement(DocumentImpl document, BiConsumer<NodeId, Tag> visitor) {
    try (StoredNodes nodes = open(root(document))) {
      nodes.forEachElement(visitor);
    }
  }

  /** The shape of each node that has one. */
  public List<Shape> shapes(Sequence nodes) throws XPathException {
    List<Shape> found = new ArrayList<>();
    for (SequenceIterator items = nodes.iterate(); items.hasNext(); ) {
      Shape shape = shape(items.nextItem().toSequence());
      if (shape != null) {
        found.add(shape);
      }
    }
    return found;
  }

  /** The shape of every geometry in the nodes. */
  public List<Shape> allShapes(Sequence nodes) throws XPathException {
    List<Shape> found = new ArrayList<>();
    for (ElementView view : views(nodes)) {
      proceed.run();
      functions.addAllGeometries(view, functions.reader()::usable, found);
    }
    return found;
  }

  @Nullable ElementView parentOf(NodeProxy node) {
    NodeId id = node.getNodeId().getParentId();
    if (id == null || id.equals(NodeId.DOCUMENT_NODE)) {
      return null;
    }
    NodeProxy parent = new NodeProxy(null, node.getOwnerDocument(), id);
    StoredView view = ancestors.computeIfAbsent(Identity.of(parent), key -> view(parent));
    if (ancestors.size() > MAX_CACHED_ANCESTORS) {
      ancestors.remove(ancestors.keySet().iterator().next());
    }
    return view;
  }

  @Nullable ElementView elementWithId(DocumentImpl document, String id) {
    NodeId found = idsByDocument.computeIfAbsent(document.getDocId(), key -> ids(document)).get(id);
    return found == null ? null : view(new NodeProxy(null, document, found));
  }

  private Map<String, NodeId> ids(DocumentImpl document) {
    Map<String, NodeId> ids = new HashMap<>();
    forEachElement(
        document,
        (node, tag) -> {
          String id = Gml.id(tag);
          if (id != null) {
            ids.putIfAbsent(id, node);
          }
        });
    return ids;
  }

  private @Nullable Shape read(Sequence nodes) throws XPathException {
    return functions.argument(views(nodes));
  }

  private List<ElementView> views(Sequence nodes) throws XPathException {
    List<ElementView> views = new ArrayList<>();
    for (SequenceIterator items = nodes.iterate(); items.hasNext(); ) {
      proceed.run();
      Item item = items.nextItem();
      ElementView view =
          item instanceof NodeProxy stored ? elementFor(stored) : elementFor((NodeImpl<?>) item);
      if (view != null) {
        views.add(view);
      }
    }
    return views;
  }

  private @Nullable ElementView elementFor(NodeProxy node) {
    if (node.isDocument()) {
      return view(new NodeProxy(null, root(node.getOwnerDocument())));
    }
    return switch (node.getNode().getNodeType()) {
      case Document.ELEMENT_NODE -> view(node);
      case Document.TEXT_NODE -> parentOf(node);
      default -> null;
    };
  }

  private @Nullable ElementView elementFor(NodeImpl<?> node) {
    Object element =
        switch (node.getType()) {
          case Type.DOCUMENT -> ((Document) node).getDocumentElement();
          case Type.TEXT, Type.CDATA_SECTION -> node.getParentNode();
          default -> node;
        };
    return element instanceof ElementImpl built ? ConstructedView.of(this, built) : null;
  }

  StoredView view(NodeProxy element) {
    return new StoredView(this, element);
  }

  private static NodeHandle root(DocumentImpl document) {
    return (NodeHandle) document.getDocumentElement();
  }
}
