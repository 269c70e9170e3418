package org.geocache.xml;

/**
 * Receives nodes as events, in document order. An element's namespaces and attributes come before
 * its content.
 */
public interface XmlSink {
  void startElement(Name name);

  /** Declares a namespace on the element just started. The default one has the empty prefix. */
  void namespace(String prefix, String uri);

  void attribute(Name name, String value);

  void text(String value);

  void comment(String value);

  void instruction(String target, String data);

  void endElement();

  default void startTag(Tag tag) {
    startElement(tag.name());
    for (Tag.Declaration declaration : tag.declarations()) {
      namespace(declaration.prefix(), declaration.namespace());
    }
    for (Tag.Attribute attribute : tag.attributes()) {
      attribute(attribute.name(), attribute.value());
    }
  }

  default void node(Node node) {
    if (node instanceof Element element) {
      startTag(element.tag());
      for (Node child : element.content()) {
        node(child);
      }
      endElement();
    } else if (node instanceof Node.Text text) {
      text(text.value());
    } else if (node instanceof Node.Comment comment) {
      comment(comment.value());
    } else if (node instanceof Node.Instruction instruction) {
      instruction(instruction.target(), instruction.data());
    }
  }
}
