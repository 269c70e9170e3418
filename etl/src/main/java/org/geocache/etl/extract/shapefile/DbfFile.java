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
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.extract.TextReader;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.job.Encodings;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.Decimals;
import org.jspecify.annotations.Nullable;

/** The dBASE table of a shapefile. */
final class DbfFile implements Closeable {
  private static final int DESCRIPTOR = 32;

  private record Column(String name, char type, int offset, int width) {}

  private final String name;
  private final InputStream in;
  private final Warnings warnings;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> names;
  private final long records;
  private final byte[] row;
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
    Charset charset = given == null ? ofLanguageDriver(header.get(29) & 0xFF) : given;
    declared = charset != null;
    decoder = (charset == null ? UTF_8 : charset).newDecoder();
    readColumns(headerBytes(header.getChar(8) - DESCRIPTOR));
    names = columns.stream().map(Column::name).toList();
  }

  /** Opens a table in the given encoding, else its {@code .cpg}'s, else its language driver's. */
  static DbfFile open(SourceFile entry, @Nullable Charset given, Warnings warnings)
      throws IOException {
    SourceFile page = given == null ? entry.sibling("cpg") : null;
    String pageName = page == null ? "" : TextReader.readAll(page).strip();
    Charset charset = pageName.isEmpty() ? given : Encodings.named(pageName);
    if (charset == null && !pageName.isEmpty()) {
      warnings.add("the .cpg names the unknown encoding " + SourceFaults.quote(pageName));
    }
    InputStream in = entry.open();
    try {
      return new DbfFile(entry.name(), in, charset, warnings);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  List<String> names() {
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
    for (Column column : columns) {
      values.add(value(column));
    }
    return values;
  }

  private @Nullable String value(Column column) {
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
      case 'N', 'F' -> text.charAt(0) == '*' ? null : text.replace(',', '.');
      case 'D' -> date(text);
      case 'L' -> "TtYy".contains(text) ? "true" : "FfNn".contains(text) ? "false" : null;
      default -> text;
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
      return decoded.flip().toString();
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
      columns.add(new Column(text(descriptors, at, 11), type, offset, width));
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

  /**
   * The code page of a language driver. 0x57 says only "this machine's", and so decides nothing.
   */
  private static @Nullable Charset ofLanguageDriver(int id) {
    String page =
        switch (id) {
          case 0x01, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x15, 0x18, 0x19, 0x1B -> "437";
          case 0x02, 0x0A, 0x0E, 0x10, 0x12, 0x14, 0x16, 0x1A, 0x1D, 0x25, 0x37 -> "850";
          case 0x03, 0x58, 0x59 -> "1252";
          case 0x04 -> "x-MacRoman";
          case 0x08, 0x17, 0x66 -> "865";
          case 0x13, 0x7B -> "932";
          case 0x1C, 0x6C -> "863";
          case 0x1F, 0x22, 0x23, 0x40, 0x64, 0x87 -> "852";
          case 0x24 -> "860";
          case 0x26, 0x65 -> "866";
          case 0x4D, 0x7A -> "936";
          case 0x4E, 0x79 -> "949";
          case 0x4F, 0x78 -> "950";
          case 0x50, 0x7C -> "874";
          case 0x67 -> "861";
          case 0x6A, 0x86 -> "737";
          case 0x6B, 0x88 -> "857";
          case 0x7D -> "1255";
          case 0x7E -> "1256";
          case 0xC8 -> "1250";
          case 0xC9 -> "1251";
          case 0xCA -> "1254";
          case 0xCB -> "1253";
          case 0xCC -> "1257";
          default -> null;
        };
    return page == null ? null : Encodings.named(page);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
