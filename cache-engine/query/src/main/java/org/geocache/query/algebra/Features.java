package org.geocache.query.algebra;

import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.geocache.semantic.predicate.Descriptor;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;

/**
 * The features of one version of a layer that lie on some paths of its summary.
 *
 * @param root the layer's whole summary
 */
public record Features(Descriptor.Source source, PathSummary root, List<PathSummary> paths) {
  public static Features of(StoredLayer layer, List<PathSummary> paths) {
    LayerInfo info = layer.info();
    Set<Integer> ids = count(paths) == info.features() ? Set.of() : Summary.ids(paths);
    return new Features(
        new Descriptor.Source(info.name(), info.version(), ids), layer.paths(), List.copyOf(paths));
  }

  /** Those on fewer paths, but at least one. */
  public Features narrowedTo(List<PathSummary> fewer) {
    return fewer.size() == paths.size()
        ? this
        : new Features(
            new Descriptor.Source(source.layer(), source.version(), Summary.ids(fewer)),
            root,
            List.copyOf(fewer));
  }

  public long size() {
    return count(paths);
  }

  private static long count(List<PathSummary> paths) {
    long count = 0;
    for (PathSummary path : paths) {
      count += path.features();
    }
    return count;
  }

  @Override
  public String toString() {
    StringJoiner types = new StringJoiner("|", source.layer() + "//", "");
    paths.forEach(path -> types.add(path.local()));
    return source.paths().isEmpty() ? source.layer() : types.toString();
  }
}
