package org.geocache.semantic.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geocache.gml.Gml;
import org.geocache.semantic.predicate.Step;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;

/** What an element has from its ancestors, and so must be given when it is copied without them. */
public final class Inheritance {
  static final String XSI = "http://www.w3.org/2001/XMLSchema-instance";

  private static final List<Step> DESCENDANTS = List.of(new Step(Step.Axis.DESCENDANT, null, null));

  private Inheritance() {}

  /**
   * The CRS and dimension of a geometry that has no default attributes for them, and the prefixes
   * that the values of {@code xsi:type} use.
   */
  static Tag of(TreeNode element) {
    boolean lacksDefaults =
        !element.isFeature() && !element.isStoredGeometry() && Gml.isGeometry(element);
    if (!lacksDefaults && !element.reader.hasTypeNames()) {
      return Copier.NO_ADDITIONS;
    }
    return new Tag(
        element.name(),
        element.reader.hasTypeNames() ? prefixesOfTypes(element) : List.of(),
        lacksDefaults
            ? element.reader.functions().reader().inheritedAttributes(element)
            : List.of());
  }

  private static List<Tag.Declaration> prefixesOfTypes(TreeNode top) {
    List<TreeNode> elements = top.select(DESCENDANTS);
    elements.add(top);
    Map<String, String> used = new HashMap<>();
    for (TreeNode element : elements) {
      String type = element.attribute(XSI, "type");
      if (type != null) {
        used.put(type.substring(0, Math.max(0, type.indexOf(':'))).strip(), "");
      }
    }
    List<Tag.Declaration> declarations = new ArrayList<>();
    if (!used.isEmpty()) {
      namespacesAt(top)
          .forEach(
              (prefix, uri) ->
                  declarations.addAll(
                      used.containsKey(prefix)
                          ? List.of(new Tag.Declaration(prefix, uri))
                          : List.of()));
    }
    return declarations;
  }

  /** The namespaces in scope at an element, by prefix. An undeclared default one is empty. */
  public static Map<String, String> namespacesAt(TreeNode element) {
    Map<String, String> inScope = new HashMap<>();
    for (TreeNode node = element; node != null; node = node.parent()) {
      for (Name declared : node.declarations()) {
        inScope.putIfAbsent(declared.prefix(), declared.namespace());
      }
    }
    return inScope;
  }
}
