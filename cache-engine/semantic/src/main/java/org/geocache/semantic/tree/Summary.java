package org.geocache.semantic.tree;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.geocache.semantic.predicate.Step;
import org.geocache.warehouse.PathSummary;

/** Follows paths through a layer's summary instead of its document. */
public final class Summary {
  private Summary() {}

  /** The paths on which features lie, at or under a path. */
  public static List<PathSummary> featurePaths(PathSummary from) {
    List<PathSummary> found = new ArrayList<>(1);
    collectFeatures(from, found);
    return found;
  }

  private static void collectFeatures(PathSummary path, List<PathSummary> found) {
    if (path.features() > 0) {
      found.add(path);
    }
    if (path.features() == 0 || path.features() < path.count()) {
      for (PathSummary child : path.children()) {
        collectFeatures(child, found);
      }
    }
  }

  /** The paths that some steps lead to. A text step stays on its element. */
  public static List<PathSummary> select(List<PathSummary> from, List<Step> steps) {
    List<PathSummary> reached = from;
    for (Step step : steps) {
      if (step.axis() != Step.Axis.TEXT) {
        List<PathSummary> next = new ArrayList<>(1);
        BitSet visited = new BitSet();
        for (PathSummary path : reached) {
          follow(path, step, visited, next);
        }
        reached = next;
      }
    }
    return reached;
  }

  private static void follow(PathSummary path, Step step, BitSet visited, List<PathSummary> found) {
    if (visited.get(path.id())) {
      return;
    }
    visited.set(path.id());
    for (PathSummary child : path.children()) {
      if (child.attribute() == (step.axis() == Step.Axis.ATTRIBUTE)
          && step.matches(child.namespace(), child.local())) {
        found.add(child);
      }
      if (step.axis() == Step.Axis.DESCENDANT) {
        follow(child, step, visited, found);
      }
    }
  }

  public static Set<Integer> ids(List<PathSummary> paths) {
    Set<Integer> ids = new HashSet<>();
    for (PathSummary path : paths) {
      ids.add(path.id());
    }
    return Set.copyOf(ids);
  }

  /** The paths of the stored geometries at or under a path. */
  public static List<PathSummary> geometryPaths(PathSummary from) {
    List<PathSummary> found = new ArrayList<>(1);
    if (from.geometries() > 0) {
      found.add(from);
    }
    if (from.geometries() < from.count()) {
      for (PathSummary child : from.children()) {
        found.addAll(geometryPaths(child));
      }
    }
    return found;
  }

  /** Like {@code contains}, without comparing whole subtrees. */
  public static boolean has(List<PathSummary> paths, PathSummary wanted) {
    for (PathSummary path : paths) {
      if (path.id() == wanted.id()) {
        return true;
      }
    }
    return false;
  }

  /** The paths from {@code top} down to {@code bottom}, both included; empty if it is not below. */
  public static List<PathSummary> chain(PathSummary top, PathSummary bottom) {
    if (top.id() == bottom.id()) {
      return new ArrayList<>(List.of(top));
    }
    for (PathSummary child : top.children()) {
      List<PathSummary> rest = chain(child, bottom);
      if (!rest.isEmpty()) {
        rest.add(0, top);
        return rest;
      }
    }
    return new ArrayList<>(0);
  }
}
