package org.geocache.warehouse.index;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.geocache.gml.Gml;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.file.ByteSink;
import org.geocache.warehouse.file.ByteSource;
import org.geocache.xml.Name;

/** What has been seen so far on one path: a {@link PathSummary} in the making, and its format. */
final class PathStatistics {
  /** A step of a path, whatever its prefix. */
  record Step(boolean attribute, String namespace, String local) {}

  final int id;
  final Step step;
  final Map<Integer, PathStatistics> children = new LinkedHashMap<>();
  final Set<String> crs = new TreeSet<>();
  long count;
  long features;
  long withDefaultGeometry;
  long members;
  long geometries;
  long unusable;
  long straying;
  long located;
  boolean repeated;
  boolean numeric = true;
  boolean indexed = true;

  /** Which node of the parent path held the last node seen, counted from 1. */
  long lastParent;

  PathStatistics(int id, Step step) {
    this.id = id;
    this.step = step;
  }

  /** Whether this is a property for geometries: one of GML's own, or one that has held some. */
  boolean holdsGeometries() {
    return geometries > 0
        || children.values().stream().anyMatch(child -> child.geometries > 0)
        || (Gml.isGml(new Name("", step.namespace(), step.local()))
            && step.local().matches("position|(point|curve|surface|solid|multi\\w+)Property"));
  }

  void write(ByteSink out) {
    out.putInt(id);
    out.putBoolean(step.attribute());
    out.putString(step.namespace());
    out.putString(step.local());
    out.putLong(count);
    out.putLong(features);
    out.putLong(withDefaultGeometry);
    out.putLong(members);
    out.putBoolean(repeated);
    out.putBoolean(numeric);
    out.putBoolean(indexed);
    out.putLong(geometries);
    out.putLong(unusable);
    out.putLong(straying);
    out.putLong(located);
    out.putStrings(crs);
    out.putInt(children.size());
    for (PathStatistics child : children.values()) {
      child.write(out);
    }
  }

  static PathSummary read(ByteSource in) {
    return new PathSummary(
        in.getInt(),
        in.getBoolean(),
        in.getString().intern(),
        in.getString().intern(),
        in.getLong(),
        in.getLong(),
        in.getLong(),
        in.getLong(),
        in.getBoolean(),
        in.getBoolean(),
        in.getBoolean(),
        in.getLong(),
        in.getLong(),
        in.getLong(),
        in.getLong(),
        Set.copyOf(in.getStrings()),
        readChildren(in));
  }

  private static List<PathSummary> readChildren(ByteSource in) {
    List<PathSummary> children = new ArrayList<>();
    for (int i = in.getInt(); i > 0; i--) {
      children.add(read(in));
    }
    return List.copyOf(children);
  }
}
