package org.geocache.etl.extract.shapefile;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.geocache.etl.job.SourceFaults.bad;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.geocache.column.Column;
import org.geocache.column.ColumnType;
import org.geocache.column.Numerals;
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.Encodings;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;

/** The dBASE table of a shapefile. */
final class DbfFile implements Closeable {
  private static final int DESCRIPTOR = 32;

  private record Descriptor(String name, char type, int decimals, int offset, int width) {
    /** As in GDAL, the width of a whole number tells its size. */
    Column column() {
      return new Column(
          name,
          switch (type) {
            case 'N', 'F' ->
                decimals > 0 || width > 20
                    ? ColumnType.REAL
                    : width > 9 ? ColumnType.LONG : ColumnType.INTEGER;
            case 'I' -> ColumnType.INTEGER;
            case 'B', 'O' -> ColumnType.REAL;
            case 'D' -> ColumnType.DATE;
            case 'L' -> ColumnType.BOOLEAN;
            default -> ColumnType.TEXT;
          });
    }
  }

  private final String name;
  private final InputStream in;
  private final Warnings warnings;
  private final List<Descriptor> columns = new ArrayList<>();
  private final List<Column> names;
  private final long records;
  private final byte[] row;
  private final @Nullable Charset driverCharset;
  private final boolean declared;
  private final CharsetDecoder decoder;
  private long record;

  private DbfFile(String name, InputStream in, @Nullable Charset given, Warnings warnings)
      throws IOException {
    this.name = name;
    this.in = in;
    this.warnings = warnings;
    ByteBuffer header = ByteBuffer.wrap(headerBytes(DESCRIPTOR)).order(LITTLE_ENDIAN);
    records = Integer.toUnsignedLong(header.getInt(4));
    row = new byte[Math.max(1, header.getChar(10))];
    driverCharset = CodePages.ofLanguageDriver(header.get(29) & 0xFF);
    Charset charset = given == null ? driverCharset : given;
    declared = charset != null;
    decoder = (charset == null ? UTF_8 : charset).newDecoder();
    readColumns(headerBytes(header.getChar(8) - DESCRIPTOR));
    names = columns.stream().map(Descriptor::column).toList();
  }

  /**
   * Opens a table in the given encoding, else its {@code .cpg}'s, else its language driver's. Those
   * two are often left over from an older file, so text that is plainly UTF-8 overrules them.
   */
  static DbfFile open(SourceFile entry, @Nullable Charset given, Warnings warnings)
      throws IOException {
    Charset charset = given == null ? CodePages.beside(entry, warnings) : given;
    if (given == null && !UTF_8.equals(charset)) {
      Charset named = charset;
      CodePages.Utf8Evidence evidence = new CodePages.Utf8Evidence();
      // Latin-1 takes any bytes for the names of the fields.
      try (DbfFile ahead = openIn(entry, ISO_8859_1, warnings)) {
        named = named == null ? ahead.driverCharset : named;
        if (named != null) {
          ahead.gather(evidence);
        }
      }
      if (named != null && evidence.outweighs(named)) {
        warnings.add(
            "%s is marked as %s, but its text is UTF-8, and was read so; --encoding overrules that"
                .formatted(entry.name(), named));
        charset = UTF_8;
      }
    }
    return openIn(entry, charset, warnings);
  }

  private void gather(CodePages.Utf8Evidence evidence) throws IOException {
    for (long left = records;
        left > 0 && !evidence.isSettled() && in.readNBytes(row, 0, row.length) == row.length;
        left--) {
      for (Descriptor column : columns) {
        if (column.type == 'C' && row[0] != '*') {
          evidence.see(row, column.offset, column.width);
        }
      }
    }
  }

