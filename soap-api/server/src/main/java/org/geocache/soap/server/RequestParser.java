package org.geocache.soap.server;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.InputStream;
import java.util.Locale;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.cxf.interceptor.Fault;
import org.apache.cxf.interceptor.StaxInInterceptor;
import org.apache.cxf.message.Message;
import org.apache.cxf.phase.AbstractPhaseInterceptor;
import org.apache.cxf.phase.Phase;
import org.geocache.server.limit.Limits;

/**
 * Gives CXF a parser with no DTDs and with limits. Where the Content-Type names no charset, the XML
 * says what it is; CXF alone would take it for Latin-1, and garble UTF-8 in silence.
 */
final class RequestParser extends AbstractPhaseInterceptor<Message> {
  private static final int MAX_ELEMENTS = 100_000;
  private static final int MAX_DEPTH = 64;
  private static final int MAX_ATTRIBUTES = 64;

  private final XMLInputFactory parsers = new WstxInputFactory();

  RequestParser(Limits limits) {
    super(Phase.POST_STREAM);
    addBefore(StaxInInterceptor.class.getName());
    parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    parsers.setProperty(WstxInputProperties.P_MAX_ELEMENT_COUNT, MAX_ELEMENTS);
    parsers.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, MAX_DEPTH);
    parsers.setProperty(WstxInputProperties.P_MAX_ATTRIBUTES_PER_ELEMENT, MAX_ATTRIBUTES);
    parsers.setProperty(WstxInputProperties.P_MAX_CHARACTERS, limits.requestBytes());
  }

  @Override
  public void handleMessage(Message message) {
    InputStream in = message.getContent(InputStream.class);
    String type = String.valueOf(message.get(Message.CONTENT_TYPE)).toLowerCase(Locale.ROOT);
    try {
      message.setContent(
          XMLStreamReader.class,
          type.contains("charset") || type.startsWith("multipart/")
              ? parsers.createXMLStreamReader(in, (String) message.get(Message.ENCODING))
              : parsers.createXMLStreamReader(in));
    } catch (XMLStreamException e) {
      throw new Fault(e);
    }
  }
}
