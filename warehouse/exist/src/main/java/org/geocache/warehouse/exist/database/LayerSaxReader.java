package org.geocache.warehouse.exist.database;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.geocache.warehouse.StoredLayer;
import org.geocache.warehouse.Tokens;
import org.geocache.xml.Name;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * A parser for eXist that reads a layer's tokens, default attributes included, whatever source it
 * is given.
 */
final class LayerSaxReader extends XMLFilterImpl {
  private final StoredLayer layer;
  private final BooleanSupplier abandoned;
  private LexicalHandler comments = new DefaultHandler2();

  LayerSaxReader(StoredLayer layer, BooleanSupplier abandoned) {
    this.layer = layer;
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
    startDocument();
    sendAll(layer.frame(), -1);
    endDocument();
  }

  private void sendAll(byte[] tokens, int ordinal) throws IOException, SAXException {
    send(tokens, 0, tokens.length, ordinal);
  }

  /** Sends a run of siblings in a feature, or in the frame if the ordinal is -1. */
  private void send(byte[] tokens, int start, int end, int ordinal)
      throws IOException, SAXException {
    for (int at = start; at < end; at = Tokens.end(tokens, at)) {
      switch (Tokens.kind(tokens, at)) {
        case Tokens.ELEMENT -> sendElement(tokens, at, ordinal);
        case Tokens.TEXT -> {
          char[] text = Tokens.text(tokens, at).toCharArray();
          characters(text, 0, text.length);
        }
        case Tokens.COMMENT -> {
          char[] text = Tokens.text(tokens, at).toCharArray();
          comments.comment(text, 0, text.length);
        }
        case Tokens.INSTRUCTION ->
            processingInstruction(name(tokens, at).local(), Tokens.text(tokens, at));
        case Tokens.GEOMETRY ->
            sendAll(layer.geometryTokens(ordinal, Tokens.reference(tokens, at)), ordinal);
        case Tokens.FEATURE -> {
          int feature = Tokens.reference(tokens, at);
          sendAll(layer.record(feature), feature);
        }
        default -> throw new IllegalStateException("a stored token is out of place");
      }
    }
  }

  private void sendElement(byte[] tokens, int element, int ordinal)
      throws IOException, SAXException {
    if (abandoned.getAsBoolean()) {
      throw new InterruptedIOException("the warehouse is closing");
    }
    List<String> prefixes = new ArrayList<>();
    AttributesImpl attributes = new AttributesImpl();
    int end = Tokens.end(tokens, element);
    int at = Tokens.payload(tokens, element);
    for (; at < end && Tokens.isInTag(tokens, at); at = Tokens.end(tokens, at)) {
      Name name = name(tokens, at);
      if (Tokens.kind(tokens, at) == Tokens.DECLARATION) {
        prefixes.add(name.prefix());
        startPrefixMapping(name.prefix(), name.namespace());
      } else {
        attributes.addAttribute(
            name.namespace(), name.local(), name.qualified(), "CDATA", Tokens.text(tokens, at));
      }
    }
    Name name = name(tokens, element);
    startElement(name.namespace(), name.local(), name.qualified(), attributes);
    send(tokens, at, end, ordinal);
    endElement(name.namespace(), name.local(), name.qualified());
    for (String prefix : prefixes) {
      endPrefixMapping(prefix);
    }
  }

  private Name name(byte[] tokens, int at) {
    return layer.names().get(Tokens.argument(tokens, at));
  }
}
