package org.geocache.soap.server;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamException;
import org.apache.cxf.staxutils.StaxUtils;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Message;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** The WSDL as one document, its schemas inlined, and the elements that it allows in a request. */
final class Contract {
  private static final String ADDRESS = "http://localhost:8080/geocache";

  /** The children that an element may have. */
  private record Shape(boolean repeats, Map<String, Shape> children) {}

  final Element definitions;
  private final String text;
  private final Map<String, Shape> elements = new HashMap<>();

  Contract() throws IOException {
    Document wsdl = resource("geocache.wsdl");
    definitions = wsdl.getDocumentElement();
    for (Element include : declarations(definitions, "include")) {
      Node schema = include.getParentNode();
      NodeList parts =
          resource(include.getAttribute("schemaLocation")).getDocumentElement().getChildNodes();
      for (int i = 0; i < parts.getLength(); i++) {
        schema.insertBefore(wsdl.importNode(parts.item(i), true), include);
      }
      schema.removeChild(include);
    }
    text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + StaxUtils.toString(definitions) + "\n";
    Map<String, Element> types = new HashMap<>();
    declarations(definitions, "complexType").forEach(t -> types.put(t.getAttribute("name"), t));
    for (Element element : declarations(definitions, "element")) {
      if (!element.getAttribute("name").endsWith("Response")) {
        elements.put(element.getAttribute("name"), shapeOf(element, types));
      }
    }
  }

  private static Document resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Message.class.getResourceAsStream(name), name)) {
      return StaxUtils.read(in);
    } catch (XMLStreamException e) {
      throw new IOException(name + " is damaged", e);
    }
  }

  /** The outermost schema elements of a kind below {@code parent}. */
  private static List<Element> declarations(Element parent, String kind) {
    List<Element> found = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        boolean inSchema = XMLConstants.W3C_XML_SCHEMA_NS_URI.equals(child.getNamespaceURI());
        if (inSchema && child.getLocalName().equals(kind)) {
          found.add(child);
        } else if (!inSchema || !child.hasAttribute("name")) {
          found.addAll(declarations(child, kind));
        }
      }
    }
    return found;
  }

  private static Shape shapeOf(Element element, Map<String, Element> types) {
    String type = element.getAttribute("type");
    Element content = type.startsWith("tns:") ? types.get(type.substring(4)) : element;
    Map<String, Shape> children = new LinkedHashMap<>();
    for (Element child : content == null ? List.<Element>of() : declarations(content, "element")) {
      children.put(child.getAttribute("name"), shapeOf(child, types));
    }
    return new Shape(element.hasAttribute("maxOccurs"), children);
  }

  /** The WSDL of a server at {@code address}, which needs no escaping. */
  String wsdl(String address) {
    return text.replace(ADDRESS, address);
  }

  /** Refuses a misspelt or doubled element, which would otherwise be ignored in silence. */
  void check(Message request) {
    check(request, Objects.requireNonNull(elements.get(request.name())));
  }

  private static void check(Message message, Shape shape) {
    Set<String> seen = new HashSet<>();
    for (Message child : message.children()) {
      Shape allowed = shape.children().get(child.name());
      if (allowed == null) {
        String instead =
            shape.children().isEmpty()
                ? "it takes no elements (in text, write < as &lt;)"
                : "it takes " + String.join(", ", shape.children().keySet());
        throw wrong("<" + message.name() + "> has no <" + child.name() + ">; " + instead);
      }
      if (!allowed.repeats() && !seen.add(child.name())) {
        throw wrong("<" + message.name() + "> takes only one <" + child.name() + ">");
      }
      check(child, allowed);
    }
  }

  private static GeoCacheFault wrong(String message) {
    return new GeoCacheFault(GeoCacheFault.Kind.INPUT, message);
  }
}
