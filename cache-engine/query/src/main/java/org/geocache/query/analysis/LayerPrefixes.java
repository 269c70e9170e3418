package org.geocache.query.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.geocache.query.parse.QueryParser;
import org.geocache.warehouse.StoredLayer;
import org.geocache.xml.Name;

/**
 * The prefixes that layers use. The layers that a query names decide; if none of them has a prefix,
 * all layers do, since a link may lead into any.
 */
public record LayerPrefixes(String query, Assumptions assumptions) implements QueryParser.Prefixes {
  private static final Pattern NAMED =
      Pattern.compile("(?:doc|features)\\s*\\(\\s*[\"'“‘]([^\"'”’]+)");

  @Override
  public Map<String, String> namespacesOf(String prefix) {
    List<StoredLayer> named =
        NAMED
            .matcher(query)
            .results()
            .map(call -> assumptions.layer(call.group(1)))
            .filter(Objects::nonNull)
            .toList();
    Map<String, String> meanings = meanings(prefix, named);
    return meanings.isEmpty() ? meanings(prefix, assumptions.everyLayer()) : meanings;
  }

  private static Map<String, String> meanings(String prefix, List<StoredLayer> layers) {
    Map<String, String> meanings = new TreeMap<>();
    for (StoredLayer layer : layers) {
      namespacesIn(layer, prefix)
          .forEach(namespace -> meanings.putIfAbsent(namespace, layer.info().name()));
    }
    return meanings;
  }

  static Set<String> namespacesIn(StoredLayer layer, String prefix) {
    Set<String> namespaces = new HashSet<>();
    for (Name name : layer.names()) {
      if (name.prefix().equals(prefix) && !name.namespace().isEmpty()) {
        namespaces.add(name.namespace());
      }
    }
    return namespaces;
  }
}
