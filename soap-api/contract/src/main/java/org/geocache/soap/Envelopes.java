package org.geocache.soap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.stax.WstxInputFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Wraps requests in SOAP 1.1 envelopes, and unwraps replies. */
final class Envelopes {
  private static final String SOAP = "http://schemas.xmlsoap.org/soap/envelope/";

  private final XMLInputFactory parsers = new WstxInputFactory();

  Envelopes() {
    parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Lazy parsing would report a broken connection as an unchecked exception.
    parsers.setProperty("com.ctc.wstx.lazyParsing", false);
  }

  byte[] wrap(Message request) {
    return ("<s:Envelope xmlns:s=\"" + SOAP + "\"><s:Body>" + request + "</s:Body></s:Envelope>")
        .getBytes(UTF_8);
  }

  /**
   * Reads a reply, and throws its fault if it is or ends in one.
   *
   * @param answer takes the text of the reply's {@code answer} as it arrives; null to keep it
   * @throws IOException only if {@code answer} fails
   */
  Message unwrap(InputStream in, @Nullable OutputStream answer)
      throws XMLStreamException, IOException {
    XMLStreamReader xml = parsers.createXMLStreamReader(in);
    try {
      xml.nextTag();
      xml.require(XMLStreamConstants.START_ELEMENT, SOAP, "Envelope");
      while (xml.nextTag() == XMLStreamConstants.START_ELEMENT
          && !xml.getLocalName().equals("Body")) {
        Message.read(xml);
      }
      xml.nextTag();
      xml.require(XMLStreamConstants.START_ELEMENT, null, null);
      Message reply = Message.of(xml.getLocalName());
      while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
        if (answer != null && xml.getLocalName().equals("answer")) {
          copyText(xml, answer);
        } else {
          reply.add(Message.read(xml));
        }
      }
      while (xml.hasNext()) {
        xml.next();
      }
      return checked(reply);
    } finally {
      xml.close();
    }
  }

  private static void copyText(XMLStreamReader xml, OutputStream out)
      throws XMLStreamException, IOException {
    Writer text = new OutputStreamWriter(out, UTF_8);
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        throw new XMLStreamException("an answer holds only text");
      }
      text.write(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
    }
    text.flush();
  }

  private static Message checked(Message reply) {
    Message detail = reply.name().equals("Fault") ? reply.find("detail") : reply;
    Message failure = detail == null ? null : detail.find("failure");
    if (failure != null) {
      throw GeoCacheFault.from(failure);
    }
    if (reply.name().equals("Fault")) {
      throw new GeoCacheFault(GeoCacheFault.Kind.INTERNAL, reply.text("faultstring"));
    }
    return reply;
  }
}
