package org.geocache.query.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.geocache.GeoCacheException;

/**
 * A temporary file that is written in runs. It has no name while it is open, so a crash leaves
 * nothing.
 */
final class SpillFile implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final FileChannel channel;
  private final ByteBuffer out = ByteBuffer.allocate(BUFFER_BYTES);
  private long written;
  private long runStart;

  SpillFile() {
    try {
      channel =
          FileChannel.open(
              Files.createTempFile("geocache-spill", ""),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** A buffer with room for a few values. */
  ByteBuffer room() {
    if (out.remaining() < 2 * Long.BYTES) {
      flush();
    }
    return out;
  }

  void write(byte[] bytes) {
    room().putInt(bytes.length);
    for (int at = 0, length; at < bytes.length; at += length) {
      length = Math.min(bytes.length - at, room().remaining());
      out.put(bytes, at, length);
    }
  }

  private void flush() {
    try {
      for (out.flip(); out.hasRemaining(); ) {
        written += channel.write(out, written);
      }
      out.clear();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Ends a run, and returns its reader. */
  Reader endRun() {
    flush();
    Reader run = new Reader(runStart, written);
    runStart = written;
    return run;
  }

  /** Reads one run. */
  final class Reader {
    private final ByteBuffer in = ByteBuffer.allocate(BUFFER_BYTES).flip();
    private final long end;
    private long position;

    private Reader(long start, long end) {
      position = start;
      this.end = end;
    }

    boolean hasMore() {
      return in.hasRemaining() || position < end;
    }

    /** A buffer that holds the next few values. */
    ByteBuffer next() {
      if (in.remaining() < 2 * Long.BYTES && position < end) {
        in.compact().limit((int) Math.min(in.capacity(), in.position() + end - position));
        try {
          for (int read; in.hasRemaining() && (read = channel.read(in, position)) >= 0; ) {
            position += read;
          }
        } catch (IOException e) {
          throw failure(e);
        }
        in.flip();
      }
      return in;
    }

    byte[] bytes() {
      byte[] bytes = new byte[next().getInt()];
      for (int at = 0, length; at < bytes.length; at += length) {
        length = Math.min(bytes.length - at, next().remaining());
        in.get(bytes, at, length);
      }
      return bytes;
    }
  }

  private static GeoCacheException failure(IOException cause) {
    return new GeoCacheException(
        GeoCacheException.Kind.STORAGE,
        "a sort or a grouping cannot use the temporary folder: " + cause.getMessage(),
        cause);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
