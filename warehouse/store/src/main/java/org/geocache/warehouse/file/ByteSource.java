package org.geocache.warehouse.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import org.geocache.xml.Name;

/** Reads the values that a {@link ByteSink} was given, in order. */
public final class ByteSource {
  private final byte[] bytes;
  private final ByteBuffer in;

  public ByteSource(byte[] bytes, int start) {
    this.bytes = bytes;
    in = ByteBuffer.wrap(bytes).position(start);
  }

  public boolean getBoolean() {
    return in.get() != 0;
  }

  public int getInt() {
    return in.getInt();
  }

  public long getLong() {
    return in.getLong();
  }

  public double getDouble() {
    return in.getDouble();
  }

  public String getString() {
    int length = in.getInt();
    int start = in.position();
    in.position(start + length);
    return new String(bytes, start, length, UTF_8);
  }

  public List<String> getStrings() {
    String[] strings = new String[in.getInt()];
    for (int i = 0; i < strings.length; i++) {
      strings[i] = getString();
    }
    return List.of(strings);
  }

  /** Its parts are interned: comparing them with constants is then one test of identity. */
  public Name getName() {
    return new Name(getString().intern(), getString().intern(), getString().intern());
  }
}
