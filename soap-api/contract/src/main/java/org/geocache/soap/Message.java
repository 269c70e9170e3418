package org.geocache.soap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * An element of the contract: a request, a reply, or a part of one. It holds text or child
 * elements. The typed getters throw an {@code INPUT} fault that names a missing or wrong child.
 */
public final class Message {
  /** The namespace of every element of the contract. */
  public static final String NAMESPACE = "urn:geocache:soap:1";

  private static final String XOP = "http://www.w3.org/2004/08/xop/include";
  private static final int MAX_DEPTH = 32;
  private static final int MAX_QUOTE_LENGTH = 60;
  private static final Pattern DOUBLE =
      Pattern.compile("[+-]?+(\\d++(\\.\\d*+)?+|\\.\\d++)([eE][+-]?+\\d++)?+");

  private final String name;
  private final List<Message> children = new ArrayList<>(0);
  private String text = "";
  private @Nullable String attachment;

  private Message(String name) {
    this.name = name;
  }

  public static Message of(String name) {
    return new Message(name);
  }

  /** Reads the element at whose start tag {@code xml} stands, and stops at its end tag. */
  public static Message read(XMLStreamReader xml) throws XMLStreamException {
    return read(xml, 1);
  }

  private static Message read(XMLStreamReader xml, int depth) throws XMLStreamException {
    if (depth > MAX_DEPTH) {
      throw new GeoCacheFault(
          GeoCacheFault.Kind.LIMIT, "the message nests deeper than " + MAX_DEPTH + " elements");
    }
    Message message = new Message(xml.getLocalName());
    StringBuilder text = new StringBuilder();
    for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
      if (event == XMLStreamConstants.START_ELEMENT && XOP.equals(xml.getNamespaceURI())) {
        message.attachment = xml.getAttributeValue(null, "href");
        read(xml, depth + 1);
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        message.children.add(read(xml, depth + 1));
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      }
    }
    message.text = text.toString();
    return message;
  }

  /** The word that the contract uses for a constant: {@code NO_CACHE} is {@code no-cache}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Message add(Message child) {
    children.add(child);
    return this;
  }

  /** Adds a child that holds text, or nothing if {@code value} is null. */
  public Message add(String child, @Nullable String value) {
    if (value != null) {
      Message leaf = new Message(child);
      leaf.text = value;
      children.add(leaf);
    }
    return this;
  }

  public Message add(String child, long value) {
    return add(child, Long.toString(value));
  }

  public Message add(String child, double value) {
    String infinity = value > 0 ? "INF" : "-INF";
    return add(child, Double.isInfinite(value) ? infinity : Double.toString(value));
  }

  public Message add(String child, boolean value) {
    return add(child, Boolean.toString(value));
  }

  public Message add(String child, Enum<?> value) {
    return add(child, word(value));
  }

  /** Adds an {@code xs:base64Binary}. */
  public Message add(String child, byte[] value) {
    return add(child, Base64.getEncoder().encodeToString(value));
  }

  /** Adds one child for each value. */
  public Message addAll(String child, List<String> values) {
    values.forEach(value -> add(child, value));
    return this;
  }

  Message addAttachment(String child, String contentId) {
    Message leaf = new Message(child);
    leaf.attachment = "cid:" + contentId;
    return add(leaf);
  }

  public String name() {
    return name;
  }

  /** The {@code cid:} address of the MTOM part that holds this element's bytes, if one does. */
  public @Nullable String attachment() {
    return attachment;
  }

  public List<Message> children() {
    return List.copyOf(children);
  }

  public List<Message> children(String child) {
    return children.stream().filter(each -> each.name.equals(child)).toList();
  }

  /** The first child of that name, or null. */
  public @Nullable Message find(String child) {
    for (Message each : children) {
      if (each.name.equals(child)) {
        return each;
      }
    }
    return null;
  }

  public boolean has(String child) {
    return find(child) != null;
  }

  public Message child(String child) {
    Message found = find(child);
    if (found == null) {
      throw new GeoCacheFault(GeoCacheFault.Kind.INPUT, "<" + name + "> needs <" + child + ">");
    }
    return found;
  }

  /** This element's own text. */
  public String text() {
    return text;
  }

  public String text(String child) {
    Message leaf = child(child);
    if (!leaf.children.isEmpty()) {
      throw new GeoCacheFault(
          GeoCacheFault.Kind.INPUT,
          "<" + child + "> holds elements, not text; write < as &lt; or use a CDATA section");
    }
    return leaf.text;
  }

  public @Nullable String optionalText(String child) {
    return has(child) ? text(child) : null;
  }

  public List<String> texts(String child) {
    return children(child).stream().map(Message::text).toList();
  }

  public long longValue(String child) {
    return parse(child, "a whole number", Long::valueOf);
  }

  public long longValue(String child, long absent) {
    return has(child) ? longValue(child) : absent;
  }

  public int intValue(String child) {
    return parse(child, "a whole number of 32 bits", Integer::valueOf);
  }

  public int intValue(String child, int absent) {
    return has(child) ? intValue(child) : absent;
  }

  public double doubleValue(String child) {
    return parse(child, "a number", Message::parseDouble);
  }

  public boolean flag(String child, boolean absent) {
    return has(child) ? parse(child, "true or false", Message::parseBoolean) : absent;
  }

  public byte[] bytes(String child) {
    return parse(child, "base64", value -> Base64.getDecoder().decode(value.replaceAll("\\s", "")));
  }

  /** The constant whose {@link #word} the child holds, in any case. */
  public <E extends Enum<E>> E choice(String child, E absent) {
    if (!has(child)) {
      return absent;
    }
    E[] constants = absent.getDeclaringClass().getEnumConstants();
    String value = text(child).strip();
    for (E constant : constants) {
      if (word(constant).equalsIgnoreCase(value)) {
        return constant;
      }
    }
    String words = Arrays.stream(constants).map(Message::word).collect(Collectors.joining(", "));
    throw wrong(child, "one of " + words);
  }

  /** Converts a child's trimmed text; {@code parser} refuses by IllegalArgumentException. */
  <T> T parse(String child, String expected, Function<String, T> parser) {
    try {
      return parser.apply(text(child).strip());
    } catch (IllegalArgumentException e) {
      throw wrong(child, expected);
    }
  }

  private GeoCacheFault wrong(String child, String expected) {
    String value = text(child);
    String quote =
        value.length() > MAX_QUOTE_LENGTH ? value.substring(0, MAX_QUOTE_LENGTH) + "…" : value;
    return new GeoCacheFault(
        GeoCacheFault.Kind.INPUT,
        "<" + child + "> of <" + name + "> must be " + expected + ", not \"" + quote + "\"");
  }

  private static double parseDouble(String value) {
    if (DOUBLE.matcher(value).matches()) {
      return Double.parseDouble(value);
    }
    return switch (value) {
      case "INF", "+INF" -> Double.POSITIVE_INFINITY;
      case "-INF" -> Double.NEGATIVE_INFINITY;
      case "NaN" -> Double.NaN;
      default -> throw new IllegalArgumentException(value);
    };
  }

  static boolean parseBoolean(String value) {
    return switch (value) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw new IllegalArgumentException(value);
    };
  }

  /** The element as XML, declaring its namespace. */
  @Override
  public String toString() {
    StringBuilder xml = new StringBuilder("<").append(name);
    xml.append(" xmlns=\"" + NAMESPACE + "\">");
    appendContent(xml);
    return xml.append("</").append(name).append('>').toString();
  }

  /** Appends what lies between the element's tags. A character that XML lacks becomes U+FFFD. */
  public void appendContent(StringBuilder xml) {
    if (attachment != null) {
      xml.append("<Include xmlns=\"" + XOP + "\" href=\"");
      escape(attachment, xml);
      xml.append("\"/>");
    }
    escape(text, xml);
    for (Message child : children) {
      xml.append('<').append(child.name).append('>');
      child.appendContent(xml);
      xml.append("</").append(child.name).append('>');
    }
  }

  private static void escape(String value, StringBuilder xml) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      switch (c) {
        case '<' -> xml.append("&lt;");
        case '>' -> xml.append("&gt;");
        case '&' -> xml.append("&amp;");
        case '"' -> xml.append("&quot;");
        case '\r' -> xml.append("&#13;");
        default -> xml.append(isXml(c) ? c : '\uFFFD');
      }
    }
  }

  static boolean isXml(char c) {
    return c >= ' ' ? c < 0xFFFE : c == '\n' || c == '\t' || c == '\r';
  }
}
