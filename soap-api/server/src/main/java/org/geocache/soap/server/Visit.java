package org.geocache.soap.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.apache.cxf.message.Attachment;
import org.eclipse.jetty.ee11.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;
import org.geocache.Cancellation;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Message;
import org.jspecify.annotations.Nullable;

/** One HTTP request, from its arrival to its line in the log. */
final class Visit {
  private static final Pattern GZIP =
      Pattern.compile("(?i)\\bgzip\\b(?!\\s*;\\s*q=0(\\.0*)?(,|$))");

  private static final Duration LINGER = Duration.ofSeconds(1);

  final long started = System.nanoTime();
  final Cancellation cancellation = new Cancellation();
  final ResponseBody response;
  final String client;

  /** An operation of the WSDL or a page of the server's; never text that the client chose. */
  volatile String operation = "unknown";

  volatile String outcome = "ok";

  /** More for the log, such as a query's match. */
  String detail = "";

  boolean hasToken;
  boolean soap12;
  Iterator<Attachment> attachments = List.<Attachment>of().iterator();

  private final HttpServletRequest request;
  private final EndPoint connection;
  private final AtomicBoolean claimed = new AtomicBoolean();
  private @Nullable RequestBody body;
  private volatile boolean mustClose;
  private volatile boolean abandoned;

  Visit(HttpServletRequest request, HttpServletResponse raw) {
    this.request = request;
    String accepted = Objects.requireNonNullElse(request.getHeader("Accept-Encoding"), "");
    response = new ResponseBody(raw, !accepted.isEmpty() && GZIP.matcher(accepted).find());
    client = request.getRemoteAddr();
    soap12 = Objects.requireNonNullElse(request.getHeader("Content-Type"), "").contains("soap+xml");
    connection =
        ServletContextRequest.getServletContextRequest(request)
            .getConnectionMetaData()
            .getConnection()
            .getEndPoint();
  }

  RequestBody openBody(long limit) {
    body = new RequestBody(request, limit);
    return body;
  }

  /** Reads what is left of the request, after which {@link #clientLeft} can tell. */
  void finishReading() throws IOException {
    if (body != null && !body.ended()) {
      InputStream rest = body.getInputStream();
      rest.transferTo(OutputStream.nullOutputStream());
    }
  }

  boolean hadLastBoundary() {
    return body != null && body.endsInLastBoundary();
  }

  /**
   * Looks for the end of the connection without blocking. Jetty does not read while a request is
   * being handled, so it would notice only when the answer is written.
   */
  boolean clientLeft() {
    if (body == null || !body.ended()) {
      return false;
    }
    try {
      ByteBuffer probe = BufferUtil.allocate(256);
      int read = connection.fill(probe);
      if (read > 0) {
        // That was the start of a pipelined request, which the client will send again.
        mustClose = true;
      }
      return read < 0;
    } catch (IOException e) {
      return true;
    }
  }

  /** Reserves the response for the request's own thread; false if it was abandoned. */
  boolean claim() {
    claimed.set(true);
    synchronized (this) {
      return !abandoned;
    }
  }

  /** Answers from another thread, in place of work that does not stop when it is cancelled. */
  synchronized void abandon(GeoCacheFault fault) throws IOException {
    if (claimed.compareAndSet(false, true)) {
      abandoned = true;
      response.setHeader("Connection", "close");
      write(fault, Faults.codeOf(fault), Faults.statusOf(fault));
      response.finish();
    }
  }

  void fail(GeoCacheFault fault) throws IOException {
    fail(fault, Faults.codeOf(fault), Faults.statusOf(fault));
  }

  /** Answers with a fault, or breaks the connection if a part of another answer has left. */
  void fail(GeoCacheFault fault, String code, int status) throws IOException {
    if (claim()) {
      write(fault, code, status);
    }
  }

  private void write(GeoCacheFault fault, String code, int status) throws IOException {
    outcome = Message.word(fault.kind());
    if (!response.retract()) {
      connection.close();
      return;
    }
    response.setStatus(status);
    if (status == HttpServletResponse.SC_UNAUTHORIZED) {
      response.setHeader("WWW-Authenticate", "Bearer");
    } else if (status == HttpServletResponse.SC_SERVICE_UNAVAILABLE) {
      response.setHeader("Retry-After", "1");
    }
    send(soap12 ? "application/soap+xml" : "text/xml", Faults.envelope(fault, code, soap12));
  }

  void send(String type, String text) throws IOException {
    response.setContentType(type + "; charset=UTF-8");
    response.getOutputStream().write(text.getBytes(UTF_8));
  }

  void finish() throws IOException {
    if (claim()) {
      response.finish();
    }
    if (!outcome.equals("ok") && (body == null || !body.ended())) {
      linger();
    }
    if (mustClose) {
      connection.shutdownOutput();
    }
  }

  /**
   * Discards, for a moment, the rest of a refused request. Closing on unread bytes would reset the
   * connection, and a client that is still sending would lose the fault.
   */
  private void linger() throws IOException {
    long patience = connection.getIdleTimeout();
    long end = System.nanoTime() + LINGER.toNanos();
    connection.setIdleTimeout(LINGER.toMillis());
    try {
      InputStream rest = request.getInputStream();
      byte[] discarded = new byte[32 << 10];
      boolean more = true;
      while (more && System.nanoTime() < end) {
        more = rest.read(discarded) >= 0;
      }
    } finally {
      connection.setIdleTimeout(patience);
    }
  }
}
