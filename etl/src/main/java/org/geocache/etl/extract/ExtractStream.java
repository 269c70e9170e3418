package org.geocache.etl.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.geocache.etl.job.SourceFaults.bad;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.geocache.GeoCacheException;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.etl.job.LoadListener;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;

/**
 * An extraction as bytes, on its way from a source to the staging area of a server.
 *
 * <p>The magic, a version, and the source's and layer's names are followed by zlib data: a series
 * of entries, each a letter and a list of strings. A list is a count and its strings; a string is a
 * length (-1 for null) and UTF-8. The last entry holds the reader's warnings, so a stream that was
 * cut short is never taken for a whole one.
 *
 * <p>A column is its type, role and name, with spaces between. In version 1 it is its name.
 */
public final class ExtractStream {
  public static final String MAGIC = "GeoCache extract\0";

  private static final int VERSION = 2;
  private static final int MAX_STRINGS = 1_000_000;

  /** A table, with its fields; a table whose rows have their own; a GML document. */
  private static final char TABLE = 'T';

  private static final char LOOSE_TABLE = 'L';
  private static final char MARKUP = 'M';

  /** The names and the CRS of the rows that follow; a row; a piece of text; the end. */
  private static final char NAMES = 'N';

  private static final char CRS = 'C';
  private static final char ROW = 'R';
  private static final char TEXT = 'X';
  private static final char END = 'E';

  /** A row's strings before its values: its place, WKB in base 64, closed-ring mark and fault. */
  private static final int ROW_HEAD = 4;

  public record Header(String name, String layer, int version) {
    public Header(String name, String layer) {
      this(name, layer, VERSION);
    }
  }

  private ExtractStream() {}

