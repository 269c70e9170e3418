package org.geocache.etl.stage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Gml;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.ElementView;
import org.geocache.xml.Node;
import org.jspecify.annotations.Nullable;

/**
 * Tells which of its geometries a feature stands for, and applies {@code --geometry}. The choice is
 * written into each feature as an instruction, which no schema forbids and every copy keeps.
 */
final class GeometryChoice {
  private static final int MAX_NAMES = 8;
  private static final int MAX_TYPES = 100;

  /** The features of one type that have several geometries, and the properties that hold them. */
  private static final class Several {
    long features;
    final Set<String> first = new LinkedHashSet<>();
    final Set<String> all = new LinkedHashSet<>();
    List<List<String>> lastPaths = List.of();
  }

  private final List<String> wanted;
  private final Map<String, Several> byType = new LinkedHashMap<>();
  private final Set<String> properties = new LinkedHashSet<>();
  private long chosen;
  private long lacking;

  /**
   * Each of {@code wanted} is a name, or a path of names; a feature takes the first that it has.
   */
  GeometryChoice(List<String> wanted) {
    this.wanted = wanted;
  }

  /** The feature with its choice written in it. Its usable geometries are in document order. */
  Element applied(Element feature, TreeView root, List<TreeView> usable) {
    for (String property : wanted) {
      List<String> path = spelt(feature, List.of(property.split("/")));
      if (path != null) {
        chosen++;
        List<Node> content = new ArrayList<>(feature.content());
        content.removeIf(
            node ->
                node instanceof Node.Instruction old && old.target().equals(Gml.CHOSEN_GEOMETRY));
        content.add(0, new Node.Instruction(Gml.CHOSEN_GEOMETRY, String.join("/", path)));
        return new Element(feature.tag(), content);
      }
    }
    if (!wanted.isEmpty() && !usable.isEmpty()) {
      lacking++;
      if (chosen == 0 && properties.size() < MAX_NAMES) {
        properties.addAll(labels(paths(root, usable)));
      }
    }
    if (usable.size() > 1 && root.instruction(Gml.CHOSEN_GEOMETRY) == null) {
      count(feature.name().local(), paths(root, usable));
    }
    return feature;
  }

  /** The path as the feature spells it, if it leads to a geometry or a link; else null. */
  private static @Nullable List<String> spelt(Element parent, List<String> path) {
    if (path.isEmpty()) {
      return holdsGeometry(parent) ? new ArrayList<>() : null;
    }
    for (Element child : Gml.isGeometry(parent) ? List.<Element>of() : parent.children()) {
      String local = child.name().local();
      boolean onPath = local.equalsIgnoreCase(path.get(0).substring(path.get(0).indexOf(':') + 1));
      List<String> rest =
          Gml.isAside(child.name())
              ? null
              : spelt(child, onPath ? path.subList(1, path.size()) : path);
      if (rest != null) {
        rest.addAll(0, onPath ? List.of(local) : List.of());
        return rest;
      }
    }
    return null;
  }

  private static boolean holdsGeometry(Element element) {
    String href = element.tag().attribute(Gml.XLINK, "href");
    return Gml.isGeometry(element)
        || (href != null && Gml.linkedId(href) != null)
        || element.children().stream()
            .anyMatch(child -> !Gml.isAside(child.name()) && holdsGeometry(child));
  }

  private void count(String type, List<List<String>> paths) {
    if (byType.size() == MAX_TYPES && !byType.containsKey(type)) {
      return;
    }
    Several several = byType.computeIfAbsent(type, first -> new Several());
    several.features++;
    if (!paths.equals(several.lastPaths) && several.all.size() <= MAX_NAMES) {
      List<String> labels = labels(paths);
      several.first.add(labels.get(0));
      several.all.addAll(labels);
      several.lastPaths = paths;
    }
  }

  /** The distinct paths from a feature to its geometries, each from its end. */
  private static List<List<String>> paths(TreeView root, List<TreeView> geometries) {
    Set<List<String>> paths = new LinkedHashSet<>();
    for (TreeView geometry : geometries) {
      List<String> path = new ArrayList<>();
      for (ElementView up = geometry; up != null && !up.equals(root); up = up.parent()) {
        path.add(up.name().local());
      }
      // A link is a property itself.
      paths.add(geometry.children(1).isEmpty() ? withoutType(path) : path);
    }
    return paths.stream().limit(100).toList();
  }

  private static List<String> withoutType(List<String> path) {
    path.add(0, "");
    return path;
  }

  /** For each path, the fewest names that tell it from the others. */
  private static List<String> labels(List<List<String>> paths) {
    List<String> labels = new ArrayList<>();
    for (List<String> path : paths) {
      int end = Math.min(2, path.size());
      while (end < path.size() && isShared(path, end, paths)) {
        end++;
      }
      boolean byType = path.size() < 2 || isShared(path, end, paths);
      List<String> names =
          new ArrayList<>(path.subList(byType ? 0 : 1, byType ? Math.min(2, end) : end));
      names.remove("");
      Collections.reverse(names);
      labels.add(String.join("/", names));
    }
    return labels;
  }

  private static boolean isShared(List<String> path, int end, List<List<String>> paths) {
    return paths.stream()
        .anyMatch(
            other ->
                !other.equals(path)
                    && other.size() >= end
                    && other.subList(1, end).equals(path.subList(1, end)));
  }

  /** Throws if no feature had the property, as none has a misspelt one. */
  void finish(Warnings warnings) {
    if (chosen == 0 && lacking > 0) {
      throw SourceFaults.bad(
          "no feature has a geometry in %s; they have them in %s"
              .formatted(SourceFaults.quote(String.join(",", wanted)), listed(properties)));
    }
    if (lacking > 0) {
      warnings.add(
          "%s no %s, and so the first usable geometry counts"
              .formatted(
                  lacking == 1 ? "1 feature has" : lacking + " features have",
                  String.join(" or ", wanted)));
    }
    byType.forEach(
        (type, several) ->
            warnings.add(
                "types with several geometries",
                "%s: %s several geometries, of which the first counts (%s); %s"
                    .formatted(
                        type,
                        several.features == 1
                            ? "1 feature has"
                            : several.features + " features have",
                        listed(several.first),
                        several.all.size() == 1
                            ? "geo:footprint unites them"
                            : "--geometry chooses among " + listed(several.all))));
  }

  private static String listed(Set<String> names) {
    return names.stream().limit(MAX_NAMES).collect(Collectors.joining(", "))
        + (names.size() > MAX_NAMES ? ", …" : "");
  }
}
