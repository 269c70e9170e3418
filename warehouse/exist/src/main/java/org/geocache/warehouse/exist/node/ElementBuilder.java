package org.geocache.warehouse.exist.node;

import org.exist.dom.QName;
import org.exist.dom.memtree.ElementImpl;
import org.exist.dom.memtree.MemTreeBuilder;
import org.exist.xquery.XQueryContext;
import org.geocache.xml.Name;
import org.geocache.xml.XmlSink;

/** Makes one constructed element of eXist's from its events. */
public final class ElementBuilder implements XmlSink {
  private final MemTreeBuilder builder;

  public ElementBuilder(XQueryContext context) {
    builder = new MemTreeBuilder(context.getRootExpression(), context);
    builder.startDocument();
  }

  /** The element, once it has ended. */
  public ElementImpl element() {
    return (ElementImpl) builder.getDocument().getDocumentElement();
  }

  @Override
  public void startElement(Name name) {
    builder.startElement(qualified(name), null);
  }

  @Override
  public void namespace(String prefix, String uri) {
    builder.namespaceNode(prefix, uri);
  }

  @Override
  public void attribute(Name name, String value) {
    builder.addAttribute(qualified(name), value);
  }

  @Override
  public void text(String value) {
    if (!value.isEmpty()) {
      builder.characters(value);
    }
  }

  @Override
  public void comment(String value) {
    builder.comment(value);
  }

  @Override
  public void instruction(String target, String data) {
    builder.processingInstruction(target, data);
  }

  @Override
  public void endElement() {
    builder.endElement();
  }

  private static QName qualified(Name name) {
    return new QName(
        name.local(), name.namespace(), name.prefix().isEmpty() ? null : name.prefix());
  }
}
