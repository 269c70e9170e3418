package org.geocache.query.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geocache.gml.Gml;
import org.geocache.query.algebra.Features;
import org.geocache.semantic.predicate.Step;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.PathSummary;
import org.geocache.xml.Name;
import org.jspecify.annotations.Nullable;

/**
 * What a layer's summary proves of a path from its features. The planner takes a conjunct only if
 * it cannot fail, so that it is free to test it on fewer features, or sooner.
 */
public final class FieldFacts {
  private final Features features;
  private final List<Step> path;

  /** For each path that the steps reach: the paths from a feature's down to it. */
  private final List<List<PathSummary>> chains = new ArrayList<>();

  private boolean single = true;

  FieldFacts(Features features, List<Step> path) {
    this.features = features;
    this.path = path;
    for (PathSummary feature : features.paths()) {
      List<PathSummary> reached = Summary.select(List.of(feature), path);
      single &= reached.size() <= 1;
      for (PathSummary node : reached) {
        List<PathSummary> chain = path.isEmpty() ? List.of(feature) : Summary.chain(feature, node);
        chains.add(chain);
        single &= !repeats(chain);
      }
    }
  }

  private static boolean repeats(List<PathSummary> chain) {
    for (int i = 1; i < chain.size(); i++) {
      if (chain.get(i).repeated()) {
        return true;
      }
    }
    return false;
  }

  private static PathSummary last(List<PathSummary> chain) {
    return chain.get(chain.size() - 1);
  }

  private boolean endsIn(Step.Axis axis) {
    return !path.isEmpty() && path.get(path.size() - 1).axis() == axis;
  }

  /** Whether no feature has two of the nodes. A comment may split an element's text in two. */
  public boolean single() {
    return single && !endsIn(Step.Axis.TEXT);
  }

  /** Whether every feature has exactly one. */
  public boolean always() {
    long count = 0;
    for (List<PathSummary> chain : chains) {
      count += last(chain).count();
    }
    return single() && count == features.size();
  }

  public boolean numeric() {
    for (List<PathSummary> chain : chains) {
      if (!last(chain).numeric()) {
        return false;
      }
    }
    return true;
  }

  /** Whether a value index covers every node. */
  public boolean indexed() {
    for (List<PathSummary> chain : chains) {
      if (!last(chain).indexed()) {
        return false;
      }
    }
    return !path.isEmpty() && !endsIn(Step.Axis.TEXT);
  }

  /**
   * The geometry that the nodes stand for.
   *
   * @param path in normal form
   * @param present whether every feature has it, and it is never empty
   */
  public record Geometry(List<Step> path, @Nullable String crs, boolean present, boolean points) {}

  /** Null unless the index covers every geometry here, and they have one CRS. */
  public @Nullable Geometry geometry() {
    List<PathSummary> stored = new ArrayList<>();
    boolean wholes = !endsIn(Step.Axis.TEXT);
    for (List<PathSummary> chain : chains) {
      int owner = 0;
      while (owner < chain.size() && chain.get(owner).geometries() == 0) {
        owner++;
      }
      PathSummary node = last(chain);
      if (owner < chain.size() - 1) {
        if (chain.get(owner).straying() > 0) {
          return null;
        }
        stored.add(chain.get(owner));
        wholes &=
            owner == chain.size() - 2
                && isPositions(node)
                && node.count() == chain.get(owner).count();
      } else if (isPositions(node) || chain.stream().anyMatch(step -> Gml.isAside(nameOf(step)))) {
        return null;
      } else {
        stored.addAll(Summary.geometryPaths(node));
      }
    }
    Set<String> crs = new HashSet<>();
    for (PathSummary geometry : stored) {
      crs.addAll(geometry.crs());
      if (crs.size() > 1) {
        return null;
      }
    }
    if (endsIn(Step.Axis.ATTRIBUTE)) {
      return null;
    }
    List<Step> normal = wholes && areTheOnlyGeometries(stored) ? List.of() : path;
    boolean points = true;
    for (PathSummary geometry : stored) {
      points &= Gml.is(nameOf(geometry), "Point");
    }
    return new Geometry(
        normal,
        crs.isEmpty() ? null : crs.iterator().next(),
        normal.isEmpty() ? allHaveADefault() : wholes && isLocatedInAll(stored),
        points);
  }

  private boolean allHaveADefault() {
    for (PathSummary feature : features.paths()) {
      if (feature.withDefaultGeometry() < feature.features()) {
        return false;
      }
    }
    return true;
  }

  /** Whether each feature has exactly one of these geometries, and it is not empty. */
  private boolean isLocatedInAll(List<PathSummary> stored) {
    return stored.size() == 1
        && stored.get(0).located() == features.size()
        && features.paths().size() == 1
        && !repeats(Summary.chain(features.paths().get(0), stored.get(0)));
  }

  /** Then {@code $a/gml:Point/gml:pos} is {@code $a}, and the two spellings share their regions. */
  private boolean areTheOnlyGeometries(List<PathSummary> reached) {
    long count = 0;
    for (PathSummary feature : features.paths()) {
      for (PathSummary geometry : Summary.geometryPaths(feature)) {
        count += geometry.geometries();
        if (!Summary.has(reached, geometry) || repeats(Summary.chain(feature, geometry))) {
          return false;
        }
      }
    }
    return count <= features.size();
  }

  private static boolean isPositions(PathSummary path) {
    return Gml.isPositions(nameOf(path));
  }

  private static Name nameOf(PathSummary path) {
    return new Name("", path.namespace(), path.local());
  }
}
