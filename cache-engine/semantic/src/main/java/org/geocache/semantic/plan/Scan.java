package org.geocache.semantic.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.LayerReader;
import org.geocache.semantic.tree.Summary;
import org.geocache.semantic.tree.TreeNode;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/**
 * A path from a layer's root whose nodes correspond one to one with features, as the layer's
 * summary proves: the features themselves, the member elements around them, or an element inside
 * each.
 *
 * @param features the paths of those features
 * @param members whether the nodes are the features' parents
 * @param inside the steps from a feature down to its node, if it has one
 */
record Scan(
    Descriptor.Source source, List<PathSummary> features, boolean members, List<Step> inside) {
  static @Nullable Scan of(StoredLayer layer, List<PathSummary> matched) {
    if (!matched.isEmpty() && matched.stream().allMatch(Scan::isFeature)) {
      return new Scan(source(layer, matched), matched, false, List.of());
    }
    if (matched.size() != 1 || matched.get(0).attribute()) {
      return null;
    }
    PathSummary path = matched.get(0);
    List<PathSummary> elements =
        path.children().stream().filter(child -> !child.attribute()).toList();
    if (path.id() != 0 && elements.size() == 1) {
      PathSummary only = elements.get(0);
      if (isFeature(only) && !only.repeated() && only.count() == path.count()) {
        return new Scan(source(layer, elements), elements, true, List.of());
      }
    }
    List<Step> inside = new ArrayList<>();
    List<PathSummary> chain = Summary.chain(layer.paths(), path);
    for (int i = chain.size() - 1; i > 0 && !chain.get(i).repeated(); i--) {
      inside.add(0, new Step(Step.Axis.CHILD, chain.get(i).namespace(), chain.get(i).local()));
      if (isFeature(chain.get(i - 1))) {
        List<PathSummary> feature = List.of(chain.get(i - 1));
        return new Scan(source(layer, feature), feature, false, List.copyOf(inside));
      }
    }
    return null;
  }

  private static boolean isFeature(PathSummary path) {
    return path.features() > 0 && path.features() == path.count();
  }

  private static Descriptor.Source source(StoredLayer layer, List<PathSummary> features) {
    Set<Integer> ids = new HashSet<>();
    long count = 0;
    for (PathSummary path : features) {
      ids.add(path.id());
      count += path.features();
    }
    Set<Integer> paths = count == layer.info().features() ? Set.of() : Set.copyOf(ids);
    return new Descriptor.Source(layer.info().name(), layer.info().version(), paths);
  }

  boolean selectsFeatures() {
    return !members && inside.isEmpty();
  }

  long size() {
    long size = 0;
    for (PathSummary path : features) {
      size += path.features();
    }
    return size;
  }

  /** A path from one of the nodes as a path from its feature; null if it leaves the feature. */
  @Nullable List<Step> fromFeature(List<Step> steps, boolean asGeometry) {
    List<Step> path = new ArrayList<>(inside);
    path.addAll(steps);
    if (members && !path.isEmpty()) {
      Step first = path.get(0);
      boolean toFeature = first.matches(features.get(0).namespace(), features.get(0).local());
      if (first.axis() == Step.Axis.CHILD && toFeature) {
        path.remove(0);
      } else if (first.axis() != Step.Axis.DESCENDANT || toFeature) {
        return null;
      }
    } else if (members && !asGeometry) {
      return null;
    }
    for (int i = 0; i < path.size() - 1; i++) {
      if (path.get(i).axis() == Step.Axis.DESCENDANT) {
        return spelledOut(path);
      }
    }
    return List.copyOf(path);
  }

  /** The child steps of a path with {@code //} in its middle, if it can go only one way. */
  private @Nullable List<Step> spelledOut(List<Step> path) {
    List<PathSummary> reached = Summary.select(features, path);
    if (features.size() != 1
        || reached.size() != 1
        || path.get(path.size() - 1).axis() == Step.Axis.TEXT) {
      return null;
    }
    List<Step> steps = new ArrayList<>();
    List<PathSummary> chain = Summary.chain(features.get(0), reached.get(0));
    for (PathSummary node : chain.subList(1, chain.size())) {
      steps.add(
          new Step(
              node.attribute() ? Step.Axis.ATTRIBUTE : Step.Axis.CHILD,
              node.namespace(),
              node.local()));
    }
    return List.copyOf(steps);
  }

  /** The node of a feature that a descriptor with this scan's conditions has selected. */
  TreeNode node(LayerReader reader, int ordinal) {
    TreeNode feature = reader.feature(ordinal).node();
    TreeNode parent = members ? feature.parent() : null;
    return parent != null ? parent : inside.isEmpty() ? feature : feature.select(inside).get(0);
  }

  int ordinalOf(TreeNode node) {
    return (members ? node.children().get(0) : node).ordinal();
  }
}
