package org.geocache.query.analysis;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import org.geocache.gml.Gml;
import org.geocache.query.parse.QueryParser;
import org.geocache.semantic.tree.Summary;
import org.geocache.warehouse.PathSummary;
import org.geocache.warehouse.StoredLayer;
import org.geocache.xml.Name;

/** Writes a layer's names as a query with no declaration has to. */
public final class Spelling {
  private final Map<String, String> prefixes =
      new HashMap<>(
          Map.of(
              "",
              "",
              Gml.GML,
              "gml:",
              Gml.GML32,
              "gml32:",
              Gml.XLINK,
              "xlink:",
              XMLConstants.XML_NS_URI,
              "xml:",
              XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
              "xsi:"));

  private final StoredLayer layer;

  public Spelling(StoredLayer layer) {
    this.layer = layer;
    Set<String> tried = new HashSet<>(Set.of("", "xlink"));
    for (Name name : layer.names()) {
      String prefix = name.prefix();
      if (tried.add(prefix)
          && !QueryParser.isPredeclared(prefix)
          && LayerPrefixes.namespacesIn(layer, prefix).size() == 1) {
        prefixes.putIfAbsent(name.namespace(), prefix + ":");
      }
    }
  }

  /** The namespace of each prefix that the layer's steps have. */
  public Map<String, String> prefixes() {
    Map<String, String> used = new TreeMap<>();
    for (Name name : layer.names()) {
      String prefix = prefixes.getOrDefault(name.namespace(), "");
      if (!prefix.isEmpty() && !name.local().isEmpty()) {
        used.put(prefix.substring(0, prefix.length() - 1), name.namespace());
      }
    }
    return used;
  }

  public String step(PathSummary path) {
    return (path.attribute() ? "@" : "")
        + prefixes.getOrDefault(path.namespace(), "*:")
        + path.local();
  }

  /** The steps from one path down to another. */
  public String steps(PathSummary top, PathSummary bottom) {
    return Summary.chain(top, bottom).stream()
        .skip(1)
        .map(this::step)
        .collect(Collectors.joining("/"));
  }

  /** A string as a literal. */
  public static String quoted(String text) {
    return '"' + text.replace("&", "&amp;").replace("\"", "\"\"") + '"';
  }
}
