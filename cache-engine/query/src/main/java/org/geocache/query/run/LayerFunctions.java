package org.geocache.query.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.pattern.NodeKindTest;
import net.sf.saxon.value.SequenceExtent;
import org.geocache.gml.Gml;
import org.geocache.gml.Link;
import org.geocache.query.analysis.Documents;
import org.geocache.query.node.LayerTree;
import org.geocache.query.node.SequenceBuilder;
import org.geocache.query.node.StoredNode;
import org.geocache.query.saxon.Failures;
import org.geocache.query.saxon.GeoCalls;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.Summary;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * {@code geo:features}, where no scan has taken its place, and {@code geo:follow}. A run's threads
 * share it.
 */
final class LayerFunctions implements GeoCalls.OnLayers {
  private static final int MAX_RECENT = 1 << 13;
  private static final Step HREF = new Step(Step.Axis.ATTRIBUTE, Gml.XLINK, "href");
  private static final List<Step> IDENTIFIERS =
      List.of(new Step(Step.Axis.DESCENDANT, null, "identifier"));

  private record Reference(@Nullable String layer, String href) {}

  /** Many links lead to one element, and finding it means reading its feature. */
  private final Map<Reference, List<NodeInfo>> recent = new ConcurrentHashMap<>(0);

  private final Run run;

  LayerFunctions(Run run) {
    this.run = run;
  }

  @Override
  public GroundedValue features(String layer) {
    boolean isAddress =
        Documents.layerName(layer) != null && !run.hasDocument(Documents.uriOf(layer));
    LayerTree tree =
        ((StoredNode) run.document(isAddress ? layer : Documents.uriOf(layer))).getTreeInfo();
    SequenceBuilder all = new SequenceBuilder();
    for (int ordinal = 0; ordinal < tree.reader().size(); ordinal++) {
      all.addAll(tree.feature(ordinal));
    }
    return all.build();
  }

  @Override
  public GroundedValue follow(GroundedValue properties) {
    List<NodeInfo> found = new ArrayList<>(1);
    for (Item item : properties.asIterable()) {
      run.cancellation().check();
      if (!(item instanceof NodeInfo property)) {
        throw Failures.dynamic(
            "XPTY0004", "geo:follow takes a property or its xlink:href, not its value", -1);
      }
      String href =
          property instanceof StoredNode stored
              ? hrefOf(stored.node())
              : property.getAttributeValue(NamespaceUri.of(Gml.XLINK), "href");
      int before = found.size();
      if (href == null || href.isEmpty()) {
        property.children(NodeKindTest.ELEMENT).forEach(found::add);
        href = found.size() == before ? property.getStringValue() : "";
      }
      if (!href.isBlank()) {
        String layer =
            property instanceof StoredNode stored
                ? stored.node().reader().layer().info().name()
                : null;
        found.addAll(targets(new Reference(layer, href)));
      }
    }
    return found.size() == 1 ? found.get(0) : SequenceExtent.makeSequenceExtent(found);
  }

  private static @Nullable String hrefOf(TreeNode property) {
    TreeNode href = property.step(HREF).next();
    return href == null ? null : href.text();
  }

  private List<NodeInfo> targets(Reference reference) {
    List<NodeInfo> targets = recent.get(reference);
    if (targets == null) {
      targets = search(reference);
      if (recent.size() >= MAX_RECENT) {
        recent.clear();
      }
      recent.put(reference, targets);
    }
    return targets;
  }

  private List<NodeInfo> search(Reference reference) {
    Link link = Link.of(reference.href());
    String own = reference.layer();
    List<NodeInfo> found =
        own != null && (link.file().isEmpty() || link.file().equals(own))
            ? searchIn(own, link)
            : List.of();
    if (found.isEmpty()) {
      // A layer that is loaded later may have the target.
      run.noteAskedForLayers();
      List<String> names = run.session.snapshot().layers().stream().map(LayerInfo::name).toList();
      for (Iterator<String> layers = link.searchOrder(own, names).iterator();
          found.isEmpty() && layers.hasNext(); ) {
        found = searchIn(layers.next(), link);
      }
    }
    return found;
  }

  /** A layer is opened only if its indexes show that it may have the target. */
  private List<NodeInfo> searchIn(String name, Link link) {
    StoredLayer layer = run.session.snapshot().layer(name);
    Set<TreeNode> found = new TreeSet<>(TreeNode::compareOrder);
    for (String id : link.ids()) {
      if (!layer.placesOfId(id).isEmpty()) {
        found.addAll(run.tree(name).reader().elementsWithId(id));
      }
    }
    if (found.isEmpty()) {
      link.identifiers().forEach(identifier -> addIdentified(layer, identifier, found));
    }
    return found.stream().<NodeInfo>map(element -> run.tree(name).wrap(element)).toList();
  }

  private void addIdentified(StoredLayer layer, String identifier, Set<TreeNode> found) {
    Set<Integer> holders = new HashSet<>();
    for (PathSummary path : run.once(layer, () -> identifierPaths(layer))) {
      layer.searchText(path, identifier, Integer.MAX_VALUE, holders::add);
    }
    for (int ordinal : holders) {
      for (TreeNode element :
          run.tree(layer.info().name()).reader().node(ordinal).select(IDENTIFIERS)) {
        if (Gml.isGml(element.name()) && element.text().equals(identifier)) {
          found.add(requireNonNull(element.parent()));
        }
      }
    }
  }

  private static List<PathSummary> identifierPaths(StoredLayer layer) {
    return Summary.select(List.of(layer.paths()), IDENTIFIERS).stream()
        .filter(path -> path.indexed() && Gml.isGml(new Name("", path.namespace(), path.local())))
        .toList();
  }
}
