package org.geocache.answer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geocache.gml.Wkt;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Writes RFC 4180 CSV. The last item may bring a new column, so rows wait until then: in memory,
 * and past a few megabytes in a temporary file.
 */
final class CsvWriter implements ItemWriter {
  private static final int HELD_BYTES = 4 << 20;

  private final OutputStream out;
  private final SharedCrs crs = new SharedCrs("CSV");
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final ByteArrayOutputStream held = new ByteArrayOutputStream();
  private @Nullable FileChannel overflow;
  private long rows;
  private boolean spatial;

  CsvWriter(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(Item item) throws IOException {
    crs.add(item);
    List<Field> fields = Field.allOf(item);
    for (Field field : fields) {
      columns.putIfAbsent(field.name(), columns.size());
    }
    String[] cells = new String[columns.size()];
    Arrays.fill(cells, "");
    for (Field field : fields) {
      cells[columns.getOrDefault(field.name(), 0)] = quoted(field.value());
    }
    Geometry geometry = Items.geometry(item);
    spatial |= geometry != null;
    DataOutputStream row = new DataOutputStream(held);
    row.writeInt(cells.length);
    hold(row, geometry == null ? "" : '"' + Wkt.write(geometry) + '"');
    hold(row, String.join(",", cells));
    rows++;
    if (held.size() > HELD_BYTES) {
      if (overflow == null) {
        overflow =
            FileChannel.open(
                Files.createTempFile("geocache", ".csv"), READ, WRITE, DELETE_ON_CLOSE);
      }
      held.writeTo(Channels.newOutputStream(overflow));
      held.reset();
    }
  }

  @Override
  public void finish() throws IOException {
    boolean withWkt = spatial || columns.isEmpty();
    List<String> header = new ArrayList<>(withWkt ? List.of("WKT") : List.of());
    for (String name : columns.keySet()) {
      header.add(quoted(withWkt && name.equalsIgnoreCase("WKT") ? name + "_text" : name));
    }
    OutputStream csv = new BufferedOutputStream(out, 1 << 15);
    // GDAL takes a file without a comma in its first line for something else.
    String padding = withWkt && columns.isEmpty() ? "," : "";
    csv.write((String.join(",", header) + padding + "\n").getBytes(UTF_8));
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(waiting()))) {
      for (long i = 0; i < rows; i++) {
        int cells = in.readInt();
        csv.write(in.readNBytes(in.readInt()));
        if (withWkt) {
          csv.write(',');
        }
        csv.write(in.readNBytes(in.readInt()));
        for (int missing = Math.max(cells, 1); missing < columns.size(); missing++) {
          csv.write(',');
        }
        csv.write('\n');
      }
    }
    csv.flush();
  }

  private InputStream waiting() throws IOException {
    InputStream last = new ByteArrayInputStream(held.toByteArray());
    return overflow == null
        ? last
        : new SequenceInputStream(Channels.newInputStream(overflow.position(0)), last);
  }

  private static void hold(DataOutputStream row, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    row.writeInt(bytes.length);
    row.write(bytes);
  }

  private static String quoted(String value) {
    boolean plain = !value.isEmpty() && value.strip().length() == value.length();
    for (int i = 0; plain && i < value.length(); i++) {
      plain = ",;\t\"\r\n".indexOf(value.charAt(i)) < 0;
    }
    return plain ? value : '"' + value.replace("\"", "\"\"") + '"';
  }
}
