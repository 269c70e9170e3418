package org.geocache.warehouse.exist.sandbox;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.exist.dom.persistent.DocumentImpl;
import org.exist.dom.persistent.NodeProxy;
import org.exist.numbering.NodeId;
import org.exist.xquery.Expression;
import org.exist.xquery.XPathException;
import org.exist.xquery.value.Item;
import org.exist.xquery.value.NodeValue;
import org.exist.xquery.value.Sequence;
import org.exist.xquery.value.SequenceIterator;
import org.exist.xquery.value.ValueSequence;
import org.geocache.gml.Gml;
import org.geocache.gml.Link;
import org.geocache.warehouse.Tokens;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** {@code geo:features} and {@code geo:follow} for one query, over eXist's own nodes. */
final class LayerFunctions {
  /** The elements of a layer that links may lead to. */
  private record Targets(
      DocumentImpl document,
      Map<String, List<NodeId>> byId,
      Map<String, List<NodeId>> byIdentifier) {}

  private final Sandbox sandbox;
  private final Map<String, Targets> targets = new HashMap<>();

  LayerFunctions(Sandbox sandbox) {
    this.sandbox = sandbox;
  }

  /** Only the load knew which elements are features, so the layer's frame is walked alongside. */
  Sequence features(Sequence name, Expression call) throws XPathException {
    ValueSequence found = new ValueSequence();
    if (name.isEmpty()) {
      return found;
    }
    String given = name.getStringValue();
    String uri =
        given.endsWith(".xml") && !sandbox.layers().has(given + ".xml") ? given : given + ".xml";
    DocumentImpl document = sandbox.layers().open(uri, call).getOwnerDocument();
    byte[] frame = sandbox.layers().layer(uri, call).frame();
    NodeId[] feature = {null};
    int[] at = {0};
    sandbox
        .geometries()
        .forEachElement(
            document,
            (node, tag) -> {
              if (feature[0] == null || !node.isDescendantOf(feature[0])) {
                while (Tokens.kind(frame, at[0]) != Tokens.ELEMENT
                    && Tokens.kind(frame, at[0]) != Tokens.FEATURE) {
                  at[0] = Tokens.end(frame, at[0]);
                }
                if (Tokens.kind(frame, at[0]) == Tokens.FEATURE) {
                  feature[0] = node;
                  found.add(new NodeProxy(call, document, node, Node.ELEMENT_NODE));
                  at[0] = Tokens.end(frame, at[0]);
                } else {
                  at[0] = Tokens.payload(frame, at[0]);
                }
              }
            });
    return found;
  }

  Sequence follow(Sequence properties, Expression call) throws XPathException {
    ValueSequence found = new ValueSequence();
    for (SequenceIterator each = properties.iterate(); each.hasNext(); ) {
      Item property = each.nextItem();
      Node node = ((NodeValue) property).getNode();
      String href =
          node instanceof Element element ? element.getAttributeNS(Gml.XLINK, "href") : null;
      if (href != null && !href.isEmpty()) {
        resolve(href, property, call, found);
      } else if (!addChildren(node, call, found)) {
        resolve(property.getStringValue(), property, call, found);
      }
    }
    return found;
  }

  private static boolean addChildren(Node node, Expression call, ValueSequence found) {
    int before = found.getItemCount();
    for (Node child = node instanceof Element ? node.getFirstChild() : null;
        child != null;
        child = child.getNextSibling()) {
      if (child instanceof org.exist.dom.persistent.ElementImpl stored) {
        found.add(new NodeProxy(call, stored));
      } else if (child instanceof org.exist.dom.memtree.ElementImpl built) {
        found.add(built);
      }
    }
    return found.getItemCount() > before;
  }

  private void resolve(String href, Item property, Expression call, ValueSequence found)
      throws XPathException {
    if (href.isBlank()) {
      return;
    }
    Link link = Link.of(href);
    for (String layer :
        link.searchOrder(sandbox.layers().layerOf(property), sandbox.layers().names())) {
      Targets known = targetsOf(layer, call);
      Set<NodeId> nodes = new TreeSet<>();
      link.ids().forEach(id -> nodes.addAll(known.byId.getOrDefault(id, List.of())));
      if (nodes.isEmpty()) {
        link.identifiers()
            .forEach(id -> nodes.addAll(known.byIdentifier.getOrDefault(id, List.of())));
      }
      nodes.forEach(
          node -> found.add(new NodeProxy(call, known.document, node, Node.ELEMENT_NODE)));
      if (!nodes.isEmpty()) {
        return;
      }
    }
  }

  private Targets targetsOf(String layer, Expression call) throws XPathException {
    Targets known = targets.get(layer);
    if (known != null) {
      return known;
    }
    DocumentImpl document = sandbox.layers().open(layer + ".xml", call).getOwnerDocument();
    Targets read = new Targets(document, new HashMap<>(), new HashMap<>());
    List<NodeId> identifiers = new ArrayList<>();
    sandbox
        .geometries()
        .forEachElement(
            document,
            (node, tag) -> {
              String id = Gml.id(tag);
              if (id != null) {
                read.byId.computeIfAbsent(id, unused -> new ArrayList<>(1)).add(node);
              }
              if (Gml.is(tag.name(), "identifier")) {
                identifiers.add(node);
              }
            });
    for (NodeId node : identifiers) {
      String text = new NodeProxy(call, document, node).getStringValue();
      read.byIdentifier.computeIfAbsent(text, unused -> new ArrayList<>(1)).add(node.getParentId());
    }
    targets.put(layer, read);
    return read;
  }
}
