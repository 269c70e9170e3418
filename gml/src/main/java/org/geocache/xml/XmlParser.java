package org.geocache.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.geocache.GeoCacheException;
import org.jspecify.annotations.Nullable;

/**
 * Parses XML that fits in memory into a tree. A DTD is refused, so nothing is fetched or expanded.
 * Malformed XML is a {@link GeoCacheException} that names the line and the column.
 */
public final class XmlParser {
  /** How deep elements may nest. Code that walks a tree recursively relies on it. */
  public static final int MAX_DEPTH = 1000;

  private static final XMLInputFactory FACTORY = factory();

  private XmlParser() {}

  /** The root element. */
  public static Element parse(String xml) {
    return root(document(xml));
  }

  /** The root element. The byte-order mark or the declaration gives the encoding; else UTF-8. */
  public static Element parse(byte[] xml) {
    try {
      return root(document(FACTORY.createXMLStreamReader(new ByteArrayInputStream(xml))));
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
  }

  /** The root element, with the comments and instructions around it. */
  public static List<Node> document(String xml) {
    try {
      String text = xml.startsWith("\uFEFF") ? xml.substring(1) : xml;
      return document(FACTORY.createXMLStreamReader(new StringReader(text)));
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
  }

  private static List<Node> document(XMLStreamReader in) throws XMLStreamException {
    try {
      return content(in, 0);
    } finally {
      in.close();
    }
  }

  private static Element root(List<Node> document) {
    for (Node node : document) {
      if (node instanceof Element root) {
        return root;
      }
    }
    throw new IllegalStateException("a well-formed document has a root");
  }

  private static List<Node> content(XMLStreamReader in, int depth) throws XMLStreamException {
    List<Node> content = new ArrayList<>(2);
    while (true) {
      switch (in.next()) {
        case XMLStreamConstants.START_ELEMENT -> {
          if (depth == MAX_DEPTH) {
            throw new GeoCacheException(
                GeoCacheException.Kind.LIMIT,
                place(in.getLocation()) + "elements nest more than " + MAX_DEPTH + " deep");
          }
          content.add(new Element(tag(in), content(in, depth + 1)));
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE -> {
          if (depth > 0 && in.getTextLength() > 0) {
            content.add(new Node.Text(in.getText()));
          }
        }
        case XMLStreamConstants.COMMENT -> content.add(new Node.Comment(in.getText()));
        case XMLStreamConstants.PROCESSING_INSTRUCTION ->
            content.add(new Node.Instruction(in.getPITarget(), orEmpty(in.getPIData())));
        case XMLStreamConstants.END_ELEMENT, XMLStreamConstants.END_DOCUMENT -> {
          return List.copyOf(content);
        }
        default -> throw new XMLStreamException("a DTD is not allowed", in.getLocation());
      }
    }
  }

  /** The start tag at which a reader stands. */
  public static Tag tag(XMLStreamReader in) {
    Tag.Declaration[] declarations = new Tag.Declaration[in.getNamespaceCount()];
    for (int i = 0; i < declarations.length; i++) {
      declarations[i] =
          new Tag.Declaration(orEmpty(in.getNamespacePrefix(i)), orEmpty(in.getNamespaceURI(i)));
    }
    Tag.Attribute[] attributes = new Tag.Attribute[in.getAttributeCount()];
    for (int i = 0; i < attributes.length; i++) {
      Name name =
          new Name(
              orEmpty(in.getAttributePrefix(i)),
              orEmpty(in.getAttributeNamespace(i)),
              in.getAttributeLocalName(i));
      attributes[i] = new Tag.Attribute(name, in.getAttributeValue(i));
    }
    Name name = new Name(orEmpty(in.getPrefix()), orEmpty(in.getNamespaceURI()), in.getLocalName());
    return new Tag(name, List.of(declarations), List.of(attributes));
  }

  private static String orEmpty(@Nullable String text) {
    return text == null ? "" : text;
  }

  private static GeoCacheException malformed(XMLStreamException e) {
    // The parser repeats the place on a line of its own, before or after the cause.
    String cause =
        orEmpty(e.getMessage())
            .replaceFirst("(?s)^ParseError at .*?\nMessage: ", "")
            .replaceFirst("(?s)\n at \\[.*", "");
    return new GeoCacheException(
        GeoCacheException.Kind.INPUT, place(e.getLocation()) + "malformed XML: " + cause, e);
  }

  private static String place(@Nullable Location at) {
    return at == null
        ? ""
        : "line " + at.getLineNumber() + ", column " + at.getColumnNumber() + ": ";
  }

  private static XMLInputFactory factory() {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, MAX_DEPTH + 1);
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Integer.MAX_VALUE);
    return factory;
  }
}
