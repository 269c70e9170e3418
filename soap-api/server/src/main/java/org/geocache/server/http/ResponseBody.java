package org.geocache.server.http;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A response that leaves in one write if it is small, and is compressed if the client asked. It
 * ignores flushes, of which CXF makes several, each of which would cost a packet.
 */
public final class ResponseBody extends HttpServletResponseWrapper {
  private static final int HELD = 64 * 1024;
  private static final int WORTH_COMPRESSING = 400;

  private final boolean gzip;
  private final ByteArrayOutputStream held = new ByteArrayOutputStream(1024);
  private final Content content = new Content();
  private @Nullable OutputStream wire;
  private long count;

  ResponseBody(HttpServletResponse response, boolean gzip) {
    super(response);
    this.gzip = gzip;
  }

  @Override
  public ServletOutputStream getOutputStream() {
    return content;
  }

  @Override
  public void flushBuffer() {}

  /** The bytes written, before compression. */
  long count() {
    return count;
  }

  /** Forgets what was written, unless some has left. */
  boolean retract() {
    if (wire != null) {
      return false;
    }
    held.reset();
    count = 0;
    return true;
  }

  void finish() throws IOException {
    if (wire != null) {
      wire.close();
      return;
    }
    ByteArrayOutputStream whole = held;
    if (gzip && held.size() >= WORTH_COMPRESSING) {
      whole = new ByteArrayOutputStream(held.size() / 2);
      try (OutputStream packer = compress(whole)) {
        held.writeTo(packer);
      }
    }
    setContentLength(whole.size());
    wire = super.getOutputStream();
    whole.writeTo(wire);
    wire.close();
  }

  private OutputStream compress(OutputStream out) throws IOException {
    setHeader("Content-Encoding", "gzip");
    return new FastGzip(out);
  }

  private OutputStream begin() throws IOException {
    OutputStream out = gzip ? compress(super.getOutputStream()) : super.getOutputStream();
    wire = out;
    held.writeTo(out);
    return out;
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 8192);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }

  private final class Content extends ServletOutputStream {
    @Override
    public void write(int one) throws IOException {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      count += length;
      if (wire != null) {
        wire.write(bytes, offset, length);
      } else if (count > HELD) {
        begin().write(bytes, offset, length);
      } else {
        held.write(bytes, offset, length);
      }
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setWriteListener(WriteListener listener) {
      throw new IllegalStateException("the body is written by blocking");
    }
  }
}
