package org.geocache.etl.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.geocache.Scratch;
import org.geocache.gml.IsoWkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Rows that wait until the last has shown the columns and their types: in memory, and past a
 * megabyte in a temporary file.
 */
final class RowSpool implements Closeable {
  private static final int MAX_HELD_BYTES = 1 << 20;

  /** Takes the rows, in their order. */
  interface Reader {
    void accept(TableRow row) throws IOException;
  }

  private final Export.Meter meter;
  private final ByteArrayOutputStream held = new ByteArrayOutputStream();
  private final DataOutputStream out = new DataOutputStream(held);
  private @Nullable FileChannel overflow;
  private long spilled;
  private long rows;

  RowSpool(Export.Meter meter) {
    this.meter = meter;
  }

  void add(SortedMap<Integer, String> values, String featureType, @Nullable Geometry geometry)
      throws IOException {
    out.writeInt(values.size());
    for (Map.Entry<Integer, String> value : values.entrySet()) {
      out.writeInt(value.getKey());
      put(value.getValue().getBytes(UTF_8));
    }
    put(featureType.getBytes(UTF_8));
    put(geometry == null ? new byte[0] : IsoWkb.write(geometry));
    rows++;
    meter.holds(spilled + held.size());
    if (held.size() > MAX_HELD_BYTES) {
      overflow = overflow == null ? Scratch.channel() : overflow;
      held.writeTo(Channels.newOutputStream(overflow));
      spilled += held.size();
      held.reset();
    }
  }

  long size() {
    return rows;
  }

  /** Reads the rows. Each feature's type goes into a column, unless that is -1. */
  void read(int typeColumn, Reader reader) throws IOException {
    InputStream last = new ByteArrayInputStream(held.toByteArray());
    // A sequence closes each stream that it has read, and the file is read again.
    InputStream all =
        overflow == null
            ? last
            : new SequenceInputStream(
                new FilterInputStream(Channels.newInputStream(overflow.position(0))) {
                  @Override
                  public void close() {}
                },
                last);
    DataInputStream in = new DataInputStream(new BufferedInputStream(all, 1 << 16));
    for (long row = 1; row <= rows; row++) {
      meter.holds(spilled + held.size());
      SortedMap<Integer, String> values = new TreeMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        values.put(in.readInt(), new String(take(in), UTF_8));
      }
      byte[] type = take(in);
      if (typeColumn >= 0 && type.length > 0) {
        values.put(typeColumn, new String(type, UTF_8));
      }
      reader.accept(new TableRow(row, values, take(in)));
    }
  }

  private void put(byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] take(DataInputStream in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  @Override
  public void close() throws IOException {
    if (overflow != null) {
      overflow.close();
    }
  }
}
