package org.geocache.server.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;
import org.eclipse.jetty.http.MultiPart;
import org.geocache.server.limit.Limits;
import org.geocache.server.limit.RequestFailure;
import org.geocache.server.limit.RequestFailure.Kind;
import org.jspecify.annotations.Nullable;

/** A request whose body is inflated if it is gzip, and refused if it is too large or too slow. */
public final class RequestBody extends HttpServletRequestWrapper {
  private static final long GRACE_SECONDS = 30;
  private static final long MIN_BYTES_A_SECOND = 1024;

  private final long limit;
  private final long started = System.nanoTime();
  private final Content content = new Content();
  private @Nullable InputStream source;
  private final byte[] tail = new byte[256];
  private long count;
  private volatile boolean ended;

  RequestBody(HttpServletRequest request, long limit) {
    super(request);
    this.limit = limit;
    checkSize(request.getContentLengthLong());
  }

  @Override
  public ServletInputStream getInputStream() {
    return content;
  }

  /** Whether the whole body has been read. */
  boolean ended() {
    return ended;
  }

  /** Whether a MIME package was closed. CXF takes the end of the stream for the end of a part. */
  boolean endsInLastBoundary() {
    String boundary = MultiPart.extractBoundary(getContentType());
    return new String(tail, ISO_8859_1).contains("--" + boundary + "--");
  }

  private void checkSize(long bytes) {
    if (bytes > limit) {
      throw new RequestFailure(
          Kind.LIMIT, "the request is larger than the limit of " + Limits.describe(limit));
    }
  }

  private InputStream source() throws IOException {
    if (source == null) {
      InputStream raw = super.getInputStream();
      source =
          "gzip".equalsIgnoreCase(getHeader("Content-Encoding")) ? new GZIPInputStream(raw) : raw;
    }
    return source;
  }

  private final class Content extends ServletInputStream {
    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = ended ? -1 : source().read(into, offset, length);
      if (read < 0) {
        ended = true;
        return read;
      }
      int kept = Math.min(read, tail.length);
      System.arraycopy(tail, kept, tail, 0, tail.length - kept);
      System.arraycopy(into, offset + read - kept, tail, tail.length - kept, kept);
      count += read;
      checkSize(count);
      long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started);
      if (seconds > GRACE_SECONDS + count / MIN_BYTES_A_SECOND) {
        throw new RequestFailure(Kind.LIMIT, "the request arrives too slowly");
      }
      return read;
    }

    @Override
    public boolean isFinished() {
      return ended;
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setReadListener(ReadListener listener) {
      throw new IllegalStateException("the body is read by blocking");
    }
  }
}
