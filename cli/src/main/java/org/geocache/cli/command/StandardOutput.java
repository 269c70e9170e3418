package org.geocache.cli.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Standard output, which tells a reader that left from a disk that is full. */
final class StandardOutput extends OutputStream {
  /** The other end of the pipe was closed. */
  static final class ReaderLeft extends IOException {
    private static final long serialVersionUID = 1;

    ReaderLeft(IOException cause) {
      super("standard output was closed", cause);
    }
  }

  private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException failure) {
      if (String.valueOf(failure.getMessage()).contains("pipe") || !isSeekable()) {
        throw new ReaderLeft(failure);
      }
      throw new IOException("cannot write to standard output: " + failure.getMessage(), failure);
    }
  }

  // The system's message may be in any language, but only a file has a position.
  private boolean isSeekable() {
    try {
      return out.getChannel().position() >= 0;
    } catch (IOException pipe) {
      return false;
    }
  }
}
