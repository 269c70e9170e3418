package org.geocache.soap;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLException;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Carries one envelope to the server and its reply back, and names what went wrong on the way. */
final class Transport {
  private static final int GZIP_BUFFER = 16 * 1024;

  final Call totals = new Call();
  final Envelopes envelopes = new Envelopes();
  final URI address;
  private final HttpClient http;
  private final @Nullable String token;
  private final boolean gzip;
  private final Duration patience;

  Transport(HttpClient http, URI address, @Nullable String token, boolean gzip, Duration patience) {
    this.http = http;
    this.address = address;
    this.token = token;
    this.gzip = gzip;
    this.patience = patience;
  }

  /** Throws an IOException only if {@code answer} does. */
  Message exchange(String contentType, BodyPublisher body, @Nullable OutputStream answer, Call call)
      throws IOException {
    if (call.isCancelled()) {
      throw failed(new CancellationException(), call);
    }
    ReplyStream in =
        new ReplyStream(
            patience,
            count -> {
              call.received.add(count);
              totals.received.add(count);
            });
    CompletableFuture<HttpResponse<InputStream>> pending =
        http.sendAsync(request(contentType, body, call), head -> in);
    Runnable abort =
        () -> {
          pending.cancel(true);
          in.close();
        };
    call.begin(abort);
    try {
      return envelopes.unwrap(open(pending.get(), call), answer);
    } catch (InterruptedException e) {
      pending.cancel(true);
      Thread.currentThread().interrupt();
      throw failed(e, call);
    } catch (ExecutionException | CancellationException | XMLStreamException e) {
      throw failed(e, call);
    } finally {
      call.end(abort);
      in.close();
    }
  }

  private HttpRequest request(String contentType, BodyPublisher body, Call call) {
    CountedBody counted =
        new CountedBody(
            body,
            count -> {
              call.sent.add(count);
              totals.sent.add(count);
            });
    HttpRequest.Builder request = HttpRequest.newBuilder(address).POST(counted);
    request.header("Content-Type", contentType).header("SOAPAction", "\"\"");
    if (!contentType.startsWith("multipart/")) {
      // A load is silent for as long as it takes.
      request.timeout(patience);
    }
    if (gzip) {
      request.header("Accept-Encoding", "gzip");
    }
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    return request.build();
  }

  private InputStream open(HttpResponse<InputStream> response, Call call) {
    if (!response.headers().firstValue("Content-Type").orElse("").startsWith("text/xml")) {
      throw new GeoCacheFault(
          GeoCacheFault.Kind.UNREACHABLE,
          address + " is no GeoCache service: it answered HTTP " + response.statusCode());
    }
    try {
      return response.headers().allValues("Content-Encoding").contains("gzip")
          ? new GZIPInputStream(response.body(), GZIP_BUFFER)
          : response.body();
    } catch (IOException e) {
      throw failed(e, call);
    }
  }

  private GeoCacheFault failed(Exception failure, Call call) {
    if (call.isCancelled() || Thread.currentThread().isInterrupted()) {
      return new GeoCacheFault(GeoCacheFault.Kind.CANCELLED, "cancelled", 0, 0, failure);
    }
    String why = failure instanceof XMLStreamException ? "its reply is not SOAP" : null;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SSLException) {
        why = "TLS failed: " + cause.getMessage();
        break;
      } else if (cause instanceof HttpTimeoutException) {
        why = "it did not answer in time";
        break;
      } else if (cause instanceof ConnectException) {
        why = "no server is there";
        break;
      } else if (cause instanceof IOException) {
        why = "the connection broke";
      }
    }
    String message = "cannot reach " + address + ": " + (why == null ? failure.getMessage() : why);
    return new GeoCacheFault(GeoCacheFault.Kind.UNREACHABLE, message, 0, 0, failure);
  }
}
