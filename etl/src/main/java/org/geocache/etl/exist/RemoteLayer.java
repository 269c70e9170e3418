package org.geocache.etl.exist;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * What makes one layer in eXist: a document, or the documents of a sub-collection by their paths.
 */
record RemoteLayer(String name, List<Resource> documents) {
  /**
   * The layers of some documents. Where two would have one name, the second is left out with a
   * warning.
   */
  static Map<String, RemoteLayer> of(List<Resource> resources, Consumer<String> warnings) {
    Map<String, List<Resource>> byTop = new TreeMap<>();
    resources.stream()
        .filter(Resource::mayBeGml)
        .sorted(Comparator.comparing(Resource::path))
        .forEach(
            resource ->
                byTop.computeIfAbsent(resource.top(), top -> new ArrayList<>()).add(resource));
    List<List<Resource>> candidates = new ArrayList<>(byTop.values());
    candidates.sort(Comparator.comparing(documents -> !documents.get(0).top().endsWith(".xml")));
    Map<String, RemoteLayer> layers = new TreeMap<>();
    for (List<Resource> documents : candidates) {
      RemoteLayer layer = new RemoteLayer(documents.get(0).layer(), documents);
      RemoteLayer first = layers.putIfAbsent(layer.name, layer);
      if (first != null) {
        warnings.accept(
            layer + " in eXist is left out, because " + first + " is the layer " + layer.name);
      }
    }
    return layers;
  }

  String top() {
    return documents.get(0).top();
  }

  boolean isCollection() {
    return documents.get(0).isNested();
  }

  /** Changes whenever one of its documents changes, comes or goes. */
  String revision() {
    MessageDigest digest = DocumentText.newDigest();
    documents.forEach(
        each -> digest.update((each.path() + " " + each.revision() + "\n").getBytes(UTF_8)));
    return HexFormat.of().formatHex(digest.digest());
  }

  @Override
  public String toString() {
    return Resource.decoded(top()) + (isCollection() ? "/" : "");
  }
}
