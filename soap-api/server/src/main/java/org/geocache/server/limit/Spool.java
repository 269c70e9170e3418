package org.geocache.server.limit;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicLong;

/** A temporary file for a large reply that waits until it is complete. */
public final class Spool implements Closeable {
  private final AtomicLong room;
  private final FileChannel file;
  private long size;

  /** All spools of a server draw on one {@code room} of bytes, so they cannot fill the disk. */
  public Spool(AtomicLong room) throws IOException {
    this.room = room;
    file =
        FileChannel.open(Files.createTempFile("geocache-reply", ""), READ, WRITE, DELETE_ON_CLOSE);
  }

  public void write(byte[] bytes, int length) throws IOException {
    size += length;
    if (room.addAndGet(-length) < 0) {
      throw new RequestFailure(
          RequestFailure.Kind.LIMIT,
          "the server has no more room to hold large replies; ask with <stream>true</stream>");
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, length);
    while (buffer.hasRemaining()) {
      file.write(buffer);
    }
  }

  public void copyTo(OutputStream out) throws IOException {
    Channels.newInputStream(file.position(0)).transferTo(out);
  }

  @Override
  public void close() throws IOException {
    room.addAndGet(size);
    file.close();
  }
}
