package org.geocache.warehouse.file;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * A read-only file of any size in memory. A buffer maps at most 2 GiB, so one starts at every GiB
 * and overlaps the next: any item of up to {@link #MAX_ITEM} bytes lies whole in a single buffer.
 */
public final class MappedFile {
  private static final int STRIDE_BITS = 30;

  public static final int MAX_ITEM = (1 << STRIDE_BITS) - 1;

  private final ByteBuffer[] buffers;
  private final long size;

  private MappedFile(ByteBuffer[] buffers, long size) {
    this.buffers = buffers;
    this.size = size;
  }

  public static MappedFile open(Path path) throws IOException {
    // A channel closes under an interrupted thread, and a cancelled query is no storage failure.
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(path)) {
      long size = channel.size();
      ByteBuffer[] buffers = new ByteBuffer[(int) (size >>> STRIDE_BITS) + 1];
      for (int i = 0; i < buffers.length; i++) {
        long start = (long) i << STRIDE_BITS;
        long length = Math.min(size - start, Integer.MAX_VALUE);
        buffers[i] = channel.map(FileChannel.MapMode.READ_ONLY, start, length);
      }
      return new MappedFile(buffers, size);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  public long size() {
    return size;
  }

  /** Reads every page, so that no later read waits for one. */
  public void load() {
    for (ByteBuffer buffer : buffers) {
      ((MappedByteBuffer) buffer).slice(0, Math.min(buffer.limit(), MAX_ITEM)).load();
    }
  }

  /** The buffer that holds an item, which starts in it at {@link #offset}. */
  public ByteBuffer buffer(long position) {
    return buffers[(int) (position >>> STRIDE_BITS)];
  }

  public static int offset(long position) {
    return (int) position & MAX_ITEM;
  }

  public byte getByte(long position) {
    return buffer(position).get(offset(position));
  }

  public int getInt(long position) {
    return buffer(position).getInt(offset(position));
  }

  public long getLong(long position) {
    return buffer(position).getLong(offset(position));
  }

  public double getDouble(long position) {
    return buffer(position).getDouble(offset(position));
  }

  public byte[] getBytes(long position, int length) {
    byte[] bytes = new byte[length];
    buffer(position).get(offset(position), bytes);
    return bytes;
  }

  /** The CRC-32C of the bytes from {@code start} to before {@code end}. */
  public int checksum(long start, long end) {
    CRC32C crc = new CRC32C();
    for (long at = start; at < end; at += MAX_ITEM) {
      crc.update(buffer(at).slice(offset(at), (int) Math.min(end - at, MAX_ITEM)));
    }
    return (int) crc.getValue();
  }

  /**
   * Frees the mapping now, so that deleting the file frees its space. Only for a file that one
   * thread alone has seen: a read that races with this would crash the process.
   */
  public void unmap() {
    ByteBuffer[] mapped = buffers.clone();
    Arrays.fill(buffers, ByteBuffer.allocate(0));
    try {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      for (ByteBuffer buffer : mapped) {
        unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), buffer);
      }
    } catch (ReflectiveOperationException unavailable) {
      // The garbage collector frees it later.
    }
  }
}