  public static void write(
      Header header, Extraction from, Extraction.Log log, LoadListener listener, OutputStream out)
      throws IOException {
    DataOutputStream plain = new DataOutputStream(out);
    plain.writeBytes(MAGIC);
    plain.writeInt(VERSION);
    plain.writeUTF(header.name);
    plain.writeUTF(header.layer);
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      DeflaterOutputStream packed = new DeflaterOutputStream(out, deflater, 1 << 16);
      DataOutputStream entries = new DataOutputStream(new BufferedOutputStream(packed, 1 << 16));
      if (from instanceof Extraction.Rows rows) {
        writeRows(rows, entries, log, listener);
      } else if (from instanceof Extraction.Markup markup) {
        entry(entries, MARKUP, List.of());
        char[] piece = new char[1 << 16];
        for (int n = markup.text().read(piece); n >= 0; n = markup.text().read(piece)) {
          // The decoder never splits a surrogate pair between reads of this size.
          entry(entries, TEXT, List.of(new String(piece, 0, n)));
          listener.progress(0, log.done, log.total);
        }
      }
      entry(entries, END, log.warnings.lines());
      entries.flush();
      packed.finish();
      out.flush();
    } finally {
      deflater.end();
    }
  }

  private static void writeRows(
      Extraction.Rows rows, DataOutputStream out, Extraction.Log log, LoadListener listener)
      throws IOException {
    List<Column> names = rows.fields();
    entry(out, names == null ? LOOSE_TABLE : TABLE, names == null ? List.of() : spelled(names));
    String crs = null;
    long count = 0;
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (!row.columns().equals(names)) {
        names = row.columns();
        entry(out, NAMES, spelled(names));
      }
      if (!Objects.equals(crs, row.crs())) {
        crs = row.crs();
        entry(out, CRS, crs == null ? List.of() : List.of(crs));
      }
      List<@Nullable String> strings = new ArrayList<>();
      strings.add(row.place());
      strings.add(row.geometry() == null ? null : encode(row.geometry()));
      strings.add(row.closedRing() ? "" : null);
      strings.add(row.fault());
      strings.addAll(row.values());
      entry(out, ROW, strings);
      if (count++ % 256 == 0) {
        listener.progress(count, log.done, log.total);
      }
    }
  }

  private static List<String> spelled(List<Column> columns) {
    return columns.stream()
        .map(column -> column.type() + " " + column.role() + " " + column.name())
        .toList();
  }

  private static Column column(String spelled) {
    String[] words = spelled.split(" ", 3);
    Column.Role role =
        Arrays.stream(Column.Role.values())
            .filter(each -> words.length == 3 && each.name().equals(words[1]))
            .findFirst()
            .orElseThrow(ExtractStream::damaged);
    return new Column(words[2], ColumnType.named(words[0]), role, false);
  }

  private static String encode(Geometry geometry) {
    return Base64.getEncoder().encodeToString(new WKBWriter(3).write(geometry));
  }

  private static Geometry decode(String wkb) {
    try {
      return Wkb.adopt(Wkb.read(Base64.getDecoder().decode(wkb)).geometry(), new Warnings());
    } catch (IllegalArgumentException e) {
      throw damaged();
    }
  }

  private static void entry(
      DataOutputStream out, char kind, List<? extends @Nullable String> strings)
      throws IOException {
    out.write(kind);
    out.writeInt(strings.size());
    for (String string : strings) {
      byte[] bytes = string == null ? new byte[0] : string.getBytes(UTF_8);
      out.writeInt(string == null ? -1 : bytes.length);
      out.write(bytes);
    }
  }

  public static Header header(InputStream in) throws IOException {
    try {
      DataInputStream plain = new DataInputStream(in);
      if (!new String(plain.readNBytes(MAGIC.length()), ISO_8859_1).equals(MAGIC)) {
        throw bad("this is not an extract");
      }
      int version = plain.readInt();
      if (version < 1 || version > VERSION) {
        throw bad("the extract has version " + version + ", and this GeoCache reads " + VERSION);
      }
      return new Header(plain.readUTF(), plain.readUTF(), version);
    } catch (EOFException e) {
      throw damaged();
    }
  }

  /** Reads what follows the header. */
  public static Extraction open(Header header, InputStream in, Extraction.Log log)
      throws IOException {
    Entries entries = new Entries(in, header.version, log.warnings);
    try {
      return switch (entries.advance()) {
        case TABLE -> new ExtractedRows(entries, entries.columns());
        case LOOSE_TABLE -> new ExtractedRows(entries, null);
        case MARKUP -> new Extraction.Markup(new ExtractedText(entries));
        default -> throw damaged();
      };
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private static GeoCacheException damaged() {
    return bad("the extract is cut short or damaged");
  }

  private static final class Entries {
    final DataInputStream in;
    private final Warnings warnings;
    List<@Nullable String> strings = List.of();
    private final int version;
    private int kind;

    Entries(InputStream raw, int version, Warnings warnings) {
      this.version = version;
      this.warnings = warnings;
      CountedStream packed = new CountedStream(raw, count -> {});
      in =
          new DataInputStream(
              new BufferedInputStream(
                  CountedStream.unpacked(new InflaterInputStream(packed), packed::count), 1 << 16));
    }

    int advance() throws IOException {
      if (kind == END) {
        return END;
      }
      try {
        kind = in.readUnsignedByte();
        int count = in.readInt();
        strings = new ArrayList<>();
        for (long room = 2L * Extraction.MAX_RECORD_CHARS; strings.size() < count; ) {
          int length = in.readInt();
          room -= Math.max(length, 0);
          if (room < 0 || count > MAX_STRINGS) {
            throw damaged();
          }
          strings.add(length < 0 ? null : new String(in.readNBytes(length), UTF_8));
        }
      } catch (EOFException e) {
        throw damaged();
      }
      if (kind == END) {
        required().forEach(warnings::add);
        if (in.read() >= 0) { // reading to the end verifies zlib's checksum
          throw damaged();
        }
      }
      return kind;
    }

    List<Column> columns() {
      return required().stream()
          .map(text -> version == 1 ? new Column(text, ColumnType.UNKNOWN) : column(text))
          .toList();
    }

    List<String> required() {
      List<String> all = new ArrayList<>();
      for (String string : strings) {
        if (string == null) {
          throw damaged();
        }
        all.add(string);
      }
      return all;
    }
  }

  private static final class ExtractedRows implements Extraction.Rows {
    private final Entries entries;
    private final @Nullable List<Column> fields;
    private List<Column> names;
    private @Nullable String crs;

    ExtractedRows(Entries entries, @Nullable List<Column> fields) {
      this.entries = entries;
      this.fields = fields;
      names = fields == null ? List.of() : fields;
    }

    @Override
    public @Nullable List<Column> fields() {
      return fields;
    }

    @Override
    public @Nullable Row next() throws IOException {
      while (true) {
        switch (entries.advance()) {
          case NAMES -> names = entries.columns();
          case CRS -> crs = entries.strings.isEmpty() ? null : entries.strings.get(0);
          case ROW -> {
            return row(entries.strings);
          }
          case END -> {
            return null;
          }
          default -> throw damaged();
        }
      }
    }

    private Row row(List<@Nullable String> strings) {
      if (strings.size() < ROW_HEAD
          || (strings.get(3) == null && strings.size() != ROW_HEAD + names.size())) {
        throw damaged();
      }
      String wkb = strings.get(1);
      return new Row(
          String.valueOf(strings.get(0)),
          names,
          strings.subList(ROW_HEAD, strings.size()),
          wkb == null ? null : decode(wkb),
          crs,
          strings.get(2) != null,
          strings.get(3));
    }

    @Override
    public void close() throws IOException {
      entries.in.close();
    }
  }

  private static final class ExtractedText extends Reader {
    private final Entries entries;
    private Reader piece = Reader.nullReader();

    ExtractedText(Entries entries) {
      this.entries = entries;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = piece.read(buffer, offset, length);
      while (count < 0 && entries.advance() == TEXT) {
        piece = new StringReader(String.join("", entries.required()));
        count = piece.read(buffer, offset, length);
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      entries.in.close();
    }
  }
}
