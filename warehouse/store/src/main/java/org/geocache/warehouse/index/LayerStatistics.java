package org.geocache.warehouse.index;

import java.util.ArrayList;
import java.util.List;
import org.geocache.gml.Gml;
import org.geocache.warehouse.LayerInfo;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** What deriving a layer has learnt of it for the catalog. */
public record LayerStatistics(
    PathStatistics document,
    int features,
    @Nullable String crs,
    @Nullable Envelope extent,
    List<LayerInfo.Field> fields) {

  public LayerInfo toInfo(String name, long version, String checksum) {
    List<String> paths = new ArrayList<>();
    String literal = name.replace("&", "&amp;").replace("\"", "\"\"");
    addFeaturePaths(document, "doc(\"" + literal + ".xml\")", paths);
    List<String> distinct = paths.stream().distinct().toList();
    return new LayerInfo(
        name, version, checksum, features, crs, extent, fields, distinct, isTable());
  }

  private static void addFeaturePaths(PathStatistics path, String expression, List<String> paths) {
    if (path.features > 0) {
      paths.add(expression);
    }
    for (PathStatistics child : path.children.values()) {
      String prefix =
          switch (child.step.namespace()) {
            case "" -> "";
            case Gml.GML -> "gml:";
            case Gml.GML32 -> "gml32:";
            default -> "*:";
          };
      addFeaturePaths(child, expression + "/" + prefix + child.step.local(), paths);
    }
  }

  private boolean isTable() {
    PathStatistics root = document.children.values().iterator().next();
    PathStatistics.Step row = new PathStatistics.Step(false, "", "Object");
    return root.features == 0
        && root.step.namespace().isEmpty()
        && root.children.values().stream()
            .allMatch(
                path -> path.step.attribute() || (path.step.equals(row) && path.features > 0));
  }
}
