package org.geocache.warehouse.file;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/**
 * Writes a new file from start to end, big-endian. Nothing is written through a memory map, where a
 * full disk would be a signal and not an exception.
 */
public final class FileOutput extends OutputStream {
  private final FileOutputStream file;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
  private final CRC32C crc = new CRC32C();
  private long flushed;

  public FileOutput(Path path) throws IOException {
    file = new FileOutputStream(path.toFile());
  }

  public long position() {
    return flushed + buffer.position();
  }

  @Override
  public void write(int value) throws IOException {
    room(1).put((byte) value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int part = Math.min(length - done, room(1).remaining());
      buffer.put(bytes, offset + done, part);
      done += part;
    }
  }

  public void writeInt(int value) throws IOException {
    room(Integer.BYTES).putInt(value);
  }

  public void writeLong(long value) throws IOException {
    room(Long.BYTES).putLong(value);
  }

  public void writeDouble(double value) throws IOException {
    room(Double.BYTES).putDouble(value);
  }

  public void append(Path other) throws IOException {
    try (InputStream in = new FileInputStream(other.toFile())) {
      in.transferTo(this);
    }
  }

  /** The CRC-32C of all that was written. */
  public int checksum() throws IOException {
    flush();
    return (int) crc.getValue();
  }

  @Override
  public void flush() throws IOException {
    file.write(buffer.array(), 0, buffer.position());
    crc.update(buffer.array(), 0, buffer.position());
    flushed += buffer.position();
    buffer.clear();
  }

  /** Returns when the disk has all that was written. */
  public void sync() throws IOException {
    flush();
    file.getFD().sync();
  }

  /** Closes the file without flushing, so that giving up on a full disk cannot fail again. */
  @Override
  public void close() throws IOException {
    file.close();
  }

  private ByteBuffer room(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      flush();
    }
    return buffer;
  }
}
