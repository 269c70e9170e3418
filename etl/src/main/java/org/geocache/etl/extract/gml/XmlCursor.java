package org.geocache.etl.extract.gml;

import static org.geocache.etl.job.SourceFaults.bad;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.geocache.GeoCacheException;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.TextReader;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.split.XmlEvents;
import org.geocache.xml.Node;
import org.geocache.xml.Tag;
import org.geocache.xml.XmlParser;
import org.jspecify.annotations.Nullable;

/** Parses XML of any size, and refuses a service's error. It never fetches anything. */
public final class XmlCursor implements XmlEvents {
  private static final int MAX_NODES = 5_000_000;

  private final XMLStreamReader in;
  private final Warnings warnings;
  private final Namespaces namespaces;
  private final ServiceErrors errors;
  private int depth;
  private long weight;
  private long nodes;

  public XmlCursor(Reader text, Warnings warnings) throws IOException {
    this.warnings = warnings;
    namespaces = new Namespaces(warnings);
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    factory.setProperty(WstxInputProperties.P_INPUT_BUFFER_LENGTH, 1 << 16);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, XmlParser.MAX_DEPTH + 1);
    factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, Extraction.MAX_RECORD_CHARS);
    errors = new ServiceErrors(declarationFirst(text));
    try {
      in = factory.createXMLStreamReader(errors);
    } catch (XMLStreamException e) {
      throw explained(malformed(e, e.getLocation()));
    }
    if ("1.1".equals(in.getVersion())) {
      throw bad("line 1: XML 1.1 cannot be stored; declare version=\"1.0\"");
    }
    advance();
  }

  @Override
  public boolean next(Receiver receiver) {
    switch (in.getEventType()) {
      case XMLStreamConstants.END_DOCUMENT -> {
        return false;
      }
      case XMLStreamConstants.START_ELEMENT ->
          receiver.start(enter(), in.getLocation().getLineNumber());
      case XMLStreamConstants.END_ELEMENT -> {
        depth--;
        namespaces.leave();
        receiver.end();
      }
      case XMLStreamConstants.COMMENT -> receiver.leaf(new Node.Comment(weighed(in.getText())));
      case XMLStreamConstants.PROCESSING_INSTRUCTION -> {
        String data = in.getPIData();
        receiver.leaf(new Node.Instruction(in.getPITarget(), weighed(data == null ? "" : data)));
      }
      case XMLStreamConstants.DTD -> doctype();
      default -> {
        if (depth > 0 && in.getTextLength() > 0) {
          receiver.leaf(new Node.Text(weighed(in.getText())));
        }
      }
    }
    advance();
    return true;
  }

  @Override
  public void release() {
    weight = 0;
    nodes = 0;
  }

  private Tag enter() {
    if (depth == XmlParser.MAX_DEPTH) {
      throw overLimit("elements nest deeper than the limit of " + XmlParser.MAX_DEPTH);
    }
    Tag tag;
    try {
      tag = namespaces.enter(in);
    } catch (GeoCacheException e) {
      throw explained(new GeoCacheException(e.kind(), place(in.getLocation()) + e.getMessage(), e));
    }
    errors.check(tag.name(), depth++);
    for (Tag.Attribute attribute : tag.attributes()) {
      weighed(attribute.value());
    }
    weighed(tag.name().local());
    return tag;
  }

  private GeoCacheException explained(GeoCacheException fault) {
    GeoCacheException explanation =
        fault.kind() == GeoCacheException.Kind.INPUT ? errors.explanation() : null;
    return explanation == null ? fault : explanation;
  }

  /** Pasted XML often has space before its declaration. Moving that behind keeps line numbers. */
  private static Reader declarationFirst(Reader text) throws IOException {
    String head = TextReader.head(text, 1000).replaceFirst("\\A(\\s+)(<\\?xml\\s[^>]*>)", "$2$1");
    PushbackReader whole = new PushbackReader(text, head.length() + 1);
    whole.unread(head.toCharArray());
    return whole;
  }

  private String weighed(String text) {
    weight += text.length();
    if (weight > Extraction.MAX_RECORD_CHARS || ++nodes > MAX_NODES) {
      throw overLimit(
          "a feature is larger than the limit of %d characters or %d nodes"
              .formatted(Extraction.MAX_RECORD_CHARS, MAX_NODES));
    }
    return text;
  }

  private void doctype() {
    if (!in.getText().isBlank()) {
      throw bad(
          place(in.getLocation()) + "a DTD is never read; remove the DOCTYPE and its entities");
    }
    warnings.add("the DOCTYPE was left out, and its DTD was not read");
  }

  private void advance() {
    try {
      in.next();
    } catch (XMLStreamException e) {
      throw explained(malformed(e, e.getLocation() == null ? in.getLocation() : e.getLocation()));
    }
  }

  private GeoCacheException overLimit(String message) {
    return SourceFaults.overLimit(place(in.getLocation()) + message);
  }

  private static GeoCacheException malformed(XMLStreamException e, @Nullable Location at) {
    // The parser repeats the place on a line of its own.
    String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)\\s+at \\[row,col.*", "");
    if (cause.contains("limit (")) {
      return SourceFaults.overLimit(place(at) + cause);
    }
    boolean cut = cause.startsWith("Unexpected EOF") || cause.startsWith("Unexpected end of input");
    return bad(place(at) + (cut ? "the file is cut short: " : "malformed XML: ") + cause, e);
  }

  private static String place(@Nullable Location at) {
    return at == null
        ? ""
        : "line " + at.getLineNumber() + ", column " + at.getColumnNumber() + ": ";
  }
}
