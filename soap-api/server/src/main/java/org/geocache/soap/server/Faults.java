package org.geocache.soap.server;

import com.ctc.wstx.exc.WstxIOException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.apache.cxf.binding.soap.SoapFault;
import org.geocache.GeoCacheException;
import org.geocache.HeapGuard;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.GeoCacheFault.Kind;
import org.geocache.soap.Message;
import org.jspecify.annotations.Nullable;

/** Turns any failure into the contract's fault, which shows no stack trace and no server path. */
final class Faults {
  private static final int MAX_MESSAGE_LENGTH = 4000;
  private static final int MAX_CAUSES = 16;

  private final Pattern folders;
  private final Consumer<String> log;

  Faults(Path warehouse, Consumer<String> log) {
    this.log = log;
    String temporary = System.getProperty("java.io.tmpdir");
    folders =
        Pattern.compile(
            Stream.of(warehouse, Path.of(temporary, Upload.FOLDER_PREFIX), Path.of(""))
                .flatMap(
                    path -> Stream.of(path.toAbsolutePath(), path.toAbsolutePath().normalize()))
                .filter(path -> path.getNameCount() > 0)
                .map(path -> Pattern.quote(path.toString()))
                .collect(Collectors.joining("|", "(file:/*?)?(", ")\\d*([/\\\\]|\\b)")));
  }

  /** The fault for a failure of an operation. What was not foreseen goes to the log. */
  GeoCacheFault of(Throwable failure) {
    GeoCacheFault known = known(failure);
    return known != null
        ? known
        : new GeoCacheFault(
            Kind.INTERNAL, "internal error " + log(failure) + "; see the server's log");
  }

  /** Logs a trace, and returns the name under which it stands there. */
  String log(Throwable failure) {
    String id = UUID.randomUUID().toString().substring(0, 8);
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    log.accept("internal error " + id + ": " + trace.toString().stripTrailing());
    return id;
  }

  /** The fault for a request that could not be read, which is always the client's. */
  GeoCacheFault ofRequest(Throwable failure) {
    GeoCacheFault known = known(failure);
    if (known != null) {
      return known;
    }
    for (Throwable cause : causes(failure)) {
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
    boolean broken = causes(failure).stream().anyMatch(IOException.class::isInstance);
    return new GeoCacheFault(
        Kind.INPUT,
        broken
            ? "the request is cut short, or its MIME parts, compression or encoding are wrong"
            : "the request is no SOAP envelope with one operation in its body");
  }

  private @Nullable GeoCacheFault known(Throwable failure) {
    for (Throwable cause : causes(failure)) {
      if (cause instanceof GeoCacheFault fault) {
        return clean(fault.kind(), fault.getMessage(), fault.line(), fault.column());
      } else if (cause instanceof GeoCacheException fault) {
        return clean(kindOf(fault), fault.getMessage(), fault.line(), fault.column());
      } else if (cause instanceof StackOverflowError) {
        return new GeoCacheFault(Kind.LIMIT, "the query nests or recurses too deeply");
      } else if (cause instanceof OutOfMemoryError) {
        return new GeoCacheFault(Kind.LIMIT, HeapGuard.outOfMemory().getMessage());
      }
    }
    return null;
  }

  private static List<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(MAX_CAUSES)
        .toList();
  }

  private static Kind kindOf(GeoCacheException failure) {
    return switch (failure.kind()) {
      case QUERY -> Kind.QUERY;
      case UNKNOWN_LAYER -> Kind.UNKNOWN_LAYER;
      case FORBIDDEN -> Kind.FORBIDDEN;
      case LIMIT -> Kind.LIMIT;
      case CANCELLED -> Kind.CANCELLED;
      case INPUT -> Kind.INPUT;
      case STORAGE -> Kind.STORAGE;
    };
  }

  private GeoCacheFault clean(Kind kind, String message) {
    return clean(kind, message, 0, 0);
  }

  private GeoCacheFault clean(Kind kind, String message, int line, int column) {
    String cut =
        message.length() > MAX_MESSAGE_LENGTH
            ? message.substring(0, MAX_MESSAGE_LENGTH) + "…"
            : message;
    return new GeoCacheFault(kind, withoutPaths(cut), line, column, null);
  }

  String withoutPaths(String text) {
    return folders.matcher(text).replaceAll("");
  }

  /** The SOAP 1.1 fault code. */
  static String codeOf(GeoCacheFault fault) {
    return switch (fault.kind()) {
      case STORAGE, BUSY, INTERNAL -> "Server";
      default -> "Client";
    };
  }

  static int statusOf(GeoCacheFault fault) {
    return switch (fault.kind()) {
      case UNAUTHORIZED -> HttpServletResponse.SC_UNAUTHORIZED;
      case BUSY -> HttpServletResponse.SC_SERVICE_UNAVAILABLE;
      default -> HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
    };
  }

  /** Most refusals happen before CXF has a message, so all faults are written here. */
  static String envelope(GeoCacheFault fault, String code, boolean soap12) {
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
