package org.geocache.etl.extract;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.zip.ZipException;
import org.geocache.etl.job.SourceFaults;

/** Tells how many bytes have passed: for progress, and to stop a decompression bomb. */
final class CountedStream extends FilterInputStream {
  private static final long FREE_BYTES = 128L << 20;
  private static final int MAX_RATIO = 300;

  private final LongConsumer observer;
  private long count;

  CountedStream(InputStream in, LongConsumer observer) {
    super(in);
    this.observer = observer;
  }

  /** Unpacked data that may not outgrow the packed bytes read so far. */
  static InputStream unpacked(InputStream in, LongSupplier packed) {
    return new CountedStream(in, count -> requireFair(count, packed.getAsLong()));
  }

  static void requireFair(long unpacked, long packed) {
    if (unpacked > FREE_BYTES + MAX_RATIO * packed) {
      throw SourceFaults.overLimit(
          "it unpacks to more than the limit of %d MiB plus %d times its size; if it is genuine, unpack it first"
              .formatted(FREE_BYTES >> 20, MAX_RATIO));
    }
  }

  long count() {
    return count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      int read = in.read(buffer, offset, length);
      passed(Math.max(read, 0));
      return read;
    } catch (ZipException | EOFException e) {
      throw SourceFaults.bad("the compressed data is cut short or damaged: " + e.getMessage(), e);
    }
  }

  @Override
  public long skip(long bytes) throws IOException {
    long skipped = in.skip(bytes);
    passed(skipped);
    return skipped;
  }

  private void passed(long bytes) {
    count += bytes;
    observer.accept(count);
  }
}
