package org.geocache.soap.server;

import com.ctc.wstx.exc.WstxIOException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.apache.cxf.binding.soap.SoapFault;
import org.geocache.server.limit.Failures;
import org.geocache.server.limit.RequestFailure;
import org.geocache.server.limit.RequestFailure.Kind;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Message;

/** Writes a failure as the contract's fault. */
final class SoapFaults {
  private final Failures faults;

  SoapFaults(Failures faults) {
    this.faults = faults;
  }

  /** What the client is told of a failure of an operation. */
  RequestFailure of(Throwable failure) {
    return faults.of(translated(failure));
  }

  /** The contract's own classes refuse a request by throwing its fault. */
  private static Throwable translated(Throwable failure) {
    for (Throwable cause : Failures.causes(failure)) {
      if (cause instanceof GeoCacheFault fault && fault.kind() != GeoCacheFault.Kind.UNREACHABLE) {
        return new RequestFailure(
            Kind.valueOf(fault.kind().name()), fault.getMessage(), fault.line(), fault.column());
      }
    }
    return failure;
  }

  static GeoCacheFault faultOf(RequestFailure failure) {
    GeoCacheFault.Kind kind = GeoCacheFault.Kind.valueOf(failure.kind().name());
    return new GeoCacheFault(kind, failure.getMessage(), failure.line(), failure.column(), null);
  }

  /** The fault for a request that could not be read, which is always the client's. */
  RequestFailure ofRequest(Throwable failure) {
    RequestFailure known = faults.known(translated(failure));
    if (known != null) {
      return known;
    }
    for (Throwable cause : Failures.causes(failure)) {
      if (cause instanceof XMLStreamException xml && !(cause instanceof WstxIOException)) {
        String why = String.valueOf(xml.getMessage()).lines().findFirst().orElse("");
        Location at = xml.getLocation();
        String place =
            at == null ? "" : " at line " + at.getLineNumber() + ", column " + at.getColumnNumber();
        return why.startsWith("Maximum")
            ? clean(Kind.LIMIT, "the request passes a limit of the XML parser: " + why)
            : clean(Kind.INPUT, "the request is not well-formed XML" + place + ": " + why);
      }
    }
    if (failure instanceof SoapFault soap && soap.getCause() == null) {
      return clean(Kind.INPUT, soap.getReason());
    }
    boolean broken = Failures.causes(failure).stream().anyMatch(IOException.class::isInstance);
    return new RequestFailure(
        Kind.INPUT,
        broken
            ? "the request is cut short, or its MIME parts, compression or encoding are wrong"
            : "the request is no SOAP envelope with one operation in its body");
  }

  private RequestFailure clean(Kind kind, String message) {
    return faults.of(new RequestFailure(kind, message));
  }

  /** The SOAP 1.1 fault code. */
  static String codeOf(RequestFailure fault) {
    return switch (fault.kind()) {
      case STORAGE, BUSY, INTERNAL -> "Server";
      default -> "Client";
    };
  }

  static int statusOf(RequestFailure fault) {
    return switch (fault.kind()) {
      case UNAUTHORIZED -> HttpServletResponse.SC_UNAUTHORIZED;
      case BUSY -> HttpServletResponse.SC_SERVICE_UNAVAILABLE;
      default -> HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
    };
  }

  /** Most refusals happen before CXF has a message, so all faults are written here. */
  static String envelope(RequestFailure failure, String code, boolean soap12) {
    GeoCacheFault fault = faultOf(failure);
    StringBuilder reason = new StringBuilder();
    Message.of("").add("text", fault.getMessage()).child("text").appendContent(reason);
    String namespace =
        soap12
            ? "http://www.w3.org/2003/05/soap-envelope"
            : "http://schemas.xmlsoap.org/soap/envelope/";
    String content =
        soap12
            ? "<soap:Code><soap:Value>soap:"
                + code.replace("Client", "Sender").replace("Server", "Receiver")
                + "</soap:Value></soap:Code>"
                + ("<soap:Reason><soap:Text xml:lang=\"en\">"
                    + reason
                    + "</soap:Text></soap:Reason>")
                + ("<soap:Detail>" + fault.toMessage() + "</soap:Detail>")
            : ("<faultcode>soap:" + code + "</faultcode>")
                + ("<faultstring>" + reason + "</faultstring>")
                + ("<detail>" + fault.toMessage() + "</detail>");
    return ("<soap:Envelope xmlns:soap=\"" + namespace + "\">")
        + ("<soap:Body><soap:Fault>" + content + "</soap:Fault></soap:Body></soap:Envelope>\n");
  }
}
