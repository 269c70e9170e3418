package org.geocache.xml;

import java.util.ArrayList;
import java.util.List;

/** An element with all that it holds. */
public record Element(Tag tag, List<Node> content) implements Node {
  /** An element that holds only text. */
  public static Element of(Name name, String text) {
    return new Element(Tag.of(name), text.isEmpty() ? List.of() : List.of(new Node.Text(text)));
  }

  public Name name() {
    return tag.name();
  }

  /** The child elements. */
  public List<Element> children() {
    List<Element> children = new ArrayList<>(content.size());
    for (Node node : content) {
      if (node instanceof Element child) {
        children.add(child);
      }
    }
    return children;
  }

  /** The string value: all descendant text, in order. */
  public String text() {
    if (content.size() == 1 && content.get(0) instanceof Node.Text only) {
      return only.value();
    }
    StringBuilder all = new StringBuilder();
    for (Node node : content) {
      if (node instanceof Node.Text text) {
        all.append(text.value());
      } else if (node instanceof Element child) {
        all.append(child.text());
      }
    }
    return all.toString();
  }
}
