package org.geocache.etl.document;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.geocache.gml.Gml;
import org.geocache.gml.TreeView;
import org.geocache.xml.Element;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/** Changed copies of immutable elements. */
public final class ElementCopies {
  private ElementCopies() {}

  /** The element with each child replaced, or removed where the function gives null. */
  public static Element mapChildren(TreeView view, Function<TreeView, @Nullable Element> change) {
    List<TreeView> children = view.children();
    List<Node> content = new ArrayList<>(view.element().content().size());
    int next = 0;
    for (Node node : view.element().content()) {
      Node changed = node instanceof Element ? change.apply(children.get(next++)) : node;
      int last = content.size() - 1;
      if (changed instanceof Node.Text text
          && last >= 0
          && content.get(last) instanceof Node.Text before) {
        content.set(
            last,
            text.value().isBlank() && before.value().isBlank()
                ? text
                : new Node.Text(before.value() + text.value()));
      } else if (changed != null) {
        content.add(changed);
      }
    }
    return new Element(view.element().tag(), content);
  }

  /** The element with an unqualified attribute set, or removed if the value is null. */
  public static Element with(Element element, String attribute, @Nullable String value) {
    return new Element(element.tag().with(attribute, value), element.content());
  }

  /** What makes two features duplicates: all but their ids, prefixes and indentation. */
  public static List<String> identity(Element feature) {
    List<String> parts = new ArrayList<>();
    describe(feature, parts);
    return parts;
  }

  private static void describe(Element element, List<String> parts) {
    parts.add("<" + element.name().namespace() + " " + element.name().local());
    for (Tag.Attribute attribute : element.tag().attributes()) {
      if (!Gml.hasId(Tag.of(element.name(), attribute))) {
        parts.add("@" + attribute.name().local() + "=" + attribute.value());
      }
    }
    for (Node node : element.content()) {
      if (node instanceof Element child) {
        describe(child, parts);
      } else if (node instanceof Node.Text text
          && (element.content().size() == 1 || !text.value().isBlank())) {
        parts.add("'" + text.value());
      }
    }
    parts.add(">");
  }

  public static String serialize(Element element) {
    XmlWriter xml = new XmlWriter();
    xml.node(element);
    return xml.take();
  }
}
