package org.geocache.query.advice;

import java.util.List;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.jspecify.annotations.Nullable;

/** A path of a layer's summary. Two are equal without a look at the paths below them. */
record Site(StoredLayer layer, PathSummary path) {
  Site at(PathSummary other) {
    return new Site(layer, other);
  }

  String layerName() {
    return layer.info().name();
  }

  /** From the document down to this one. */
  List<PathSummary> lineage() {
    return Summary.chain(layer.paths(), path);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Site site && layer.equals(site.layer) && path.id() == site.path.id();
  }

  @Override
  public int hashCode() {
    return path.id();
  }
}
