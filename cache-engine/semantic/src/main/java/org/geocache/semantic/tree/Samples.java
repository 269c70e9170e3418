package org.geocache.semantic.tree;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.geocache.semantic.predicate.Step;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;

/** Reads a few of the values on a path. */
public final class Samples {
  private static final int MAX_FEATURES = 256;

  private Samples() {}

  /**
   * Distinct values that are not blank, from features all over the layer. The path must be {@link
   * PathSummary#indexed}.
   */
  public static List<String> of(LayerReader reader, PathSummary path, int wanted) {
    StoredLayer layer = reader.layer();
    List<PathSummary> lineage = Summary.chain(layer.paths(), path);
    int feature = 0;
    while (feature < lineage.size() && lineage.get(feature).features() == 0) {
      feature++;
    }
    if (feature >= lineage.size()) {
      return List.of();
    }
    List<Step> steps =
        lineage.stream()
            .skip(feature + 1L)
            .map(
                each ->
                    new Step(
                        each.attribute() ? Step.Axis.ATTRIBUTE : Step.Axis.CHILD,
                        each.namespace(),
                        each.local()))
            .toList();
    PathSummary type = lineage.get(feature);
    // A rare field is looked for in more features.
    long stride = Math.max(1, Math.min(type.features(), path.count()) / MAX_FEATURES);
    Set<String> values = new LinkedHashSet<>();
    long read = 0;
    for (int ordinal = 0, seen = 0;
        ordinal < reader.size() && values.size() < wanted && read < 100L * MAX_FEATURES;
        ordinal++) {
      if (layer.pathOf(ordinal) == type.id() && seen++ % stride == 0) {
        read++;
        reader.cancellation().check();
        reader.node(ordinal).select(steps).stream()
            .map(node -> node.text().strip())
            .filter(text -> !text.isEmpty())
            .forEach(values::add);
      }
    }
    return values.stream().limit(wanted).toList();
  }
}
