package org.geocache.soap;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Base64;

/** Decodes the base 64 that is written to it. The JDK decodes only what is read. */
final class Base64Decoding extends OutputStream {
  private final OutputStream out;
  private final byte[] pending = new byte[8192];
  private int size;

  Base64Decoding(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int character) throws IOException {
    pending[size++] = (byte) character;
    if (size == pending.length) {
      drain();
    }
  }

  @Override
  public void flush() throws IOException {
    drain();
    out.flush();
  }

  private void drain() throws IOException {
    int whole = size - size % 4;
    try {
      out.write(Base64.getDecoder().decode(Arrays.copyOf(pending, whole)));
    } catch (IllegalArgumentException e) {
      throw new GeoCacheFault(GeoCacheFault.Kind.INTERNAL, "the server's answer is not base 64");
    }
    size -= whole;
    System.arraycopy(pending, whole, pending, 0, size);
  }
}
