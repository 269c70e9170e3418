package org.geocache.warehouse.exist.database;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.geocache.warehouse.copy.CopyFile;
import org.geocache.warehouse.copy.EventReader;
import org.geocache.warehouse.copy.Events;
import org.geocache.xml.Element;
import org.geocache.xml.Name;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/** A parser for eXist that reads a layer's copy, whatever source it is given. */
final class LayerSaxReader extends XMLFilterImpl {
  private final CopyFile copy;
  private final BooleanSupplier abandoned;
  private LexicalHandler comments = new DefaultHandler2();

  LayerSaxReader(CopyFile copy, BooleanSupplier abandoned) {
    this.copy = copy;
    this.abandoned = abandoned;
  }

  @Override
  public void setProperty(String name, Object value) {
    if (value instanceof LexicalHandler handler) {
      comments = handler;
    }
  }

  @Override
  public void setFeature(String name, boolean value) {}

  @Override
  public void parse(InputSource unused) throws IOException, SAXException {
    Deque<Tag> open = new ArrayDeque<>();
    try (EventReader events = new EventReader(copy.events())) {
      startDocument();
      for (int kind; (kind = events.next()) != Events.END; ) {
        if (abandoned.getAsBoolean()) {
          throw new InterruptedIOException("the warehouse is closing");
        }
        switch (kind) {
          case Events.OPEN -> {
            open.push(((Element) events.node()).tag());
            start(open.element());
          }
          case Events.CLOSE -> end(open.pop());
          default -> send(events.node());
        }
      }
      endDocument();
    }
  }

  private void send(Node node) throws SAXException {
    if (node instanceof Element element) {
      start(element.tag());
      for (Node child : element.content()) {
        send(child);
      }
      end(element.tag());
    } else if (node instanceof Node.Text text) {
      characters(text.value().toCharArray(), 0, text.value().length());
    } else if (node instanceof Node.Comment comment) {
      comments.comment(comment.value().toCharArray(), 0, comment.value().length());
    } else if (node instanceof Node.Instruction instruction) {
      processingInstruction(instruction.target(), instruction.data());
    }
  }

  private void start(Tag tag) throws SAXException {
    for (Tag.Declaration declaration : tag.declarations()) {
      startPrefixMapping(declaration.prefix(), declaration.namespace());
    }
    AttributesImpl attributes = new AttributesImpl();
    for (Tag.Attribute attribute : tag.attributes()) {
      Name name = attribute.name();
      attributes.addAttribute(
          name.namespace(), name.local(), name.qualified(), "CDATA", attribute.value());
    }
    startElement(tag.name().namespace(), tag.name().local(), tag.name().qualified(), attributes);
  }

  private void end(Tag tag) throws SAXException {
    endElement(tag.name().namespace(), tag.name().local(), tag.name().qualified());
    for (Tag.Declaration declaration : tag.declarations()) {
      endPrefixMapping(declaration.prefix());
    }
  }
}