  private static DbfFile openIn(SourceFile entry, @Nullable Charset charset, Warnings warnings)
      throws IOException {
    InputStream in = entry.open();
    try {
      return new DbfFile(entry.name(), in, charset, warnings);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  List<Column> columns() {
    return names;
  }

  long records() {
    return records;
  }

  /** Moves to the next record, and returns false if it is marked as deleted. */
  boolean advance() throws IOException {
    if (++record > records) {
      throw bad("record " + record + ": " + name + " has only " + records + " records");
    }
    if (in.readNBytes(row, 0, row.length) < row.length) {
      throw bad("record " + record + ": " + name + " is cut short");
    }
    return row[0] != '*';
  }

  List<@Nullable String> values() {
    List<@Nullable String> values = new ArrayList<>(columns.size());
    for (Descriptor column : columns) {
      values.add(value(column));
    }
    return values;
  }

  private @Nullable String value(Descriptor column) {
    if (column.type == 'I' && column.width == 4) {
      return Integer.toString(ByteBuffer.wrap(row).order(LITTLE_ENDIAN).getInt(column.offset));
    }
    if ((column.type == 'B' || column.type == 'O') && column.width == 8) {
      return Decimals.format(ByteBuffer.wrap(row).order(LITTLE_ENDIAN).getDouble(column.offset));
    }
    if ("CNFDL".indexOf(column.type) < 0) {
      warnings.add("the field " + column.name + " of dBASE type " + column.type + " was left out");
      return null;
    }
    String text = text(row, column.offset, column.width);
    if (text.isEmpty()) {
      return null;
    }
    return switch (column.type) {
      case 'N', 'F' -> text.charAt(0) == '*' ? null : number(text.replace(',', '.'));
      case 'D' -> date(text);
      case 'L' -> "TtYy".contains(text) ? "true" : "FfNn".contains(text) ? "false" : null;
      default -> text;
    };
  }

  private static String number(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "nan", "-nan" -> "NaN";
      case "inf" -> "INF";
      case "-inf" -> "-INF";
      default -> Objects.requireNonNullElse(Numerals.regular(text), text);
    };
  }

  private static @Nullable String date(String text) {
    if (text.chars().allMatch(c -> c == '0')) {
      return null;
    }
    return text.length() == 8 && text.chars().allMatch(Character::isDigit)
        ? text.substring(0, 4) + '-' + text.substring(4, 6) + '-' + text.substring(6)
        : text;
  }

  /** The text before any NUL, without its padding. */
  private String text(byte[] bytes, int offset, int width) {
    int from = offset;
    int to = offset;
    boolean ascii = true;
    while (to < offset + width && bytes[to] != 0) {
      ascii &= bytes[to++] > 0;
    }
    while (to > from && bytes[to - 1] == ' ') {
      to--;
    }
    while (from < to && bytes[from] == ' ') {
      from++;
    }
    if (ascii) {
      return new String(bytes, from, to - from, ISO_8859_1);
    }
    ByteBuffer encoded = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer decoded = CharBuffer.allocate(width);
    boolean wrong = decoder.reset().decode(encoded, decoded, false).isError();
    if (!wrong && !encoded.hasRemaining()) {
      // No text has Latin-1's control characters, where Windows has its quotes and the euro.
      String windows =
          decoder.charset().equals(ISO_8859_1)
              ? new String(bytes, from, to - from, Encodings.WESTERN)
              : "\uFFFD";
      return windows.indexOf('\uFFFD') < 0 ? windows : decoded.flip().toString();
    }
    if (!wrong && declared && to == offset + width) {
      warnings.add(
          "values that end in half a character",
          "record " + record + ": a value ends in half a character, which was left out");
      return decoded.flip().toString();
    }
    String western = new String(bytes, from, to - from, Encodings.WESTERN);
    if (declared || Encodings.unlikeWestern(' ', western) >= 0) {
      throw bad(Encodings.notText(decoder.charset()));
    }
    warnings.add(Encodings.guessedWestern(name));
    return western;
  }

  private void readColumns(byte[] descriptors) {
    int offset = 1;
    for (int at = 0; at + DESCRIPTOR <= descriptors.length && descriptors[at] != '\r'; ) {
      char type = (char) (descriptors[at + 11] & 0xFF);
      int width = descriptors[at + 16] & 0xFF;
      if (offset + width > row.length) {
        throw bad(name + " is damaged: its fields are wider than its records");
      }
      columns.add(
          new Descriptor(
              text(descriptors, at, 11), type, descriptors[at + 17] & 0xFF, offset, width));
      offset += width;
      at += DESCRIPTOR;
    }
  }

  private byte[] headerBytes(int length) throws IOException {
    byte[] bytes = in.readNBytes(Math.max(0, length));
    if (bytes.length != length) {
      throw bad(name + " is cut short or damaged in its header");
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
