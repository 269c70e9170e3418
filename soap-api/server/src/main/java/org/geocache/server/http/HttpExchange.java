package org.geocache.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.eclipse.jetty.ee11.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;
import org.geocache.Cancellation;
import org.geocache.server.limit.RequestFailure;
import org.geocache.server.limit.Watchdog;
import org.jspecify.annotations.Nullable;

/** One HTTP request, from its arrival to its line in the log. */
public final class HttpExchange implements Watchdog.Request {
  /** A failure as a protocol writes it. */
  public record ErrorResponse(int status, String type, String text) {}

  private static final Pattern GZIP =
      Pattern.compile("(?i)\\bgzip\\b(?!\\s*;\\s*q=0(\\.0*)?(,|$))");

  private static final Duration LINGER = Duration.ofSeconds(1);

  final long started = System.nanoTime();
  private final Cancellation cancellation = new Cancellation();
  public final ResponseBody response;
  final String client;

  /** An operation or a page of the server's; never text that the client chose. */
  public volatile String operation = "unknown";

  public volatile String outcome = "ok";

  /** More for the log, such as a query's match. */
  public String detail = "";

  public boolean hasToken;

  private volatile Function<RequestFailure, ErrorResponse> errors =
      failure ->
          new ErrorResponse(
              HttpServletResponse.SC_INTERNAL_SERVER_ERROR,
              "text/plain",
              failure.getMessage() + "\n");
  private final HttpServletRequest request;
  private final EndPoint connection;
  private final AtomicBoolean claimed = new AtomicBoolean();
  private @Nullable RequestBody body;
  private volatile boolean mustClose;
  private volatile boolean abandoned;

  HttpExchange(HttpServletRequest request, HttpServletResponse raw) {
    this.request = request;
    String accepted = Objects.requireNonNullElse(request.getHeader("Accept-Encoding"), "");
    response = new ResponseBody(raw, !accepted.isEmpty() && GZIP.matcher(accepted).find());
    client = request.getRemoteAddr();
    connection =
        ServletContextRequest.getServletContextRequest(request)
            .getConnectionMetaData()
            .getConnection()
            .getEndPoint();
  }

  public HttpServletRequest request() {
    return request;
  }

  /** Whether the method is GET, or HEAD, which is answered alike. */
  public boolean isGet() {
    return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
  }

  @Override
  public Cancellation cancellation() {
    return cancellation;
  }

  /** Sets how the failures of this request's work are written. */
  public void writeErrorsAs(Function<RequestFailure, ErrorResponse> format) {
    errors = format;
  }

  public RequestBody openBody(long limit) {
    body = new RequestBody(request, limit);
    return body;
  }

  /** Reads what is left of the request, after which {@link #clientLeft} can tell. */
  public void finishReading() throws IOException {
    if (body != null && !body.ended()) {
      InputStream rest = body.getInputStream();
      rest.transferTo(OutputStream.nullOutputStream());
    }
  }

  public boolean hadLastBoundary() {
    return body != null && body.endsInLastBoundary();
  }

  /**
   * Looks for the end of the connection without blocking. Jetty does not read while a request is
   * being handled, so it would notice only when the answer is written.
   */
  @Override
  public boolean clientLeft() {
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
  public boolean claim() {
    claimed.set(true);
    synchronized (this) {
      return !abandoned;
    }
  }

  @Override
  public synchronized void abandon(RequestFailure fault) {
    if (claimed.compareAndSet(false, true)) {
      abandoned = true;
      response.setHeader("Connection", "close");
      try {
        write(fault, errors.apply(fault));
        response.finish();
      } catch (IOException clientLeft) {
        outcome = "cancelled";
      }
    }
  }

  public void fail(RequestFailure fault) throws IOException {
    fail(fault, errors.apply(fault));
  }

  /** Answers with a fault, or breaks the connection if a part of another answer has left. */
  public void fail(RequestFailure fault, ErrorResponse error) throws IOException {
    if (claim()) {
      write(fault, error);
    }
  }

  private void write(RequestFailure fault, ErrorResponse error) throws IOException {
    outcome = fault.kind().word();
    if (!response.retract()) {
      connection.close();
      return;
    }
    int status = error.status();
    response.setStatus(status);
    if (status == HttpServletResponse.SC_UNAUTHORIZED) {
      response.setHeader("WWW-Authenticate", "Bearer");
    } else if (status == HttpServletResponse.SC_SERVICE_UNAVAILABLE) {
      response.setHeader("Retry-After", "1");
    }
    send(error.type(), error.text());
  }

  public void send(String type, String text) throws IOException {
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
