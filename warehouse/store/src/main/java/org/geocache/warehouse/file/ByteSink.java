package org.geocache.warehouse.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collection;
import org.geocache.GeoCacheException;
import org.geocache.xml.Name;

/** A growing array of {@link Tokens}, or of big-endian values. */
public final class ByteSink {
  private byte[] bytes = new byte[256];
  private int size;

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(bytes, 0, size);
  }

  /** Starts a token whose payload follows. Give the result to {@link #endToken}. */
  public int startToken(int kind, int argument) {
    putVarint(argument << 4 | kind);
    put(0);
    return size;
  }

  public void endToken(int payload) {
    int length = size - payload;
    int wider = varintSize(length) - 1;
    if (wider > 0) {
      reserve(wider);
      System.arraycopy(bytes, payload, bytes, payload + wider, length);
    }
    size = payload - 1;
    putVarint(length);
    size += length;
  }

  public void putToken(int kind, int argument, byte[] payload) {
    putVarint(argument << 4 | kind);
    putVarint(payload.length);
    put(payload, 0, payload.length);
  }

  /** A geometry or feature reference. */
  public void putReference(int kind, int name, int target) {
    putVarint(name << 4 | kind);
    put(varintSize(target));
    putVarint(target);
  }

  /** Copies the bytes from {@code start} to before {@code end}. */
  public void put(byte[] source, int start, int end) {
    reserve(end - start);
    System.arraycopy(source, start, bytes, size, end - start);
    size += end - start;
  }

  public void putBoolean(boolean value) {
    put(value ? 1 : 0);
  }

  public void putInt(int value) {
    for (int shift = 24; shift >= 0; shift -= 8) {
      put(value >>> shift);
    }
  }

  public void putLong(long value) {
    putInt((int) (value >>> 32));
    putInt((int) value);
  }

  public void putDouble(double value) {
    putLong(Double.doubleToRawLongBits(value));
  }

  public void putString(String value) {
    byte[] utf8 = value.getBytes(UTF_8);
    putInt(utf8.length);
    put(utf8, 0, utf8.length);
  }

  public void putStrings(Collection<String> values) {
    putInt(values.size());
    values.forEach(this::putString);
  }

  public void putName(Name name) {
    putString(name.prefix());
    putString(name.namespace());
    putString(name.local());
  }

  private void putVarint(int value) {
    int rest = value;
    while (rest >= 0x80) {
      put(rest | 0x80);
      rest >>>= 7;
    }
    put(rest);
  }

  private static int varintSize(int value) {
    return (38 - Integer.numberOfLeadingZeros(value | 1)) / 7;
  }

  private void put(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      if (more > MappedFile.MAX_ITEM - size) {
        throw new GeoCacheException(
            GeoCacheException.Kind.LIMIT,
            "one feature, or all of a document that lies outside its features, is over 1 GiB");
      }
      int capacity = Math.min(Math.max(size + more, size + (size >> 1)), MappedFile.MAX_ITEM);
      bytes = Arrays.copyOf(bytes, capacity);
    }
  }
}
